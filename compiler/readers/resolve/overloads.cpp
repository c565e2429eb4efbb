#include "readers/resolve/overloads.h"

#include <algorithm>

namespace trsc::readers::resolve {
namespace {

/// The sorts that a term may have. With none, it may have any.
struct Possible {
  std::vector<SortId> sorts;
  bool is_list = false;

  bool allows(SortId wanted, const SortTable& table) const {
    if (sorts.empty()) return !is_list || table.is_list(wanted);
    return std::ranges::any_of(sorts, [&](SortId sort) { return table.connected(sort, wanted); });
  }
};

Possible possible_without_profile(Meaning meaning, std::size_t arity, Declarations& declarations,
                                  const std::vector<RuleVariable>& variables) {
  std::optional<SortId> sort;
  if (meaning.form == Meaning::Form::Integer) sort = declarations.signature().integer_sort;
  if (meaning.form == Meaning::Form::String) sort = declarations.signature().string_sort;
  if (meaning.form == Meaning::Form::Variable) sort = variables[meaning.value].variable.sort;
  const auto applied =
      sort ? declarations.sorts().with_arguments({{}, *sort}, arity) : std::nullopt;
  if (applied) return {{applied->result}};
  return {{}, meaning.form == Meaning::Form::List || meaning.spliced};
}

}  // namespace

ViableProfiles::ViableProfiles(Declarations& declarations, const ResolvedTerm& resolved,
                               const std::vector<RuleVariable>& variables) {
  const auto& symbols = declarations.signature().symbols;
  const auto is_overloaded = [&](Meaning meaning) {
    return meaning.form == Meaning::Form::Symbol && symbols[meaning.value].profiles.size() > 1;
  };
  if (std::ranges::none_of(resolved.meanings, is_overloaded)) return;
  ruled_out_.resize(resolved.meanings.size());
  std::vector<Possible> finished;  // Read backwards, a node's first child is on top.
  const auto takes_children = [&](const rules::Profile& profile) {
    return std::equal(profile.arguments.begin(), profile.arguments.end(), finished.rbegin(),
                      [&](SortId wanted, const Possible& child) {
                        return child.allows(wanted, declarations.sorts());
                      });
  };
  for (std::size_t node = resolved.meanings.size(); node-- > 0;) {
    const Meaning meaning = resolved.meanings[node];
    const std::size_t arity = declarations.tree().nodes[resolved.term.begin + node].arity;
    Possible possible = possible_without_profile(meaning, arity, declarations, variables);
    const bool is_symbol = meaning.form == Meaning::Form::Symbol;
    for (std::size_t i = 0; is_symbol && i < symbols[meaning.value].profiles.size(); ++i) {
      const auto profile =
          declarations.sorts().with_arguments(symbols[meaning.value].profiles[i], arity);
      if (profile && (!is_overloaded(meaning) || takes_children(*profile))) {
        possible.sorts.push_back(profile->result);
      } else if (i < tracked) {
        ruled_out_[node] |= std::uint64_t{1} << i;
      }
    }
    finished.resize(finished.size() - arity);
    finished.push_back(std::move(possible));
  }
}

}  // namespace trsc::readers::resolve
