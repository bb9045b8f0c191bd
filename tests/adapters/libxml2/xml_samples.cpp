#include "tests/adapters/libxml2/xml_samples.hpp"

#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <stdexcept>

namespace xmlspec::test {
namespace {

std::string outline_node(const Document& document, NodeId node) {
  const Name& name = document.name(node);
  std::string text =
      (name.attribute ? "@" : "") + (name.uri.empty() ? "" : '{' + name.uri + '}') + name.local;
  if (!document.value(node).empty()) text.append("=").append(document.value(node));
  std::vector<std::string> children;
  for (NodeId child = node + 1; child < document.end(node); child = document.end(child)) {
    children.push_back(outline_node(document, child));
  }
  std::sort(children.begin(), std::ranges::find_if(children, [](auto& child) { return child[0] != '@'; }));
  for (const std::string& child : children) text.append(&child == children.data() ? "(" : " ").append(child);
  return children.empty() ? text : text + ')';
}

std::string random_element(Random& random, const std::string& letter, int depth, bool entities) {
  const std::string name = random.pick({"a", "b", "p:c", "long-name"}) + (random.chance(20) ? letter : "");
  std::string xml = '<' + name;
  if (depth == 0 || random.chance(10)) xml += random.pick({" xmlns:p='urn:p'", " xmlns:p='urn:q'"});
  if (random.chance(15)) xml += random.pick({" xmlns='urn:d'", " xmlns=''"});
  if (random.chance(40)) xml += random.pick({" k='>'", " k=\"'/>\"", "\n k = '&amp;&#10;\t'", " k=''"});
  if (random.chance(20)) xml += " p:k='" + (entities ? "&word;" : letter) + "'";
  if (random.chance(25)) return xml + random.pick({"/>", " />"});
  xml += '>';
  for (std::size_t parts = random.below(5); parts > 0; --parts) {
    if (depth < 3 && random.chance(50)) {
      xml += random_element(random, letter, depth + 1, entities);
    } else if (entities && random.chance(30)) {
      xml += random.pick({"&word;", "&tags;"});
    } else if (random.chance(20)) {
      xml += "<![CDATA[" + letter + "]></a>]]>" + letter;
    } else {
      xml += random.pick({"text", " ", "\n", "\r\n", "\r", "&lt;", "> ", "<!-- <a> - ' -->",
                          "<?pi <a> ? \"?>", "<![CDATA[]]]>", "<?xml-model?>", "<!---->"});
    }
  }
  return xml + "</" + name + random.pick({">", " >"});
}

}  // namespace

std::string outline(const Document& document) {
  return outline_node(document, Document::kRoot);
}

std::string outcome(const ReadResult& result) {
  if (result.document) return outline(*result.document);
  const ReadError& error = result.error.value();
  return std::to_string(error.position.line) + ':' + std::to_string(error.position.column) + ": " +
         error.message;
}

std::string outcome(std::string_view xml, const ReadOptions& options) {
  return outcome(read_document(xml, options));
}

std::string encode(std::string_view utf8, const std::string& encoding) {
  std::string input(utf8);
  std::string output(4 * input.size() + 8, '\0');
  char* in = input.data();
  char* out = output.data();
  std::size_t left = input.size();
  std::size_t room = output.size();
  iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
  iconv(converter, &in, &left, &out, &room);
  iconv(converter, nullptr, nullptr, &out, &room);
  iconv_close(converter);
  if (left > 0) throw std::runtime_error("cannot encode as " + encoding);
  output.resize(output.size() - room);
  return output;
}

std::string gzip(std::string_view bytes) {
  std::string input(bytes);
  std::string output(compressBound(input.size()) + 32, '\0');
  z_stream stream{.next_in = reinterpret_cast<Bytef*>(input.data()),
                  .avail_in = static_cast<uInt>(input.size()),
                  .next_out = reinterpret_cast<Bytef*>(output.data()),
                  .avail_out = static_cast<uInt>(output.size())};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  deflate(&stream, Z_FINISH);
  output.resize(stream.total_out);
  deflateEnd(&stream);
  return output;
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

std::string random_xml(Random& random, const std::string& letter) {
  const bool entities = random.chance(30);
  const std::string doctype = entities ? "<!DOCTYPE a [<!-- ]> ' --><!ENTITY word \"w ]>'" + letter +
                                             "\"><?pi ]>?>\n<!ENTITY tags '<b k=\"&word;\">&word;<p:c/></b>'>"
                                             "<!ATTLIST b k CDATA 'de&amp;&word;' p:m CDATA \"]\">] >\n"
                                       : random.pick({"", "", "<!DOCTYPE a SYSTEM 'a>[.dtd'>"});
  return doctype + random_element(random, letter, 0, entities);
}

}  // namespace xmlspec::test
