// libxml2 runs with its own limits off and entity substitution on, and we supply both the limits and every
// entity's text. It reads through a callback, a few kilobytes at a time. After the first fault the callback
// reports the end of the input and the handlers do nothing, so the parser winds down by itself; stopping it
// from inside most handlers would free buffers that it is still reading.

#include "adapters/libxml2/sax_parser.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>

#include <exception>

#include "adapters/libxml2/entities.hpp"
#include "adapters/libxml2/limits.hpp"
#include "adapters/libxml2/syntax_errors.hpp"
#include "adapters/libxml2/value_meter.hpp"

namespace xmlspec {
namespace {

// Before 2.12, libxml2 takes time quadratic in each of these.
constexpr std::uint64_t kMostAttributes = 100'000;
constexpr int kMostNames = 500'000;
/// So many attributes on an element cost nothing to speak of.
constexpr int kUncrowded = 200;

/// A context with more names than this is not used again, so that memory stays flat on a stream.
constexpr int kMostNamesKept = 4096;

ReadError too_many_attributes() {
  return too_many(kMostAttributes, "attributes on one element, or thousands on each of many");
}

/// The most of `size` bytes that can be handed over without cutting a character, a CRLF or a `]]>`.
std::size_t whole_characters(std::string_view text, std::size_t size) {
  if (size >= text.size()) return text.size();
  for (std::size_t end = size; end > 0 && size - end < 8; --end) {
    const bool inside_character = (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80;
    if (!inside_character && text[end - 1] != '\r' && text[end - 1] != ']') return end;
  }
  return text[size] == '\n' || text[size] == '>' ? std::max<std::size_t>(size, 3) - 2 : size;
}

}  // namespace

/// The parse of one document.
class SaxParser::Run {
 public:
  Run(SaxParser& parser, xmlParserCtxt& context, ReadResult& result, const std::string& path)
      : parser_(parser),
        limits_(parser.options_.limits),
        context_(context),
        result_(result),
        path_(path),
        text_(result.source.text()),
        metering_(text_.size() > limits_.max_value_size) {}

  static xmlSAXHandler handlers();

  /// Returns whether the context can be used again.
  bool run() {
    context_._private = this;
    builder_.expect(text_.size());
    const int options = XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_IGNORE_ENC |
                        (parser_.options_.load_dtd ? XML_PARSE_DTDLOAD : 0);
    xmlFreeDoc(xmlCtxtReadIO(&context_, feed, nullptr, this, nullptr, nullptr, options));
    if (exception_) std::rethrow_exception(exception_);
    if (!failed_ && !complete_) throw std::bad_alloc();  // libxml2 gives up silently for nothing else
    if (failed_) return false;
    result_.document = std::move(builder_).finish();
    return !declares_ && xmlDictSize(context_.dict) <= kMostNamesKept;
  }

 private:
  /// Calls a member for an event. Nothing may be thrown through libxml2.
  template <auto Member, typename... Arguments>
  static void on(void* context, Arguments... arguments) {
    Run& run = of(context);
    run.guarded([&] { (run.*Member)(*static_cast<xmlParserCtxt*>(context), arguments...); });
  }

  /// Stopping is safe after an end tag, and the rest of the buffer may be costly.
  static void end_element_or_stop(void* context, const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                                  const xmlChar* /*uri*/) {
    on<&Run::end_element>(context);
    if (of(context).failed_) xmlStopParser(static_cast<xmlParserCtxt*>(context));
  }

  /// An entity is parsed in a context of its own, which shares this pointer.
  static Run& of(void* context) { return *static_cast<Run*>(static_cast<xmlParserCtxt*>(context)->_private); }

  template <typename Action>
  void guarded(const Action& action) noexcept {
    if (failed_) return;
    try {
      action();
    } catch (ReadError& error) {
      error.offset = start_of_markup();
      fail(std::move(error));
    } catch (...) {
      exception_ = std::current_exception();
      failed_ = true;
    }
  }

