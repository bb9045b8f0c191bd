# The installed library. It is shared and exports only xmlspec::api, so that a program needs none of our
# dependencies to build and cannot clash with our names.
add_library(xmlspec_api SHARED api.cpp)
add_library(xmlspec::xmlspec ALIAS xmlspec_api)
xmlspec_configure(xmlspec_api)
target_include_directories(xmlspec_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(xmlspec_api PUBLIC cxx_std_17)
target_link_libraries(xmlspec_api PRIVATE xmlspec_report)
target_link_options(xmlspec_api PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(xmlspec_api PROPERTIES OUTPUT_NAME xmlspec EXPORT_NAME xmlspec
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# Hidden visibility keeps position-independent code as fast as the ordinary kind.
set_target_properties(
  xmlspec_api xmlspec_report xmlspec_config xmlspec_libxml2 xmlspec_solver xmlspec_match xmlspec_pattern
  xmlspec_document xmlspec_support
  PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/xmlspec)
write_basic_package_version_file(xmlspecConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS xmlspec_api EXPORT xmlspec INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/xmlspec TYPE INCLUDE)
install(EXPORT xmlspec NAMESPACE xmlspec:: FILE xmlspecConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/xmlspecConfigVersion.cmake DESTINATION ${package_folder})
