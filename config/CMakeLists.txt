xmlspec_library(xmlspec_config . xmlspec_match yaml-cpp::yaml-cpp)
