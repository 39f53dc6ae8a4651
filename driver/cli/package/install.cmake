# What `make install` copies, and what `make package` wraps in a .deb.

include(GNUInstallDirs)
install(TARGETS compiler488)
install(PROGRAMS ${tools}/compiler488-variant TYPE BIN)
install(FILES docs/compiler488-variant.1 docs/compiler488.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES driver/cli/package/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME compiler488)
install(FILES README.md LICENSE TYPE DOC)
install(FILES playground.html DESTINATION ${CMAKE_INSTALL_DATADIR}/compiler488 OPTIONAL)
install(DIRECTORY docs examples TYPE DOC PATTERN *.1 EXCLUDE
        PATTERN *.sh PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# What compiler488-variant builds from. `kit` has `main` and the dialects of this build.
set(kit lib/compiler488)
add_library(kit STATIC $<TARGET_OBJECTS:main> $<FILTER:$<TARGET_OBJECTS:dialects>,INCLUDE,/dialect[.]cpp>)
set_target_properties(kit PROPERTIES LINKER_LANGUAGE CXX)
# A library must be linked before those that it uses.
set(own_libraries kit ${layers})
install(TARGETS ${own_libraries} ARCHIVE DESTINATION ${kit})
list(JOIN own_libraries " -l" own_libraries)
install(DIRECTORY machine codegen semantics grammar DESTINATION ${kit} FILES_MATCHING PATTERN *.h PATTERN *.[yl] PATTERN *.txt
        PATTERN *.awk PATTERN library EXCLUDE PATTERN conventions EXCLUDE)
install(PROGRAMS ${tools}/generate.sh ${tools}/conflicts.sh ${tools}/register.sh DESTINATION ${kit}/grammar/tools)
install(FILES ${tools}/names.sh DESTINATION ${kit}/grammar/tools)
install(DIRECTORY examples/pascalish DESTINATION ${kit}/grammar)
list(TRANSFORM folders REPLACE ".*/" "" OUTPUT_VARIABLE standard_dialects)
list(JOIN standard_dialects " " standard_dialects)
set(libraries "-lboost_program_options -ledit")
if(link_statically)
  set(libraries "-static ${libraries} -ltinfo -lbsd")
endif()
cmake_path(GET CMAKE_CXX_COMPILER FILENAME built_with)
file(CONFIGURE OUTPUT settings.sh @ONLY CONTENT [[
built_with='@built_with@'
compile_flags='-std=c++20 @CMAKE_CXX_FLAGS@'
own_libraries='-l@own_libraries@'
link_flags='@libraries@ -pthread @CMAKE_EXE_LINKER_FLAGS@'
standard_dialects='@standard_dialects@'
]])
install(FILES ${PROJECT_BINARY_DIR}/settings.sh DESTINATION ${kit})

set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler and stack viewer for the CSC488 languages and Oz")
set(CPACK_PACKAGE_DESCRIPTION "It compiles procedures under four calling conventions, and shows their records.")
set(CPACK_PACKAGE_CONTACT "compiler488 maintainers <compiler488@example.invalid>" CACHE STRING "The .deb's Maintainer field")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, bison (>= 2:3.8), flex, libfmt-dev, libboost-program-options-dev, libedit-dev")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
file(CONFIGURE OUTPUT debianise.cmake @ONLY CONTENT [[
execute_process(COMMAND sh "@CMAKE_CURRENT_LIST_DIR@/debianise.sh" "${CPACK_TEMPORARY_DIRECTORY}/usr" "${CPACK_PACKAGE_CONTACT}"
                        "@CMAKE_CXX_COMPILER@" COMMAND_ERROR_IS_FATAL ANY)
]])
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_BINARY_DIR}/debianise.cmake)
include(CPack)
