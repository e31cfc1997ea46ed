lcdqc_library(base PUBLIC PkgConfig::GLIB m PRIVATE PkgConfig::YAML PkgConfig::ZIP csv)
