xmlspec_library(xmlspec_report report xmlspec_config xmlspec_libxml2 xmlspec_solver nlohmann_json::nlohmann_json)

xmlspec_library(xmlspec_draw draw xmlspec_calculus xmlspec_report)

xmlspec_library(xmlspec_lsp lsp xmlspec_draw Threads::Threads)

xmlspec_library(xmlspec_cli cli xmlspec_lsp Boost::program_options)
