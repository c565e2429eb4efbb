#include "readers/resolve/declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/resolve/axioms.h"
#include "readers/resolve/declared_sorts.h"
#include "rules/names.h"

namespace trsc::readers::resolve {

Declarations::Declarations(const syntax::Tree& tree, rules::Signature& signature,
                           Diagnostics& diagnostics)
    : tree_(tree),
      signature_(signature),
      diagnostics_(diagnostics),
      sorts_(signature),
      entries_(tree.names.size()),
      overloading_(std::ranges::any_of(tree.modules, &syntax::Module::allows_overloading)) {
  for (const syntax::Module& module : tree.modules) {
    declare_sorts(module);
    for (const syntax::Rule& rule : module.rules) {
      const syntax::Node& top = tree.nodes[rule.left.begin];
      if (top.form != syntax::Node::Form::List) entries_[top.name].has_rules = true;
    }
  }
  for (std::size_t module = 0; module < tree.modules.size(); ++module) {
    declare_subsorts(tree.modules[module]);
    for (const auto& function : tree.modules[module].functions) declare(function, module);
  }
  if (tree.has_library) find_full_arities();
  link_constructors();
  if (tree.integers) signature.integer_sort = sorts_.named("Int");
  if (tree.strings) signature.string_sort = sorts_.named("String");
}

/// A left side decides; else the first pattern with arguments; else the use with the most.
void Declarations::find_full_arities() {
  enum Evidence : std::uint8_t { use, pattern, left_side };
  std::vector<Evidence> found(entries_.size());
  const auto note = [&](const syntax::Node& node, Evidence evidence) {
    if (node.form == syntax::Node::Form::List || node.form == syntax::Node::Form::String) return;
    unsigned& arity = entries_[node.name].full_arity;
    if (evidence > found[node.name] || (found[node.name] == use && node.arity > arity)) {
      found[node.name] = evidence;
      arity = node.arity;
    }
  };
  for (const syntax::Module& module : tree_.modules) {
    for (const syntax::Rule& rule : module.rules) note(tree_.nodes[rule.left.begin], left_side);
    module.for_each_term([&](syntax::Term term, bool is_pattern) {
      for (std::uint32_t i = term.begin; i < term.end; ++i)
        note(tree_.nodes[i], is_pattern && tree_.nodes[i].arity > 0 ? pattern : use);
    });
  }
}

void Declarations::link_constructors() {
  for (const auto& [name, traits] : tree_.traits) {
    if (!traits.stands_for || symbols(name).empty()) continue;
    signature_.symbols[symbols(name)[0]].origin.source = symbols(*traits.stands_for).at(0);
  }
}

const syntax::Function* Declarations::declaration(rules::SymbolId symbol) const {
  const auto found = written_.find(symbol);
  return found == written_.end() ? nullptr : found->second;
}

void Declarations::declare_subsorts(const syntax::Module& module) {
  for (const auto& [lower_name, upper_name] : module.subsorts) {
    const auto lower = sort({.name = lower_name}, module);
    const auto upper = sort({.name = upper_name}, module);
    if (lower && upper && !sorts_.add_subsort(*lower, *upper)) {
      diagnostics_.error(lower_name.place, fmt::format("'{} < {}' makes a cycle of subsorts",
                                                       sorts_[*lower].name, sorts_[*upper].name));
    }
  }
}

std::optional<rules::Profile> Declarations::profile(const syntax::Function& function,
                                                    const syntax::Module& module) {
  if (!function.result) return std::nullopt;
  rules::Profile profile;
  for (const syntax::Sort& written : function.arguments) {
    if (const auto argument = sort(written, module)) profile.arguments.push_back(*argument);
  }
  const auto result = sort(*function.result, module);
  if (!result || profile.arguments.size() != function.arity) return std::nullopt;
  profile.result = *result;
  return profile;
}

void Declarations::declare(const syntax::Function& function, std::size_t module) {
  const std::string& name = tree_.names[function.name.id];
  if (tree_.integers && !function.name.barred && rules::is_numeral(name)) {
    diagnostics_.error(function.name.place,
                       fmt::format("'{0}' is an integer, since Int is imported; a symbol of that "
                                   "name is written '|{0}|'",
                                   name),
                       {{}, {Fix::replace(function.name.place, name, rules::between_bars(name))}});
  }
  Entry& entry = entries_[function.name.id];
  entry.modules.push_back(module);
  const auto arity_of = [&](rules::SymbolId id) { return signature_.symbols[id].arity; };
  const auto known = std::ranges::find(entry.symbols, function.arity, arity_of);
  rules::SymbolId id = 0;
  if (known != entry.symbols.end()) {
    id = *known;
  } else {
    if (!entry.symbols.empty() && !overloading_) {
      report_conflict(function, signature_.symbols[entry.symbols[0]],
                      "another number of arguments");
    }
    id = add_symbol(function.name, function.arity);
    signature_.symbols[id].lazy_arguments = function.lazy_arguments;
  }
  merge(function, profile(function, tree_.modules[module]), signature_.symbols[id]);
  if (!function.result) return;
  const bool is_generic = function.is_generic();
  const auto [first, is_first] = written_.try_emplace(id, &function);
  if (!is_first && (is_generic || generic_.contains(id)) &&
      (first->second == nullptr || scheme_text(*first->second) != scheme_text(function))) {
    report_conflict(function, signature_.symbols[id], "other sorts");
  }
  if (is_generic) generic_.insert(id);
  if (signature_.symbols[id].profiles.size() > 1) first->second = nullptr;
}

void Declarations::merge(const syntax::Function& function, std::optional<rules::Profile> profile,
                         rules::Symbol& symbol) {
  declare_axioms(function, profile, signature_, symbol, diagnostics_);
  if (symbol.lazy_arguments != function.lazy_arguments) {
    report_conflict(function, symbol, "other lazy arguments");
  }
  symbol.memo = symbol.memo || function.memo;
  symbol.external = symbol.external || function.external;
  symbol.total = symbol.total || function.total;
  symbol.partial = symbol.partial || function.partial;
  if (symbol.total && symbol.partial && (function.total || function.partial)) {
    diagnostics_.error(function.name.place,
                       fmt::format("'{}' can't be both total and partial", symbol.name));
  }
  if (function.builtin != rules::Builtin::none) symbol.builtin = function.builtin;
  if (!profile || std::ranges::count(symbol.profiles, *profile) > 0) return;
  if (!symbol.profiles.empty() && !overloading_) report_conflict(function, symbol, "other sorts");
  symbol.profiles.push_back(std::move(*profile));
}

void Declarations::report_conflict(const syntax::Function& function, const rules::Symbol& symbol,
                                   const char* difference) {
  diagnostics_.error(function.name.place,
                     fmt::format("'{}' is declared again, with {}", symbol.name, difference));
  diagnostics_.note(symbol.place, "its first declaration");
}

rules::SymbolId Declarations::add_symbol(syntax::Name name, unsigned arity) {
  rules::Symbol symbol;
  symbol.name = tree_.names[name.id];
  symbol.arity = arity;
  symbol.place = name.place;
  if (const auto found = tree_.traits.find(name.id); found != tree_.traits.end()) {
    symbol.hidden = found->second.hidden;
    symbol.library = found->second.library;
    symbol.syntax = found->second.syntax;
    symbol.origin.is_predefined = symbol.library != rules::LibraryRole::None;
  }
  return entries_[name.id].symbols.emplace_back(signature_.add(std::move(symbol)));
}

std::vector<std::string> Declarations::symbol_names() const {
  std::vector<std::string> names;
  names.reserve(signature_.symbols.size());
  for (const rules::Symbol& symbol : signature_.symbols) {
    if (!symbol.hidden) names.push_back(symbol.name);
  }
  return names;
}

bool Declarations::may_be_lost(syntax::NameId name) const {
  return tree_.lacks_import || tree_.lost_declarations.contains(name);
}

Advice Declarations::suggestion(const std::string& name, Place place,
                                const std::function<std::vector<std::string>()>& candidates) {
  // Each search reads every name, and only so many errors are shown.
  constexpr unsigned max_searches = 100;
  if (++suggestions_ > max_searches) return {};
  return did_you_mean(place, name, candidates());
}

}  // namespace trsc::readers::resolve
