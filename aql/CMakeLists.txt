lcdqc_library(aql PUBLIC base)
