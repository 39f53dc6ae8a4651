# What `make install` copies, and what `make package` wraps in a .deb.

include(GNUInstallDirs)
install(TARGETS compiler488)
install(FILES docs/compiler488.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES driver/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME compiler488)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN compiler488.1 EXCLUDE)

set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler and stack viewer for the CSC488 languages and Oz")
set(CPACK_PACKAGE_DESCRIPTION "It compiles procedures under four calling conventions, and shows their records.")
set(CPACK_PACKAGE_CONTACT "compiler488 maintainers <compiler488@example.invalid>" CACHE STRING "The .deb's Maintainer field")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
