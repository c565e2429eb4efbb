#include "lower/open/counterparts.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <tuple>

#include "rules/analysis/calls.h"

namespace trsc::lower {
namespace {

using rules::SymbolId;
using Maker = rules::Origin::Maker;

std::vector<bool> functions_of(const rules::Specification& lowered) {
  std::vector<bool> is_function(lowered.signature.symbols.size());
  for (const rules::Rule& rule : lowered.rules) is_function[lowered.terms.value(rule.left)] = true;
  return is_function;
}

/// The base's symbols, by what their counterparts have in common with them.
class BaseSymbols {
 public:
  explicit BaseSymbols(const rules::Signature& signature) {
    for (SymbolId id = 0; id < signature.symbols.size(); ++id) {
      const rules::Symbol& symbol = signature.symbols[id];
      if (symbol.origin.maker == Maker::Text)
        by_place_[{symbol.name, symbol.arity, symbol.place.file, symbol.place.offset}] = id;
      if (!symbol.hidden) by_name_[{symbol.name, symbol.arity}] = id;
      if (symbol.origin.maker == Maker::Functions || symbol.origin.maker == Maker::Memo)
        by_source_[{symbol.origin.maker, symbol.origin.source.value(), symbol.arity}] = id;
    }
  }

  std::optional<SymbolId> at(const rules::Symbol& symbol, std::uint32_t file) const {
    return find(by_place_, {symbol.name, symbol.arity, file, symbol.place.offset});
  }
  std::optional<SymbolId> named(const rules::Symbol& symbol) const {
    return find(by_name_, {symbol.name, symbol.arity});
  }
  std::optional<SymbolId> made_from(const rules::Symbol& symbol, SymbolId source) const {
    return find(by_source_, {symbol.origin.maker, source, symbol.arity});
  }

 private:
  template <class Map>
  static std::optional<SymbolId> find(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found == map.end() ? std::nullopt : std::optional(found->second);
  }

  std::map<std::tuple<std::string, unsigned, std::uint32_t, std::uint32_t>, SymbolId> by_place_;
  std::map<std::pair<std::string, unsigned>, SymbolId> by_name_;
  std::map<std::tuple<Maker, SymbolId, unsigned>, SymbolId> by_source_;
};

std::string describe_change(const rules::Symbol& before, const rules::Symbol& after) {
  if (after.builtin != before.builtin) return "makes it a built-in operation";
  if (after.memo != before.memo || after.total != before.total || after.partial != before.partial ||
      after.external != before.external)
    return "changes its attributes";
  return after.is_open && !before.is_open ? "opens it" : "";
}

}  // namespace

// A place comes first, since a private function has the name that another module may use too.
Counterparts::Counterparts(const Stages& base, const Stages& whole)
    : is_base_function(functions_of(base.lowered)) {
  for (const SourceFile& file : whole.sources.files()) {
    const auto& own = base.sources.files();
    const auto found = std::ranges::find(own, file.text, &SourceFile::text);
    base_files.emplace_back();
    if (found != own.end()) base_files.back() = static_cast<std::uint32_t>(found - own.begin());
  }
  const std::vector<rules::Symbol>& symbols = whole.lowered.signature.symbols;
  const BaseSymbols known(base.lowered.signature);
  const std::vector<bool> is_function = functions_of(whole.lowered);
  std::set<SymbolId> taken;
  base_symbols.resize(symbols.size());
  const auto pair = [&](SymbolId id, std::optional<SymbolId> found) {
    // The base lacks the rules of a library's or a private function that nothing there calls.
    const bool is_left_out =
        found && is_function[id] && !is_base_function[*found] &&
        (symbols[id].hidden || symbols[id].library != rules::LibraryRole::None);
    if (found && !is_left_out && !base_symbols[id] && taken.insert(*found).second)
      base_symbols[id] = found;
  };
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    if (symbols[id].origin.maker == Maker::Text && is_in_base(symbols[id].place))
      pair(id, known.at(symbols[id], base_files[symbols[id].place.file].value()));
  }
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    const std::optional<SymbolId> source = symbols[id].origin.source;
    if (symbols[id].origin.maker == Maker::Text) {
      if (!symbols[id].hidden) pair(id, known.named(symbols[id]));
    } else if (source && base_symbols[*source]) {
      pair(id, known.made_from(symbols[id], base_symbols[*source].value()));
    }
  }
}

void check_plug_in(const Stages& base, const Stages& whole, const Counterparts& counterparts,
                   Diagnostics& diagnostics) {
  const std::vector<rules::Symbol>& symbols = whole.read.signature.symbols;
  const std::vector<rules::Symbol>& base_symbols = base.read.signature.symbols;
  std::vector<bool> is_paired(base_symbols.size());
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    const std::optional<SymbolId> own = counterparts.base_symbols[id];
    const rules::Symbol& symbol = symbols[id];
    if (!own && (symbol.external || symbol.is_open)) {
      diagnostics.error(symbol.place,
                        fmt::format("'{}' is a plug-in's own, so it can't be {}", symbol.name,
                                    symbol.external ? "{extern}" : "open"));
    }
    if (!own || *own >= base_symbols.size()) continue;
    is_paired[*own] = true;
    if (const std::string change = describe_change(base_symbols[*own], symbol); !change.empty()) {
      diagnostics.error(symbol.place,
                        fmt::format("the base has '{}', and the plug-in {}", symbol.name, change));
    }
  }
  std::set<SymbolId> reported;
  for (const rules::Rule& rule : whole.read.rules) {
    const SymbolId head = whole.read.terms.value(rule.left);
    if (counterparts.is_in_base(rule.place) || !counterparts.base_symbols[head] ||
        symbols[head].is_open || !reported.insert(head).second)
      continue;
    diagnostics.error(rule.place, fmt::format("the base has not left '{0}' open; it would need "
                                              "'options open={0}'",
                                              symbols[head].name));
  }
  // Such as the constant `0`, which a plug-in's `imports Int` turns into an integer.
  std::vector<SymbolId> functions;
  for (const rules::Rule& rule : base.read.rules)
    functions.push_back(base.read.terms.value(rule.left));
  const std::vector<bool> is_used = rules::reachable_symbols(base.read, functions, {}, true);
  for (SymbolId id = 0; id < base_symbols.size(); ++id) {
    const rules::Symbol& symbol = base_symbols[id];
    if (is_used[id] && !is_paired[id] && !symbol.hidden &&
        symbol.library == rules::LibraryRole::None) {
      diagnostics.error(
          {},
          fmt::format("the base's symbol '{}' means something else in the plug-in", symbol.name));
    }
  }
}

}  // namespace trsc::lower