  void fail(ReadError error) {
    result_.error = std::move(error);
    failed_ = true;
  }

  /// How far the parser has read in the document itself.
  std::size_t offset() const {
    const xmlParserInput& input = input_ != nullptr ? *input_ : *context_.input;
    return std::min<std::size_t>(input.consumed + static_cast<std::size_t>(input.cur - input.base),
                                 text_.size());
  }

  /// The start of the tag or reference that the parser has just read.
  std::size_t start_of_markup(std::size_t end) const {
    if (end == 0) return 0;
    return std::min(text_.find_last_of(text_[end - 1] == ';' ? "&%" : "<", end - 1), end);
  }
  std::size_t start_of_markup() const { return start_of_markup(feeding_ ? fed_ : offset()); }

  static int feed(void* self, char* buffer, int size) {
    Run& run = *static_cast<Run*>(self);
    run.feeding_ = true;  // the parser's pointers are not to be trusted while it grows its buffer
    run.guarded([&] { run.check_counts(); });
    run.feeding_ = false;
    if (run.failed_) return 0;
    const std::string_view rest = run.text_.substr(run.fed_);
    const std::size_t count = rest.copy(buffer, whole_characters(rest, static_cast<std::size_t>(size)));
    run.fed_ += count;
    return static_cast<int>(count);
  }

  void check_counts() const {
    if (kLibxmlHashesNames) return;
    if (attribute_capacity(context_) > 2 * kMostAttributes) throw too_many_attributes();
    if (xmlDictSize(context_.dict) > kMostNames) throw too_many(kMostNames, "different names");
  }

  /// Many crowded elements cost as much as one that is over the limit, and a default as much as four others.
  void count_attribute_pairs(int attribute_count, int default_count) {
    const std::uint64_t attributes = attribute_count + 3 * static_cast<std::uint64_t>(default_count);
    constexpr std::uint64_t kFreePairsPerByte = 200;
    attribute_pairs_ += attributes * attributes;
    if (!kLibxmlHashesNames &&
        attribute_pairs_ > kMostAttributes * kMostAttributes + kFreePairsPerByte * text_.size()) {
      throw too_many_attributes();
    }
  }

  void start_document(xmlParserCtxt& context) { input_ = context.input; }

  void end_document(xmlParserCtxt& /*context*/) {
    complete_ = builder_.depth() == 0 && builder_.so_far().size() > Document::kRoot;
    // libxml2 takes a NUL after the root for the end of the input.
    if (auto error = explain_bad_character(text_, offset())) fail(std::move(*error));
  }

  void start_element(xmlParserCtxt& /*context*/, const xmlChar* local, const xmlChar* prefix,
                     const xmlChar* uri, int /*namespace_count*/, const xmlChar** /*namespaces*/,
                     int attribute_count, int default_count, const xmlChar** attributes) {
    if (builder_.depth() >= limits_.max_depth) throw too_deep(limits_);
    builder_.open(name_id({local, prefix, uri, false}), static_cast<std::uint32_t>(offset()));
    if (metering_) meter_.open();
    if (attribute_count > kUncrowded) count_attribute_pairs(attribute_count, default_count);
    for (int left = attribute_count; left > 0; --left, attributes += 5) {
      const NameId name = name_id({attributes[0], attributes[1], attributes[2], true});
      const std::string_view value = as_view(attributes[3], attributes[4] - attributes[3]);
      if (value.size() > limits_.max_value_size)
        throw value_too_large(limits_, builder_.so_far().names()[name]);
      if (left <= default_count) entities().charge(value.size() + std::string_view(" k=''").size());
      builder_.attribute(name, value);
    }
  }

  NameId name_id(const NameCache::Key& key) {
    return parser_.names_.id(key, parser_.options_.retention, builder_);
  }

  void end_element(xmlParserCtxt& /*context*/) {
    builder_.close();
    if (metering_) meter_.close();
  }

