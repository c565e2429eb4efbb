#include "optimize/classes.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>

#include "support/scoped_map.h"

namespace trsc::optimize {

using arm::Kind;
using arm::SymbolId;

class Classes::Walker {
 public:
  Walker(Classes& classes, const arm::Program& program)
      : classes_(classes),
        terms_(program.terms),
        symbols_(program.signature.symbols),
        matched_(program.signature.symbols.size()),
        linked_(terms_.size()) {}

  bool is_matched(SymbolId symbol) const { return matched_[symbol]; }

  void walk(SymbolId symbol, const arm::Block& body) {
    if (symbols_[symbol].generic) return;
    self_ = symbol;
    others_.clear();
    walk(body);
  }

 private:
  void walk(const arm::Block& block) {
    for (const arm::Statement& statement : block) {
      const auto scope = seen_.open();
      arm::for_each_term(statement, [&](TermId term) { link(term); });
      const ClassId subject = class_of(statement.term);
      if (statement.form == arm::Statement::Form::Proceed)
        classes_.unite(subject, classes_.places_[self_][0]);
      if (statement.other != no_term) classes_.unite(subject, class_of(statement.other));
      for (const arm::Case& each : statement.cases) {
        matched_[each.symbol] = true;
        classes_.unite(subject, classes_.places_[each.symbol][0]);
        const auto inner = heads_.open();
        heads_.set(statement.term, each.symbol);
        walk(each.body);
      }
      walk(statement.body);
    }
  }

  /// Joins each argument in a term with its place.
  void link(TermId root) {
    for (std::vector<TermId> open = {root}; !open.empty();) {
      const TermId term = open.back();
      open.pop_back();
      if (linked_[term] || seen_.contains(term)) continue;
      if (terms_.is_value(term)) {
        linked_[term] = true;
      } else {
        seen_.set(term, true);
      }
      const bool has_symbol = terms_.kind(term) == Kind::Apply || terms_.kind(term) == Kind::Build;
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        open.push_back(terms_.child(term, i));
        if (has_symbol && !symbols_[terms_.value(term)].generic)
          classes_.unite(class_of(open.back()), classes_.places_[terms_.value(term)][i + 1]);
      }
    }
  }

  ClassId class_of(TermId term) {
    const std::uint32_t value = terms_.value(term);
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Apply && symbols_[value].generic) return class_of(terms_.child(term, 0));
    if (kind == Kind::Apply || kind == Kind::Build) return classes_.places_[value][0];
    if (kind == Kind::Once) return class_of(terms_.child(term, 0));
    const SymbolId* parent = kind == Kind::Field      ? heads_.find(terms_.child(term, 0))
                             : kind == Kind::Variable ? &self_
                                                      : nullptr;
    if (parent != nullptr && value + 1 < classes_.places_[*parent].size())
      return classes_.places_[*parent][value + 1];
    const auto [entry, is_new] = others_.try_emplace(term);
    if (is_new) entry->second = classes_.fresh();
    return entry->second;
  }

  Classes& classes_;
  const arm::Terms& terms_;
  const std::vector<rules::Symbol>& symbols_;
  std::vector<bool> matched_, linked_;
  SymbolId self_ = 0;
  ScopedMap<TermId, SymbolId> heads_;
  ScopedMap<TermId, bool> seen_;
  std::unordered_map<TermId, ClassId> others_;
};

Classes::Classes(const arm::Program& program)
    : sort_count_(program.signature.sorts.size()), parents_(sort_count_) {
  std::iota(parents_.begin(), parents_.end(), 0);
  for (const auto& [lower, upper] : program.signature.subsorts) parents_[find(lower)] = find(upper);
  for (const rules::Symbol& symbol : program.signature.symbols) {
    std::vector<ClassId>& places = places_.emplace_back();
    if (!symbol.profiles.empty() && symbol.profiles[0].arguments.size() == symbol.arity) {
      places.push_back(symbol.profiles[0].result);
      places.insert(places.end(), symbol.profiles[0].arguments.begin(),
                    symbol.profiles[0].arguments.end());
    }
    while (places.size() <= symbol.arity) places.push_back(fresh());
  }
  Walker walker(*this, program);
  for (const auto& [symbol, function] : program.functions) walker.walk(symbol, function.body);
  for (SymbolId symbol = 0; symbol < places_.size(); ++symbol) {
    if ((walker.is_matched(symbol) && !program.signature.input_function) ||
        !program.functions.contains(symbol))
      constructors_[result(symbol)].push_back(symbol);
  }
}

arm::Range range_of_kind(unsigned kind, const arm::Layouts& layouts) {
  const arm::Layout& layout = layouts.at(kind);
  if (layout.form == arm::Layout::Form::Enumeration)
    return {kind, static_cast<unsigned>(std::bit_width(layout.constants.size() - 1))};
  return {kind, layout.form == arm::Layout::Form::Tuple ? layout.field_bits() : 0};
}

std::optional<arm::Range> Classes::range(ClassId id, const arm::Layouts& layouts) const {
  const auto members = constructors_.find(id);
  if (members == constructors_.end()) return std::nullopt;
  const unsigned kind = layouts.kind_of(members->second.front());
  const auto fits = [&](SymbolId each) {
    return layouts.kind_of(each) == kind && layouts.wrapper_kind_of(each) == 0;
  };
  if (kind == 0 || !std::ranges::all_of(members->second, fits)) return std::nullopt;
  return range_of_kind(kind, layouts);
}

ClassId Classes::fresh() {
  parents_.push_back(parents_.size());
  return parents_.back();
}

ClassId Classes::find(ClassId id) const {
  while (parents_[id] != id) id = parents_[id] = parents_[parents_[id]];
  return id;
}

void Classes::unite(ClassId a, ClassId b) {
  const ClassId first = find(a);
  const ClassId second = find(b);
  if (std::max(first, second) >= sort_count_)
    parents_[std::max(first, second)] = std::min(first, second);
}

}  // namespace trsc::optimize
