/* The floor for any validator: libxml2 reads each file and reports it to handlers that do nothing. */

#include <libxml/parser.h>

static void ignore_element(void* context, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri,
                           int namespace_count, const xmlChar** namespaces, int attribute_count,
                           int default_count, const xmlChar** attributes) {}

static void ignore_text(void* context, const xmlChar* text, int size) {}

int main(int argc, char** argv) {
  xmlSAXHandler handlers = {
      .initialized = XML_SAX2_MAGIC, .startElementNs = ignore_element, .characters = ignore_text};
  for (int i = 1; i < argc; ++i) {
    if (xmlSAXUserParseFile(&handlers, NULL, argv[i]) != 0) return 2;
  }
  return 0;
}
