# Writes the files in MODELS to OUTPUT as the C table that inspection/built-in-models.h declares.
set(table "")
foreach(path ${MODELS})
  get_filename_component(name ${path} NAME_WLE)
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND table "    {\"${name}\", \"${escaped}\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"inspection/built-in-models.h\"\n\n"
                     "const BuiltInModel built_in_models[] = {\n${table}    {NULL, NULL},\n};\n")
