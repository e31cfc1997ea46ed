lcdqc_library(base PUBLIC PkgConfig::GLIB m PRIVATE PkgConfig::YAML csv)
