#include "lower/library/specialiser.h"

#include <algorithm>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::library {
namespace {

bool is_traversal(LibraryRole role) {
  return role == LibraryRole::BottomUp || role == LibraryRole::TopDown ||
         role == LibraryRole::Collect || role == LibraryRole::Exhaustively;
}

}  // namespace

Specialiser::Specialiser(Workshop& workshop) : shop_(workshop), terms_(workshop.terms) {
  find_function_parameters();
  for (Rule& rule : shop_.specification.transitions) specialise(rule);
  for (TermId& eval : shop_.specification.evals) eval = specialised(eval, {});
}

/// A parameter that is applied, or passed on to such a parameter. No function has two.
void Specialiser::find_function_parameters() {
  for (std::size_t known = SIZE_MAX; known != parameters_.size();) {
    known = parameters_.size();
    for (SymbolId id = 0; id < shop_.written_symbols(); ++id) {
      const LibraryRole role = shop_.symbol(id).library;
      if ((role != LibraryRole::Public && role != LibraryRole::Helper) || parameters_.contains(id))
        continue;
      for (Rule rule : shop_.rules_of(id)) {
        const TermList own = terms_.children(rule.left);
        const auto note = [&](TermId term) {
          const auto callee = terms_.kind(term) == Kind::Apply
                                  ? parameters_.find(terms_.value(term))
                                  : parameters_.end();
          const bool is_passed = callee != parameters_.end() && callee->second < terms_.arity(term);
          if (!is_passed && terms_.kind(term) != Kind::ApplyVariable) return;
          const auto found =
              std::ranges::find(own, terms_.child(term, is_passed ? callee->second : 0));
          if (found != own.end()) parameters_[id] = static_cast<unsigned>(found - own.begin());
        };
        for (const TermId* place : rewritten_places(rule)) for_each_subterm(terms_, *place, note);
      }
    }
  }
}

void Specialiser::run() {
  std::vector<Rule>& rules = shop_.specification.rules;
  for (; rules_seen_ < rules.size(); ++rules_seen_) {
    Rule rule = std::move(rules[rules_seen_]);
    specialise(rule);
    rules[rules_seen_] = std::move(rule);
  }
}

void Specialiser::specialise(Rule& rule) {
  for (TermId* const place : rewritten_places(rule)) *place = specialised(*place, rule);
}

TermId Specialiser::specialised(TermId root, const Rule& rule) {
  std::unordered_map<TermId, TermId> known;
  return fold_term(terms_, root, known, [&](TermId term, const TermList& parts) {
    const auto call = terms_.kind(term) == Kind::Apply
                          ? specialised_call(terms_.value(term), parts, rule)
                          : std::nullopt;
    return call ? *call : terms_.with_children(term, parts);
  });
}

/// A partial application that is a value as it stands.
bool Specialiser::is_known_function(TermId term) {
  if (terms_.kind(term) != Kind::Apply || terms_.value(term) >= shop_.written_symbols())
    return false;
  const rules::Symbol& function = shop_.symbol(terms_.value(term));
  return terms_.arity(term) < function.arity && !function.is_lazy() &&
         std::ranges::all_of(shop_.rules_of(terms_.value(term)), [&](const Rule& rule) {
           return terms_.arity(rule.left) > terms_.arity(term);
         });
}

std::optional<TermId> Specialiser::specialised_call(SymbolId callee, TermList arguments,
                                                    const Rule& rule) {
  const LibraryRole role = shop_.symbol(callee).library;
  const auto parameter = parameters_.find(callee);
  if (!is_traversal(role) && parameter == parameters_.end()) return std::nullopt;
  if (arguments.size() != shop_.symbol(callee).arity) return std::nullopt;
  const TermId closure = arguments[is_traversal(role) ? 0 : parameter->second];
  if (!is_known_function(closure)) return std::nullopt;
  const SymbolId function = terms_.value(closure);
  const Key key{callee, function, terms_.arity(closure)};
  if (!is_traversal(role)) {
    const SymbolId own = copy(key);
    return terms_.apply(own, with_closure(callee, std::move(arguments), closure));
  }
  const auto [entry, is_new] = traversals_.try_emplace(key);
  // A plug-in may bring rules and constructors that a traversal which is written out would miss.
  if (is_new && !shop_.specification.signature.has_open_functions() &&
      terms_.arity(closure) + 1 == shop_.symbol(function).arity) {
    if (auto cases = shop_.cases_of(function))
      entry->second = std::make_unique<Traversal>(shop_, callee, function, std::move(*cases));
  }
  if (!entry->second) return std::nullopt;
  return entry->second->call(terms_.children(closure), arguments[1],
                             shop_.sort_of(arguments[1], rule));
}

/// The arguments of the callee's copy.
TermList Specialiser::with_closure(SymbolId callee, TermList arguments, TermId closure) {
  const auto place = arguments.begin() + parameters_.at(callee);
  *place = closure;
  if (shop_.symbol(callee).library == LibraryRole::Public) return arguments;
  arguments.erase(place);
  return terms_.children(closure) + arguments;
}

SymbolId Specialiser::copy(const Key& key) {
  if (const auto known = copies_.find(key); known != copies_.end()) return known->second;
  const auto [callee, function, held] = key;
  rules::Symbol symbol = shop_.symbol(callee);
  if (symbol.library != LibraryRole::Public) symbol.arity += held - 1;
  symbol.origin.source =
      symbol.library == LibraryRole::Public ? std::optional(callee) : std::nullopt;
  symbol.origin.is_predefined = false;
  symbol.hidden = true;
  const SymbolId own = copies_[key] = shop_.specification.signature.add(std::move(symbol));
  for (const Rule& general : shop_.rules_of(callee)) {
    RuleBuilder builder(terms_, general);
    const TermId parameter = terms_.child(general.left, parameters_.at(callee));
    const TermId closure = terms_.apply(function, builder.variables(held));
    std::unordered_map<TermId, TermId> known{{parameter, closure}};
    for (TermId* const place : rewritten_places(builder.rule())) {
      *place = fold_term(terms_, *place, known, [&](TermId term, const TermList& parts) {
        if (terms_.kind(term) != Kind::ApplyVariable || parts[0] != closure)
          return terms_.with_children(term, parts);
        return terms_.apply(terms_.value(closure),
                            terms_.children(closure) + TermList(parts.begin() + 1, parts.end()));
      });
    }
    shop_.add(builder.finish(own, with_closure(callee, terms_.children(general.left), closure),
                             builder.rule().right));
  }
  return own;
}

}  // namespace trsc::lower::library