  void characters(xmlParserCtxt& /*context*/, const xmlChar* text, int size) {
    if (metering_ && meter_.add(as_view(text, size)) > limits_.max_value_size) {
      ReadError error = value_too_large(limits_, builder_.so_far().name(builder_.current()));
      error.offset = result_.source.range(builder_.so_far(), builder_.current()).begin;
      fail(std::move(error));
      return;
    }
    builder_.text(as_view(text, size));
  }

  void comment(xmlParserCtxt& context, const xmlChar* text) {
    if (context.inSubset == 0) builder_.comment(as_view(text));
  }

  void error(xmlParserCtxt& context, LibxmlError error) {
    if (error->code == XML_ERR_NO_MEMORY) throw std::bad_alloc();
    // A parameter entity whose system id has a space is dropped.
    if (error->code == XML_ERR_INVALID_URI) entities().miss_declarations();
    if (!is_syntax_error(*error)) return;
    if (input_ == nullptr || (context.input == input_ && context.depth == 0)) {
      fail(explain_syntax_error(*error, offset(), result_.source, builder_));
      return;
    }
    const std::string_view file = as_view(context.input->filename);
    const std::string where = file.empty() ? "this entity" : fmt::format("{}:{}", file, context.input->line);
    throw ReadError{.message = fmt::format("in {}: {}", where, parser_message(*error))};
  }

  Entities& entities() {
    if (!entities_) {
      entities_.emplace(parser_.options_, parser_.catalogs_, result_.warnings, text_.size(),
                        context_.standalone == 1);
    }
    return *entities_;
  }

  ExternalId external_id(const xmlChar* public_id, const xmlChar* system_id) const {
    ExternalId id{std::string(as_view(public_id)), std::string(as_view(system_id)), path_};
    for (int i = 0; i < context_.inputNr; ++i) {
      if (const char* file = context_.inputTab[i]->filename) id.base = file;
    }
    return id;
  }

  static void begin_doctype(void* context, const xmlChar* /*root*/, const xmlChar* /*public_id*/,
                            const xmlChar* system_id) {
    // Even after a fault: without a tree, libxml2 would keep its own entities, and load their files.
    xmlSAX2StartDocument(context);
    on<&Run::note_doctype>(context, system_id != nullptr);
  }

  void note_doctype(xmlParserCtxt& /*context*/, bool external) {
    doctype_ = start_of_markup();
    if (external && !parser_.options_.load_dtd) entities().miss_declarations();
    declares_ = text_.substr(offset()).starts_with('[') || parser_.options_.load_dtd;
  }

  void end_doctype(xmlParserCtxt& context, const xmlChar* root, const xmlChar* public_id,
                   const xmlChar* system_id) {
    if (system_id == nullptr || !parser_.options_.load_dtd) return;
    dtd_ = entities().load_dtd(external_id(public_id, system_id), doctype_);
    if (dtd_ && !dtd_->text.empty()) xmlSAX2ExternalSubset(&context, root, public_id, system_id);
  }

  /// Called by xmlSAX2ExternalSubset alone.
  static xmlParserInput* open_dtd(void* context, const xmlChar* /*public_id*/, const xmlChar* /*system_id*/) {
    const std::optional<Entities::File>& dtd = of(context).dtd_;
    if (!dtd) return nullptr;
    xmlParserInput* input =
        xmlNewStringInputStream(static_cast<xmlParserCtxt*>(context), as_xml(dtd->text.c_str()));
    if (input != nullptr) input->filename = xmlMemStrdup(dtd->path.c_str());
    return input;
  }

  void declare_entity(xmlParserCtxt& /*context*/, const xmlChar* name, int type, const xmlChar* public_id,
                      const xmlChar* system_id, xmlChar* text) {
    metering_ = true;
    entities().declare(as_view(name), static_cast<xmlEntityType>(type), as_view(text),
                       external_id(public_id, system_id));
  }

