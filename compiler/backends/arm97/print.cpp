#include "backends/arm97/print.h"

#include <fmt/format.h>

#include <unordered_map>

#include "backends/arm97/forms.h"
#include "rules/names.h"
#include "rules/print.h"

namespace trsc::arm97 {
namespace {

/// Numbers a minimal rule's variables from the left.
class Renumbering {
 public:
  explicit Renumbering(rules::Terms& terms) : terms_(terms) {}

  rules::Rule rule(const Rule& minimal) && {
    result_.left = term(minimal.left);
    result_.right = term(minimal.right);
    return std::move(result_);
  }

 private:
  TermId term(TermId old) {
    if (terms_.kind(old) != rules::Kind::Variable) {
      TermIds arguments = terms_.children(old);
      for (TermId& argument : arguments) argument = term(argument);
      return terms_.with_children(old, arguments);
    }
    const auto [entry, is_new] = numbers_.try_emplace(old, numbers_.size());
    if (is_new) result_.variables.emplace_back().name = fmt::format("X{}", numbers_.size());
    return terms_.make(rules::Kind::Variable, entry->second);
  }

  rules::Terms& terms_;
  rules::Rule result_;
  std::unordered_map<TermId, std::uint32_t> numbers_;
};

/// Without sorts a name has one arity, so a namesake gets primes.
rules::Signature unsorted_signature(const System& system) {
  std::unordered_map<std::string, SymbolId> owners;
  for (SymbolId id = 0; id < system.symbols.size(); ++id)
    owners.emplace(system.symbols[id].name, id);
  rules::Signature signature;
  for (SymbolId id = 0; id < system.symbols.size(); ++id) {
    rules::Symbol& symbol = signature.symbols.emplace_back();
    symbol.name = system.symbols[id].name;
    symbol.arity = system.symbols[id].arity;
    while (owners.emplace(symbol.name, id).first->second != id) symbol.name += '\'';
  }
  return signature;
}

}  // namespace

std::string print(const System& system, const rules::Specification& source,
                  Diagnostics& diagnostics) {
  rules::Specification minimal;
  minimal.name = source.name;
  minimal.signature = unsorted_signature(system);
  minimal.terms = system.terms;
  minimal.evals = source.evals;
  minimal.order = rules::Order::Specificity;
  std::vector<std::string> forms;
  for (const auto& [function, rules] : system.functions) {
    for (const Rule& rule : rules) {
      minimal.rules.push_back(Renumbering(minimal.terms).rule(rule));
      forms.push_back(fmt::format("M{}", static_cast<int>(form_of(system, rule).value().type)));
    }
  }
  std::string loci;
  for (SymbolId id = 0; id < system.symbols.size(); ++id) {
    const std::string& name = minimal.signature.symbols[id].name;
    loci += fmt::format("%% locus({}) = {}\n",
                        rules::is_plain_name(name) ? name : rules::between_quotes(name),
                        system.symbols[id].locus);
  }
  return loci + rules::print(minimal, diagnostics, forms);
}

}  // namespace trsc::arm97
