find_package(GTest REQUIRED)

xmlspec_library(xmlspec_test_support support xmlspec_match GTest::gtest)

# xmlspec_suite(NAME FOLDER [LIBRARY...]): one GoogleTest program of the sources in FOLDER.
function(xmlspec_suite name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${name}_test ${sources})
  xmlspec_configure(${name}_test)
  target_compile_options(${name}_test PRIVATE -O0) # test bodies compile slowly and run briefly
  target_compile_definitions(${name}_test PRIVATE XMLSPEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  XMLSPEC_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_link_libraries(${name}_test PRIVATE xmlspec_test_support GTest::gtest_main GTest::gmock ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_test)
endfunction()

xmlspec_suite(document core/document)

xmlspec_suite(pattern core/pattern xmlspec_pattern)

xmlspec_suite(match core/match xmlspec_libxml2)

xmlspec_suite(values core/solver/values xmlspec_solver)

xmlspec_suite(solver core/solver xmlspec_solver xmlspec_libxml2)

xmlspec_suite(calculus core/calculus xmlspec_calculus)

xmlspec_suite(libxml2 adapters/libxml2 xmlspec_libxml2)

xmlspec_suite(config config xmlspec_config)
# Debian's own Python is the one that sees python3-jsonschema and python3-yaml.
find_program(XMLSPEC_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME json_schema COMMAND ${XMLSPEC_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/config/json_schema_test.py
                                  $<TARGET_FILE:xmlspec>)

xmlspec_suite(cli plugin/cli xmlspec_cli)
add_dependencies(cli_test xmlspec_programs)

add_test(NAME browser COMMAND ${XMLSPEC_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/plugin/draw/browser_test.py
                              $<TARGET_FILE:xmlspec>)
set_tests_properties(browser PROPERTIES SKIP_RETURN_CODE 77)

xmlspec_suite(lsp plugin/lsp xmlspec_lsp)

find_package(Python3 REQUIRED COMPONENTS Interpreter)

# xmlspec_python_suite(NAME SCRIPT [SLOW] [PACKAGE] [CLASSES CLASS...]): a unittest script that drives the
# built program. SLOW ones run only under `ctest -C slow`, and PACKAGE ones not under a sanitizer.
function(xmlspec_python_suite name script)
  cmake_parse_arguments(suite "SLOW;PACKAGE" "" CLASSES ${ARGN})
  set(command ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${suite_CLASSES})
  if(suite_SLOW)
    add_test(NAME ${name} COMMAND ${command} CONFIGURATIONS slow)
    set_tests_properties(${name} PROPERTIES LABELS slow TIMEOUT 3600)
  else()
    add_test(NAME ${name} COMMAND ${command})
  endif()
  if(suite_PACKAGE)
    set_tests_properties(${name} PROPERTIES LABELS package RESOURCE_LOCK install)
  endif()
  set_tests_properties(${name} PROPERTIES ENVIRONMENT XMLSPEC=$<TARGET_FILE:xmlspec>)
endfunction()

xmlspec_python_suite(lsp_server plugin/lsp/server_test.py)
xmlspec_python_suite(neovim plugin/lsp/editors_test.py CLASSES Neovim)
xmlspec_python_suite(emacs plugin/lsp/editors_test.py SLOW CLASSES Emacs)
xmlspec_python_suite(vscode plugin/vscode/extension_test.py SLOW)
xmlspec_python_suite(hooks plugin/hooks/hooks_test.py CLASSES Installed BuildOnce)
xmlspec_python_suite(hooks_real_build plugin/hooks/hooks_test.py SLOW CLASSES RealBuild)
xmlspec_python_suite(deb packaging/package_test.py PACKAGE CLASSES Deb)
xmlspec_python_suite(clone packaging/package_test.py SLOW CLASSES Clone)

xmlspec_suite(api plugin/api xmlspec::xmlspec LibXml2::LibXml2 Threads::Threads)
add_test(NAME api-package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/plugin/api/installed_package.sh ${PROJECT_BINARY_DIR})
set_tests_properties(api-package PROPERTIES LABELS package RESOURCE_LOCK install)
