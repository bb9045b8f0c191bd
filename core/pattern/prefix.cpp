// A prefix function is found by backtracking over the small path's steps in preorder. Two functions
// differ only by a symmetry when the large path, with each step labelled by what lands on it, is the
// same tree up to sibling order. `/a[b][b]` into `/a[b[c]][b]` has two functions and one such picture.
// Equal siblings are tried in one order only, so twenty `[b]` cost twenty steps, not 20!.
#include "core/pattern/prefix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/pattern/lexer.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kMostPrefixTries = 2'000'000;

/// With `narrowing`, `@k = 'x'` also keeps `@k`.
bool keeps_conditions(const Step& small, const Step& large, bool narrowing) {
  return std::ranges::all_of(small.conditions, [&](const Condition& wanted) {
    const std::string key = identity(wanted);
    const Step* attribute = narrowing ? single_attribute(wanted) : nullptr;
    return std::ranges::any_of(large.conditions, [&](const Condition& offered) {
      const Step* narrower = attribute != nullptr ? single_attribute(offered) : nullptr;
      return identity(offered) == key || (narrower != nullptr && narrower->names == attribute->names &&
                                          keeps_conditions(*attribute, *narrower, false));
    });
  });
}

/// For each step, its first sibling with the same subtree.
std::vector<StepId> first_twins(const Path& path) {
  std::vector<StepId> first(path.steps.size());
  for (const Step& step : path.steps) {
    if (step.children.size() == 1) first[step.children[0]] = step.children[0];
    if (step.children.size() <= 1) continue;
    std::map<std::string, StepId> seen;
    for (const StepId child : step.children)
      first[child] = seen.try_emplace(identity(path, child), child).first->second;
  }
  return first;
}

class PrefixSearch {
 public:
  PrefixSearch(const Path& small, const Path& large, bool narrowing)
      : small_(small), large_(large), narrowing_(narrowing) {}

  /// With `up_to_symmetry`, one function for each picture.
  std::vector<StepMap> find(std::size_t limit, bool up_to_symmetry, const Deadline& deadline = {}) {
    std::vector<StepMap> found;
    if (small_.absolute != large_.absolute || !fits(Path::kOrigin, Path::kOrigin)) return found;
    if (up_to_symmetry) {
      small_twin_ = first_twins(small_);
      large_twin_ = first_twins(large_);
    }
    std::set<std::string> pictures;
    used_.assign(large_.steps.size(), false);
    map_ = {Path::kOrigin};
    std::vector<std::size_t> next_option(small_.steps.size() + 1);
    while (found.size() < limit && !(up_to_symmetry ? gave_up() : deadline.expired())) {
      const auto step = static_cast<StepId>(map_.size());
      if (step == small_.steps.size()) {
        if (!up_to_symmetry || pictures.insert(picture(Path::kOrigin)).second) found.push_back(map_);
      } else if (place(step, next_option[step])) {
        next_option[step + 1] = 0;
        continue;
      }
      if (step == 1) break;
      used_[map_.back()] = false;
      map_.pop_back();
    }
    return found;
  }

  bool gave_up() const { return tries_ > kMostPrefixTries; }

 private:
  /// Whether the subtrees can fit, ignoring that children compete.
  bool fits(StepId from, StepId to) {
    if (const auto known = fits_.find({from, to}); known != fits_.end()) return known->second;
    const Step& a = small_.steps[from];
    const Step& b = large_.steps[to];
    if (a.edge != b.edge || a.tag != b.tag || identity(a.names) != identity(b.names)) return false;
    return fits_[{from, to}] = a.children.size() <= b.children.size() && keeps_conditions(a, b, narrowing_) &&
                               std::ranges::all_of(a.children, [&](StepId x) {
                                 return std::ranges::any_of(b.children, [&](StepId y) { return fits(x, y); });
                               });
  }

  bool place(StepId step, std::size_t& option) {
    const std::vector<StepId>& options = large_.steps[map_[small_.steps[step].parent]].children;
    while (option < options.size()) {
      const StepId image = options[option++];
      ++tries_;
      if (used_[image] || !fits(step, image) || (!small_twin_.empty() && repeats_a_symmetry(step, image)))
        continue;
      used_[image] = true;
      map_.push_back(image);
      return true;
    }
    return false;
  }

