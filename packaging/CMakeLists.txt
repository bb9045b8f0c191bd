# The manual page, bash completion, and the .deb that `cpack` makes.

if(NOT CMAKE_CROSSCOMPILING) # the page comes from running the program
  add_custom_command(OUTPUT xmlspec.1
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-man-page $<TARGET_FILE:xmlspec> xmlspec.1
    COMMAND gzip --best --no-name --keep --force xmlspec.1
    BYPRODUCTS xmlspec.1.gz
    DEPENDS xmlspec make-man-page
    VERBATIM)
  add_custom_target(xmlspec_man_page ALL DEPENDS xmlspec.1)
endif()

foreach(program xmlspec xmlspec-validate)
  if(TARGET xmlspec_man_page)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/xmlspec.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
            RENAME ${program}.1.gz)
  endif()
  install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${program})
endforeach()

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
# These two are compiled into the programs, so their licences travel with them.
foreach(library libcadical-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${library}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}
          RENAME copyright.${library} OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The xmlspec project" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_DESCRIPTION "Checks XML files and streams against a short YAML list of tree patterns,
after proving that some document can satisfy them. Includes a language server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, pre-commit")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/build[^/]*/" "/node_modules/")
include(CPack)
