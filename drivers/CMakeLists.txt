lcdqc_library(drivers PUBLIC fixtures)
