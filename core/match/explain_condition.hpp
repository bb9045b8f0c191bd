#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/match/explain.hpp"
#include "core/pattern/describe_phrases.hpp"

namespace xmlspec::words {

/// "<a>" or "@k", as the document wrote it.
std::string node_label(const Document& document, NodeId node);
bool fits_name(const Step& step, const Document& document, NodeId node);
/// "is in no namespace", if only the node's namespace keeps it from having one of the names.
std::optional<std::string> namespace_mismatch(const NameChoice& names, const Document& document, NodeId node);

/// Words what is wrong with one node: what is demanded of it, why, and what it has instead.
class Complaint {
 public:
  Complaint(const Document& document, Evaluator& evaluator, NodeId node, std::string subject)
      : document_(document), evaluator_(evaluator), node_(node), subject_(std::move(subject)) {}

  /// Facts about the node that bring the demand on it.
  void add_reasons(const std::vector<Claim>& reasons);
  /// Those of the conditions, all demanded, that the node does not meet.
  std::vector<Part> unmet(const std::vector<Part>& parts) const;

  /// The sentence for conditions that are unmet, and for other `demands` that are.
  std::string about(std::vector<Part> parts, std::vector<Claim> demands = {});

 private:
  /// The subject of the next clause. The first call also says the reasons.
  std::string next_subject();
  void say(const std::string& clause);
  void say_one(Part part);
  void say_alternatives(Part disjunction);
  bool say_wrong_name(Part part);
  bool say_of_mixed_content(Part part);
  bool say_of_operand(Part part);
  bool say_alternatives_of_operand(const std::vector<Part>& options);
  std::string next_operand_subject(const Path& path);
  /// Whether the demand says it all, and can share a sentence with others.
  bool is_plain(Part part) const;

  /// The nodes that a comparison such as `b/@k = 1` looked at, or the first few.
  std::vector<NodeId> operands(const Path& path) const;
  /// What the node has instead, as "is '14'", or "" if that adds nothing.
  std::string instead(Part part) const;
  /// Points to a child that would do, were it in the right namespace.
  std::string near_miss(const Path& path) const;
  /// As `instead`, with its own subject, for one of several alternatives.
  std::string observation(Part part) const;

  const Document& document_;
  Evaluator& evaluator_;
  NodeId node_;
  std::string subject_;
  std::vector<Claim> reasons_;
  std::string text_;
};

}  // namespace xmlspec::words
