xmlspec_library(xmlspec_report report xmlspec_config xmlspec_libxml2 xmlspec_solver nlohmann_json::nlohmann_json)

xmlspec_library(xmlspec_draw draw xmlspec_calculus xmlspec_report)

xmlspec_library(xmlspec_lsp lsp xmlspec_draw Threads::Threads)
target_compile_definitions(xmlspec_lsp PRIVATE XMLSPEC_VERSION="${PROJECT_VERSION}")

xmlspec_library(xmlspec_cli cli xmlspec_lsp Boost::program_options)
set_property(SOURCE cli/command.cpp PROPERTY COMPILE_DEFINITIONS XMLSPEC_VERSION="${PROJECT_VERSION}")

# `xmlspec init` carries its starter schemas inside the program.
foreach(starter maven android msbuild svg)
  set(sample ${PROJECT_SOURCE_DIR}/samples/${starter}/rules.yaml)
  file(READ ${sample} ${starter}_starter)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sample})
endforeach()
configure_file(cli/starters.cpp.in starters.cpp @ONLY)
target_sources(xmlspec_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/starters.cpp)

add_custom_target(xmlspec_programs)
foreach(program xmlspec xmlspec-validate)
  string(REPLACE "-" "_" source ${program})
  add_executable(${program} main/${source}.cpp)
  xmlspec_configure(${program})
  target_link_libraries(${program} PRIVATE xmlspec_cli)
  add_dependencies(xmlspec_programs ${program})
  install(TARGETS ${program})
endforeach()

add_subdirectory(api)
