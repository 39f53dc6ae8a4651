# What `make install` copies, and what `make package` wraps in a .deb.

include(GNUInstallDirs)
install(TARGETS compiler488)
install(FILES docs/compiler488.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES driver/package/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME compiler488)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN compiler488.1 EXCLUDE)

set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler and stack viewer for the CSC488 languages and Oz")
set(CPACK_PACKAGE_DESCRIPTION "It compiles procedures under four calling conventions, and shows their records.")
set(CPACK_PACKAGE_CONTACT "compiler488 maintainers <compiler488@example.invalid>" CACHE STRING "The .deb's Maintainer field")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
file(CONFIGURE OUTPUT debianise.cmake @ONLY CONTENT [[
execute_process(COMMAND sh "@CMAKE_CURRENT_LIST_DIR@/debianise.sh" "${CPACK_TEMPORARY_DIRECTORY}/usr" "${CPACK_PACKAGE_CONTACT}"
                        "@CMAKE_CXX_COMPILER@" COMMAND_ERROR_IS_FATAL ANY)
]])
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_BINARY_DIR}/debianise.cmake)
include(CPack)
