lcdqc_library(station PUBLIC reports drivers sim)
add_subdirectory(cli)
