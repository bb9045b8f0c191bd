# xmlspec_fuzzer(NAME LIBRARY...): the libFuzzer program NAME_fuzzer, of NAME_fuzzer.cpp.
function(xmlspec_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  xmlspec_configure(${name}_fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endfunction()

xmlspec_fuzzer(pattern xmlspec_pattern)
xmlspec_fuzzer(schema xmlspec_config)
xmlspec_fuzzer(stream xmlspec_libxml2)
