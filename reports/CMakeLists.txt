lcdqc_library(reports PUBLIC db PRIVATE PkgConfig::XLSX)
