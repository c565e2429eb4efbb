#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "check/checks.h"

namespace trsc::check {
namespace {

constexpr std::size_t shortest_word = 3;
constexpr std::size_t longest_word = 64;
constexpr std::size_t most_alike = 16;

std::string lowered(std::string name) {
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return name;
}

/// The name, and each that has one byte less. Two names one slip apart have one in common.
std::vector<std::string> shortenings(const std::string& name) {
  std::vector<std::string> all{name};
  for (std::size_t i = 0; i < name.size(); ++i) all.push_back(std::string(name).erase(i, 1));
  return all;
}

/// One letter is added, left out, changed, or swapped with its neighbour. Numbers and primes make
/// families of names, and short words are often alike by chance.
bool is_slip(std::string_view one, std::string_view other, bool is_constant) {
  const std::size_t length = std::max(one.size(), other.size());
  // So does one letter after an underscore, as in `plus_c` and `plus_s`.
  const std::string_view stem = one.substr(0, length - 1);
  if (one.size() == other.size() && stem.ends_with('_') && other.starts_with(stem)) return false;
  while (!one.empty() && !other.empty() && one.front() == other.front()) {
    one.remove_prefix(1);
    other.remove_prefix(1);
  }
  while (!one.empty() && !other.empty() && one.back() == other.back()) {
    one.remove_suffix(1);
    other.remove_suffix(1);
  }
  if (one.size() < other.size()) std::swap(one, other);
  const auto is_mark = [](char c) { return (c >= '0' && c <= '9') || c == '\''; };
  if (std::ranges::any_of(one, is_mark) || std::ranges::any_of(other, is_mark)) return false;
  if (one.size() == 2 && other.size() == 2) {
    return one[0] == other[1] && one[1] == other[0] && length >= shortest_word;
  }
  return one.size() == 1 && length >= shortest_word + (is_constant || !other.empty() ? 1 : 0);
}

class SpellingCheck {
 public:
  explicit SpellingCheck(System& system)
      : system_(system),
        terms_(system.terms),
        symbols_(system.specification.signature.symbols),
        uses_(symbols_.size()) {
    count_uses();
    for (const Rule& rule : system.specification.rules) note_patterns(rule);
  }

  void check_variables(const std::vector<Shadow>& shadows) {
    for (SymbolId id = 0; id < symbols_.size(); ++id) {
      const rules::Symbol& symbol = symbols_[id];
      if (symbol.arity == 0 && system_.is_constructor(id)) constants_[lowered(symbol.name)] = id;
    }
    for (const Rule& rule : system_.specification.rules) note_deliberate_names(rule);
    for (const auto& [earlier, later] : shadows) check_shadow(*earlier, *later);
    for (const Rule& rule : system_.specification.rules) {
      for_each_argument(rule, [&](Slot slot, TermId pattern) {
        const std::optional<SymbolId> meant = namesake(rule, pattern);
        if (!meant || symbols_[*meant].name.size() < shortest_word) return;
        if (uses_[*meant].in_rules || inspected_.contains(slot)) report(rule, pattern, *meant);
      });
    }
  }

  void check_symbols() {
    std::map<std::pair<unsigned, std::string>, std::vector<SymbolId>> established;
    for (SymbolId id = 0; id < symbols_.size(); ++id) {
      if (!is_established(id) || symbols_[id].name.size() > longest_word) continue;
      for (std::string& key : shortenings(symbols_[id].name)) {
        std::vector<SymbolId>& alike = established[{symbols_[id].arity, std::move(key)}];
        if (alike.size() < most_alike) alike.push_back(id);
      }
    }
    for (SymbolId id = 0; id < symbols_.size(); ++id) {
      const rules::Symbol& symbol = symbols_[id];
      if (!is_suspect(id) || symbol.name.size() > longest_word) continue;
      std::set<SymbolId> meant;
      for (std::string& key : shortenings(symbol.name)) {
        const auto found = established.find({symbol.arity, std::move(key)});
        if (found == established.end()) continue;
        for (const SymbolId other : found->second) {
          if (may_mean(id, other)) meant.insert(other);
        }
      }
      if (meant.empty()) continue;
      const std::string& name = symbols_[*meant.begin()].name;
      system_.warn(symbol.place,
                   fmt::format("'{}' is written only here; did you mean '{}'?", symbol.name, name),
                   {Fix::respell(symbol.place, symbol.name, name)});
    }
  }

 private:
  /// An argument of a symbol.
  using Slot = std::pair<SymbolId, std::uint32_t>;
  struct Uses {
    unsigned count = 0;  ///< Exact up to one.
    bool in_rules = false;
    bool matched = false;
  };

  void count_uses() {
    std::vector<std::uint8_t> counts(terms_.size());
    std::vector<bool> in_rules(terms_.size());
    const auto use = [&](TermId term, unsigned count, bool by_rule) {
      counts[term] = std::min(2U, counts[term] + count);
      if (by_rule) in_rules[term] = true;
    };
    for (const TermId term : system_.specification.evals) use(term, 1, false);
    for (const Rule& rule : system_.specification.rules) {
      for (const TermId side : all_sides(rule)) use(side, 1, true);
    }
    for (auto term = static_cast<TermId>(counts.size()); term-- > 0;) {
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        use(terms_.child(term, i), counts[term], in_rules[term]);
      }
      if (terms_.kind(term) != Kind::Apply) continue;
      uses_[terms_.value(term)].count += counts[term];
      uses_[terms_.value(term)].in_rules |= in_rules[term];
    }
  }

