find_program(COMPILE_RESOURCES glib-compile-resources REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.c)
file(GLOB templates CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ui ui/*.ui ui/*.css)

list(TRANSFORM templates REPLACE "(.+)" "<file>\\1</file>" OUTPUT_VARIABLE entries)
list(JOIN entries "" entries)
file(CONFIGURE OUTPUT resources.xml CONTENT
     "<gresources><gresource prefix=\"/lcdqc\">${entries}</gresource></gresources>")
list(TRANSFORM templates PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ui/)
add_custom_command(OUTPUT resources.c DEPENDS ${templates} ${CMAKE_CURRENT_BINARY_DIR}/resources.xml
                   COMMAND ${COMPILE_RESOURCES} --generate-source --target=resources.c
                           --sourcedir=${CMAKE_CURRENT_SOURCE_DIR}/ui resources.xml)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/resources.c PROPERTIES COMPILE_OPTIONS -w)

add_executable(lcdqc-station ${sources} ${CMAKE_CURRENT_BINARY_DIR}/resources.c)
target_compile_definitions(lcdqc-station PRIVATE G_LOG_DOMAIN="lcdqc"
                           LCDQC_LOCALE_DIR="${CMAKE_INSTALL_FULL_LOCALEDIR}")
target_link_libraries(lcdqc-station PRIVATE station PkgConfig::GTK)