  bool repeats_a_symmetry(StepId step, StepId image) const {
    const auto free_twin_before = [&](StepId other) {
      return other < image && large_twin_[other] == large_twin_[image] && !used_[other];
    };
    const auto twin_placed_later = [&](StepId other) {
      return other < step && small_twin_[other] == small_twin_[step] &&
             large_twin_[map_[other]] > large_twin_[image];
    };
    return std::ranges::any_of(large_.steps[large_.steps[image].parent].children, free_twin_before) ||
           std::ranges::any_of(small_.steps[small_.steps[step].parent].children, twin_placed_later);
  }

  std::string picture(StepId step) const {
    const auto labels = [](const Step& labelled) { return identity(Condition::all(labelled.conditions)); };
    const Step& image = large_.steps[map_[step]];
    std::multiset<std::string> below;
    for (const StepId child : small_.steps[step].children) below.insert(picture(child));
    for (const StepId child : image.children) {
      if (!used_[child]) below.insert(identity(large_, child));
    }
    return fmt::format("<{} {}#{} {} {} {}>", static_cast<int>(image.edge), identity(image.names), image.tag,
                       labels(small_.steps[step]), labels(image), fmt::join(below, ","));
  }

  const Path& small_;
  const Path& large_;
  bool narrowing_;
  std::map<std::pair<StepId, StepId>, bool> fits_;
  std::vector<StepId> small_twin_;
  std::vector<StepId> large_twin_;
  StepMap map_;
  std::vector<bool> used_;
  std::size_t tries_ = 0;
};

/// Both paths, with tags on the steps where `map` differs from `other`.
std::string tagged_reading(Path small, Path large, const StepMap& map, const StepMap& other) {
  int count = 0;
  for (StepId step = 1; step < map.size(); ++step) {
    const StepId parent = small.steps[step].parent;
    if (map[step] == other[step] || map[parent] != other[parent]) continue;
    small.steps[step].tag = large.steps[map[step]].tag = ++count == 1 ? "x" : fmt::format("x{}", count);
  }
  return fmt::format("'forall: {}' with 'then: {}'", to_text(small), to_text(large));
}

}  // namespace

std::vector<StepMap> prefix_functions(const Path& small, const Path& large, std::size_t limit,
                                      const Deadline& deadline) {
  std::vector<StepMap> maps = PrefixSearch(small, large, false).find(limit, false, deadline);
  return maps.empty() ? PrefixSearch(small, large, true).find(limit, false, deadline) : maps;
}

Constraint make_forall(const Path& small, const Path& large) {
  Constraint result{.kind = Constraint::Kind::Forall,
                    .pattern = {without_attribute_target(small)},
                    .then = without_attribute_target(large)};
  const Span span = large.steps[Path::kOrigin].span;
  for (const bool narrowing : {false, true}) {
    PrefixSearch search(result.pattern[0], result.then, narrowing);
    const std::vector<StepMap> maps = search.find(2, true);
    if (maps.size() > 1) {
      refuse(span, "'forall' fits into 'then' in several ways, which mean different things",
             fmt::format("say which with tags: {}, or {}",
                         tagged_reading(result.pattern[0], result.then, maps[0], maps[1]),
                         tagged_reading(result.pattern[0], result.then, maps[1], maps[0])));
    }
    if (search.gave_up()) {
      refuse(span, "too many steps of 'forall' and 'then' look alike", "pair them with tags, as in b#x");
    }
    if (!maps.empty()) {
      result.prefix = maps[0];
      return result;
    }
  }
  refuse(span,
         fmt::format("'then' must repeat the whole 'forall' pattern, {}, and add to it", to_text(small)),
         "keep its names, tags, conditions and each / or //, as in 'forall: //a[b]' with 'then: //a[b[c]]'; "
         "or use 'each' and 'require'");
}

StepId reported_step(const Constraint& forall) {
  const Path& small = forall.pattern[0];
  for (StepId step = 1; step < small.steps.size(); ++step) {
    const Step& image = forall.then.steps[forall.prefix[step]];
    if (image.children.size() > small.steps[step].children.size() ||
        !keeps_conditions(image, small.steps[step], false)) {
      return step;
    }
  }
  return small.target;
}

}  // namespace xmlspec
