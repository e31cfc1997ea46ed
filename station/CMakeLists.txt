lcdqc_library(station PUBLIC reports drivers sim PRIVATE PkgConfig::SODIUM)
add_subdirectory(cli)
add_subdirectory(gui)
