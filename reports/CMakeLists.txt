lcdqc_library(reports PUBLIC db PkgConfig::CAIRO PRIVATE PkgConfig::PIXBUF PkgConfig::XLSX)