  template <class Action>
  void for_each_argument(const Rule& rule, const Action& action) const {
    for (std::vector<TermId> pending = patterns_of(rule); !pending.empty();) {
      const TermId term = pending.back();
      pending.pop_back();
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        pending.push_back(terms_.child(term, i));
        if (terms_.kind(term) == Kind::Apply) action(Slot{terms_.value(term), i}, pending.back());
      }
    }
  }

  void note_patterns(const Rule& rule) {
    for_each_argument(rule, [&](Slot slot, TermId pattern) {
      if (terms_.kind(pattern) != Kind::Apply) return;
      uses_[terms_.value(pattern)].matched = true;
      inspected_.insert(slot);
    });
  }

  /// The constant that an undeclared variable would be but for its capitals.
  std::optional<SymbolId> namesake(const Rule& rule, TermId pattern) const {
    if (!terms_.is_variable(pattern)) return std::nullopt;
    const rules::Variable& variable = rule.variables[terms_.value(pattern)];
    const auto found = constants_.find(lowered(variable.name));
    const bool is_alike = found != constants_.end() && !variable.sort &&
                          symbols_[found->second].name != variable.name;
    return is_alike ? std::optional(found->second) : std::nullopt;
  }

  /// A rule that uses both such a variable's value and the constant tells them apart on purpose.
  void note_deliberate_names(const Rule& rule) {
    std::vector<TermId> pending = all_sides(rule);
    std::map<TermId, unsigned> variables;
    std::set<SymbolId> constants;
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (terms_.is_variable(term)) ++variables[term];
      if (terms_.kind(term) == Kind::Apply) constants.insert(terms_.value(term));
      for (const TermId child : terms_.children(term)) pending.push_back(child);
    }
    for (const auto& [variable, count] : variables) {
      const std::optional<SymbolId> meant = count > 1 ? namesake(rule, variable) : std::nullopt;
      if (!meant || !constants.contains(*meant)) continue;
      settled_.insert(rule.variables[terms_.value(variable)].name);
    }
  }

  /// Even `Z` is suspect beside `z`, if it takes what a later rule has a pattern for.
  void check_shadow(const Rule& earlier, const Rule& later) {
    std::vector<std::pair<TermId, TermId>> pending{{earlier.left, later.left}};
    while (!pending.empty()) {
      const auto [general, special] = pending.back();
      pending.pop_back();
      if (terms_.kind(special) != Kind::Apply) continue;
      const std::optional<SymbolId> meant = namesake(earlier, general);
      if (meant && *meant != terms_.value(special)) report(earlier, general, *meant);
      for (std::uint32_t i = 0; i < terms_.arity(general); ++i) {
        pending.emplace_back(terms_.child(general, i), terms_.child(special, i));
      }
    }
  }

  void report(const Rule& rule, TermId variable, SymbolId meant) {
    if (!system_.is_users(rule.place)) return;
    const std::string& name = rule.variables[terms_.value(variable)].name;
    if (!settled_.insert(name).second) return;
    const Place place = system_.place_of(name, rule.place);
    system_.warn(place,
                 fmt::format("'{}' is a variable, and matches anything; did you mean '{}'?", name,
                             symbols_[meant].name),
                 {Fix::respell(place, name, symbols_[meant].name)});
  }

  bool is_established(SymbolId id) const {
    return system_.is_special(id) ||
           (uses_[id].count > 1 && (uses_[id].matched || !system_.is_constructor(id))) ||
           (uses_[id].count == 1 && !system_.is_constructor(id));
  }

  bool is_suspect(SymbolId id) const {
    if (uses_[id].count != 1 || !symbols_[id].profiles.empty()) return false;
    if (system_.rules_of(id).empty()) return true;
    // A function with one rule that nothing calls is in order, unless it takes only one case.
    return std::ranges::any_of(terms_.children(system_.rules_of(id).front()->left),
                               [&](TermId each) { return !terms_.is_variable(each); });
  }

  bool may_mean(SymbolId suspect, SymbolId other) const {
    const bool is_defined = !system_.is_constructor(suspect);
    if (is_defined && (system_.is_constructor(other) || uses_[other].count < 2)) return false;
    return is_slip(symbols_[suspect].name, symbols_[other].name, symbols_[suspect].arity == 0);
  }

  System& system_;
  const rules::Terms& terms_;
  const std::vector<rules::Symbol>& symbols_;
  std::vector<Uses> uses_;
  std::set<std::string> settled_;  ///< Variables that are meant, or reported already.
  std::set<Slot> inspected_;       ///< Where some pattern has a symbol.
  std::unordered_map<std::string, SymbolId> constants_;
};

}  // namespace

void check_misspellings(System& system, const std::vector<Shadow>& shadows) {
  // The other formats declare their variables or their symbols.
  const rules::Signature& signature = system.specification.signature;
  if (signature.sorted || !system.specification.language.spelling_declares) return;
  SpellingCheck check(system);
  check.check_variables(shadows);
  check.check_symbols();
}

}  // namespace trsc::check