  void declare_unparsed_entity(xmlParserCtxt& /*context*/, const xmlChar* name, const xmlChar* /*public_id*/,
                               const xmlChar* /*system_id*/, const xmlChar* /*notation*/) {
    entities().declare(as_view(name), XML_EXTERNAL_GENERAL_UNPARSED_ENTITY, {}, {});
  }

  template <bool IsParameter>
  static xmlEntity* find_entity(void* opaque, const xmlChar* name) {
    const xmlParserCtxt& context = *static_cast<xmlParserCtxt*>(opaque);
    Run& run = of(opaque);
    xmlEntity* entity = nullptr;
    run.guarded([&] {
      const bool nested = context.input != run.input_ || context.depth > 0;
      if (!nested) run.reference_ = run.start_of_markup();
      const Entities::Place place{context.inSubset != 0 ? run.doctype_ : run.reference_, nested,
                                  in_content(context), in_attribute_value(context)};
      entity = IsParameter ? &run.entities().parameter(as_view(name), place)
                           : &run.entities().general(as_view(name), place);
    });
    return entity;
  }

  SaxParser& parser_;
  const ReadLimits& limits_;
  xmlParserCtxt& context_;
  ReadResult& result_;
  const std::string& path_;
  std::string_view text_;
  const xmlParserInput* input_ = nullptr;  ///< The document's own, as against an entity's or the DTD's.
  std::size_t fed_ = 0;
  std::uint64_t attribute_pairs_ = 0;
  std::size_t doctype_ = 0;
  std::size_t reference_ = 0;  ///< The last entity reference in the document itself.

  DocumentBuilder builder_;
  ValueMeter meter_;
  std::optional<Entities> entities_;
  std::optional<Entities::File> dtd_;
  std::exception_ptr exception_;

  bool metering_;  ///< A value could pass its limit.
  bool feeding_ = false;
  bool declares_ = false;
  bool complete_ = false;
  bool failed_ = false;
};

xmlSAXHandler SaxParser::Run::handlers() {
  xmlSAXHandler sax{};
  sax.initialized = XML_SAX2_MAGIC;
  sax.startDocument = on<&Run::start_document>;
  sax.endDocument = on<&Run::end_document>;
  sax.startElementNs = on<&Run::start_element>;
  sax.endElementNs = end_element_or_stop;
  sax.characters = on<&Run::characters>;
  sax.ignorableWhitespace = sax.characters;
  sax.cdataBlock = sax.characters;
  sax.comment = on<&Run::comment>;
  sax.serror = on<&Run::error>;
  sax.internalSubset = begin_doctype;
  sax.externalSubset = on<&Run::end_doctype>;
  sax.resolveEntity = open_dtd;
  sax.entityDecl = on<&Run::declare_entity>;
  sax.unparsedEntityDecl = on<&Run::declare_unparsed_entity>;
  sax.getEntity = find_entity<false>;
  sax.getParameterEntity = find_entity<true>;
  return sax;
}

void SaxParser::parse(ReadResult& result, const std::string& path) {
  // libxml2 would take some other beginnings for the mark of an encoding.
  const std::string_view text = result.source.text();
  if (const std::size_t nul = text.substr(0, 4).find('\0'); nul != std::string_view::npos) {
    result.error = explain_bad_character(text, nul);
    return;
  }
  if (!text.empty() && text.front() != '<' && !is_xml_space(static_cast<unsigned char>(text.front()))) {
    result.error = {.message = std::string(kNotXml)};
    return;
  }

  Context context = std::move(spare_context_);
  if (!context) {
    [[maybe_unused]] static const bool initialized = (xmlInitParser(), true);
    names_.clear();
    context.reset(xmlNewParserCtxt());
    if (!context) throw std::bad_alloc();
    *context->sax = Run::handlers();
  }
  names_.begin_document();
  if (Run(*this, *context, result, path).run()) spare_context_ = std::move(context);
}

}  // namespace xmlspec
