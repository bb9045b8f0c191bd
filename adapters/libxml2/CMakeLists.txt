xmlspec_library(xmlspec_libxml2 . xmlspec_document LibXml2::LibXml2 ZLIB::ZLIB Iconv::Iconv)
