#include "core/solver/search/sat.hpp"

#include <algorithm>
#include <cadical.hpp>

namespace xmlspec {

class Sat::Backend : public CaDiCaL::Terminator {
 public:
  explicit Backend(const Deadline& deadline) : deadline_(deadline) {
    // The problems are many and small, so preprocessing never pays. Trying "false" first gives
    // elements nothing that they do not need.
    solver.configure("plain");
    solver.set("quiet", 1);
    solver.set("lucky", 0);
    solver.set("profile", 0);
    solver.set("phase", 0);
    solver.set("forcephase", 1);
    solver.connect_terminator(this);
  }

  bool terminate() override { return deadline_.expired(); }

  CaDiCaL::Solver solver;

 private:
  Deadline deadline_;
};

Sat::Sat(Formulas& formulas, Formula is_element, Budget& budget)
    : formulas_(formulas),
      is_element_(is_element),
      budget_(budget),
      backend_(std::make_unique<Backend>(budget.deadline())) {}

Sat::~Sat() = default;

void Sat::add(const std::vector<int>& clause) {
  for (const int literal : clause) backend_->solver.add(literal);
  backend_->solver.add(0);
}

int& Sat::literal_of(Formula formula) {
  if (literals_.size() < 2 * formulas_.size()) literals_.resize(2 * formulas_.size());
  return literals_[2 * std::abs(formula) + (formula < 0 ? 1 : 0)];
}

void Sat::exclude_others(int variable, int& earlier) {
  if (earlier == 0) {
    earlier = variable;
    return;
  }
  const int so_far = ++variables_;
  add({-variable, -earlier});
  add({-variable, so_far});
  add({-earlier, so_far});
  earlier = so_far;
}

int Sat::encode_atom(Formula atom) {
  using enum Formulas::Kind;
  const int variable = ++variables_;
  literal_of(atom) = variable;
  literal_of(-atom) = -variable;
  const Formulas::Node& node = formulas_[atom];
  if (node.kind == Local || node.kind == Uri) exclude_others(variable, some_name_[node.kind]);
  // An attribute whose name and namespace are both known would have a slot.
  if (node.kind == AttributeLocal || node.kind == AttributeUri)
    exclude_others(variable, some_name_[AttributeLocal]);
  if ((node.kind == Slot || node.kind == Sum) && is_element_ != Formulas::kTrue)
    add({-variable, encode(is_element_)});
  if (node.kind == Anywhere) add({variable, encode(-node.parts[0])});
  if (node.kind == Sum) {
    auto& bounds = sums_[node.index];
    const auto own = bounds.emplace(node.number, variable).first;
    if (own != bounds.begin()) add({-variable, std::prev(own)->second});
    if (std::next(own) != bounds.end()) add({-std::next(own)->second, variable});
  }
  return variable;
}

int Sat::encode(Formula formula) {
  if (const int known = literal_of(formula); known != 0) return known;
  const Formulas::Node& node = formulas_[formula];
  const int sign = formula > 0 ? 1 : -1;
  if (node.kind == Formulas::Kind::Named) {
    const int body = encode(sign * formulas_.body(formula));
    return literal_of(formula) = body;
  }
  if (node.kind != Formulas::Kind::And) return sign * encode_atom(std::abs(formula));
  std::vector<int> parts;
  parts.reserve(node.parts.size() + 1);
  for (const Formula part : node.parts) parts.push_back(encode(sign * part));
  const int gate = literal_of(formula) = ++variables_;
  if (formula > 0) {
    for (const int part : parts) add({-gate, part});
  } else {
    parts.push_back(-gate);
    add(parts);
  }
  if (const int opposite = literal_of(-formula); opposite != 0) add({-gate, -opposite});
  return gate;
}

void Sat::forbid(const Literals& literals) {
  std::vector<int> clause;
  clause.reserve(literals.size());
  for (const Formula formula : literals) {
    // Not the negated gate: that would let the formula hold by its atoms while its gate is off.
    if (formula != Formulas::kTrue) clause.push_back(encode(-formula));
  }
  add(clause);
}

bool Sat::solve(const Literals& assumed) {
  constexpr int kSatisfiable = 10;
  budget_.step();
  assumed_ = assumed;
  std::erase(assumed_, Formulas::kTrue);
  for (const Formula formula : assumed_) encode(formula);
  backend_->solver.reserve(variables_);
  for (const Formula formula : assumed_) backend_->solver.assume(literal_of(formula));
  const int result = backend_->solver.solve();
  if (result == 0) throw OutOfTime();
  ++model_number_;
  marks_.resize(formulas_.size());
  return result == kSatisfiable;
}

Literals Sat::core() {
  Literals failed;
  std::ranges::copy_if(assumed_, std::back_inserter(failed),
                       [&](Formula formula) { return backend_->solver.failed(literal_of(formula)); });
  sort_unique(failed);
  return failed;
}

bool Sat::holds(Formula formula) {
  const Formula positive = std::abs(formula);
  if (marks_[positive].evaluated_in != model_number_) {
    const Formulas::Node& node = formulas_[positive];
    bool value = false;
    if (node.kind == Formulas::Kind::And) {
      value = cheapest_false(node.parts, true) == 0;
    } else if (node.kind == Formulas::Kind::Named) {
      value = holds(formulas_.body(positive));
    } else if (const int variable = literal_of(positive); variable != 0) {
      value = backend_->solver.val(variable) > 0;
    }
    marks_[positive].evaluated_in = model_number_;
    marks_[positive].value = value;
  }
  return marks_[positive].value == (formula > 0);
}

/// A false part, or 0. Most axioms are about another name, so free reasons are tried first.
Formula Sat::cheapest_false(const std::vector<Formula>& parts, bool any_will_do) {
  for (const Formula part : parts) {
    const bool free =
        formulas_.cost(-part) == 0 || marks_[std::abs(part)].justified_in == justification_number_;
    if (free && !holds(part)) return part;
  }
  Formula best = 0;
  for (const Formula part : parts) {
    if ((best != 0 && formulas_.cost(-part) >= formulas_.cost(-best)) || holds(part)) continue;
    best = part;
    if (any_will_do) break;
  }
  return best;
}

Literals Sat::justify(const Literals& formulas) {
  ++justification_number_;
  Literals atoms;
  Literals pending(formulas.rbegin(), formulas.rend());
  while (!pending.empty()) {
    const Formula formula = pending.back();
    pending.pop_back();
    if (std::exchange(marks_[std::abs(formula)].justified_in, justification_number_) == justification_number_)
      continue;
    const Formulas::Node& node = formulas_[formula];
    if (node.kind == Formulas::Kind::Named) {
      pending.push_back(formula > 0 ? formulas_.body(formula) : -formulas_.body(formula));
    } else if (node.kind != Formulas::Kind::And) {
      atoms.push_back(formula);
    } else if (formula > 0) {
      pending.insert(pending.end(), node.parts.begin(), node.parts.end());
    } else {
      pending.push_back(-cheapest_false(node.parts, false));
    }
  }
  return atoms;
}

}  // namespace xmlspec
