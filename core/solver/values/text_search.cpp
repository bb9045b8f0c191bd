// Two ways to walk the product automaton.
//
// Best first: always go on from the state that seems nearest to acceptance. Twenty `contains` tests have
// a million states between them, but this finds a value after a few hundred.
//
// By layers, for a large length: layer n is the set of states after exactly n characters. Each layer
// follows from the one before, so once a layer repeats, all later ones are known. For `^(ab)*$` the layers
// repeat every 2, which settles `string-length(.) = 100001` after three of them.

#include "core/solver/values/text_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <queue>
#include <utility>

#include "core/solver/values/product.hpp"
#include "core/support/text.hpp"

namespace xmlspec::values {
namespace {

/// Up to here, a length is counted in the states.
constexpr std::int64_t kLongestCounted = 500;
constexpr std::int64_t kLongestValue = 10'000'000;

ValueAnswer no_text() {
  return {.kind = ValueAnswer::Kind::None};
}

ValueAnswer text_from_end(const std::u32string& reversed) {
  ValueAnswer answer{.kind = ValueAnswer::Kind::Found};
  for (auto c = reversed.rbegin(); c != reversed.rend(); ++c) append_code_point(answer.value, *c);
  return answer;
}

ValueAnswer search_best_first(const TextQuery& query, Effort effort) {
  struct Origin {
    Product::State from;
    char32_t character;
  };
  using Entry = std::pair<std::uint64_t, Product::State>;

  Product product(query, effort);
  if (product.accepts(Product::kStart)) return text_from_end({});
  std::vector<Origin> origins(1);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
  frontier.emplace(0, Product::kStart);
  while (!frontier.empty()) {
    const Product::State state = frontier.top().second;
    frontier.pop();
    for (const Product::Move& move : product.moves(state)) {
      if (move.to < origins.size()) continue;
      effort.keep(sizeof(Origin) + sizeof(Entry));
      effort.work(query.regexes.size() + 8);
      origins.push_back({state, move.character});
      if (product.accepts(move.to)) {
        std::u32string reversed;
        for (Product::State at = move.to; at != Product::kStart; at = origins[at].from)
          reversed += origins[at].character;
        return text_from_end(reversed);
      }
      frontier.emplace(product.remoteness(move.to), move.to);
    }
  }
  return no_text();
}

class LayerSearch {
 public:
  LayerSearch(const TextQuery& query, View view, const Effort& effort)
      : lengths_(query.lengths[view]),
        view_(view),
        effort_(effort),
        product_(uncounted(query, view), effort_) {}

  ValueAnswer run() {
    layers_.emplace_back();
    reach({.state = Product::kStart});
    while (close_layer()) {
      const std::int64_t length = std::ssize(layers_) - 1;
      if (layers_.back().arrivals.empty() || length > lengths_.most) return no_text();
      if (lengths_.contains(length) && layers_.back().accepting) return text_of(length);
      layers_.emplace_back();
      reach_from(layers_.size() - 2, true);
    }
    std::int64_t length = std::max(lengths_.least, std::ssize(layers_) - 1);
    for (std::int64_t tries = period_ * (std::ssize(lengths_.except) + 1); tries > 0; --tries, ++length) {
      effort_.work(1);
      if (length >= lengths_.most) tries = 0;
      if (lengths_.contains(length) && layer(length).accepting) return text_of(length);
    }
    return no_text();
  }

 private:
  /// How a state got into a layer.
  struct Arrival {
    Product::State state = 0;
    Product::State from = 0;
    char32_t character = 0;  ///< 0 for the start.
    bool counted = false;    ///< It came from the layer before, not from this one.
  };
  struct Layer {
    std::vector<Arrival> arrivals;  ///< By state, once the layer is closed.
    std::optional<Product::State> accepting;
  };

  static TextQuery uncounted(TextQuery query, View view) {
    query.lengths[view] = {};
    return query;
  }

  void reach(const Arrival& arrival) {
    if (arrival.state >= last_layer_of_.size()) last_layer_of_.resize(arrival.state + 1, 0);
    if (std::exchange(last_layer_of_[arrival.state], layers_.size()) == layers_.size()) return;
    effort_.keep(2 * sizeof(Arrival));
    layers_.back().arrivals.push_back(arrival);
  }

  /// Adds to the last layer where the counted, or the uncounted, moves from a layer lead.
  void reach_from(std::size_t source, bool counted) {
    for (std::size_t i = 0; i < layers_[source].arrivals.size(); ++i) {
      const Product::State state = layers_[source].arrivals[i].state;
      for (const Product::Move& move : product_.moves(state)) {
        if ((view_ == kRaw || move.survives_normalizing) == counted)
          reach({move.to, state, move.character, counted});
      }
    }
  }

  /// False if the layer repeats an earlier one.
  bool close_layer() {
    if (view_ == kNormalized) reach_from(layers_.size() - 1, false);
    effort_.keep(sizeof(Layer));
    Layer& last = layers_.back();
    std::ranges::sort(last.arrivals, {}, &Arrival::state);
    std::vector<std::uint32_t> states;
    for (const Arrival& arrival : last.arrivals) {
      states.push_back(arrival.state);
      if (!last.accepting && product_.accepts(arrival.state)) last.accepting = arrival.state;
    }
    period_ = std::ssize(layers_) - 1 - seen_.intern(states);
    return period_ == 0;
  }

  const Layer& layer(std::int64_t length) const {
    const std::int64_t first_repeating = std::ssize(layers_) - period_;
    if (length >= std::ssize(layers_)) length = first_repeating + (length - first_repeating) % period_;
    return layers_[static_cast<std::size_t>(length)];
  }

  ValueAnswer text_of(std::int64_t length) {
    if (length > kLongestValue) {
      return {.reason = fmt::format("an example value would have {} characters, and the limit is {}", length,
                                    kLongestValue)};
    }
    std::u32string reversed;
    for (Product::State state = layer(length).accepting.value_or(0);;) {
      effort_.work(4);
      const Arrival& arrival = *std::ranges::lower_bound(layer(length).arrivals, state, {}, &Arrival::state);
      if (arrival.character == 0) return text_from_end(reversed);
      reversed += arrival.character;
      state = arrival.from;
      if (arrival.counted) --length;
    }
  }

  Lengths lengths_;
  View view_;
  Effort effort_;
  Product product_;
  TupleTable seen_{effort_};
  std::vector<Layer> layers_;
  std::vector<std::size_t> last_layer_of_;  ///< By state, counting from 1.
  std::int64_t period_ = 0;
};

template <typename Search>
ValueAnswer within_room(const Search& search) {
  try {
    return search();
  } catch (const OutOfRoom&) {
    return {.reason = "the text tests on one value are too intricate to combine within the memory limit"};
  }
}

}  // namespace

ValueAnswer find_text(const TextQuery& query, const Deadline& deadline, std::size_t bytes) {
  const auto& [raw, normalized] = query.lengths;
  if (std::max(raw.least, normalized.least) > raw.most || normalized.least > normalized.most)
    return no_text();
  const Effort effort(deadline, bytes);
  if (std::max(raw.horizon(), normalized.horizon()) > kLongestCounted) {
    const View longer = raw.horizon() >= normalized.horizon() ? kRaw : kNormalized;
    ValueAnswer answer = within_room([&] { return LayerSearch(query, longer, effort).run(); });
    if (answer.kind != ValueAnswer::Kind::Unknown || query.lengths[longer].least > kLongestValue)
      return answer;
  }
  return within_room([&] { return search_best_first(query, effort); });
}

}  // namespace xmlspec::values
