lcdqc_library(reports PUBLIC db PkgConfig::CAIRO PRIVATE PkgConfig::XLSX)
