xmlspec_library(xmlspec_config . xmlspec_match yaml-cpp::yaml-cpp)

install(FILES xmlspec.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/xmlspec)
