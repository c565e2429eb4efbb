#include "lower/functions/applications.h"

#include "rules/analysis/rule_builder.h"

namespace trsc::lower {
namespace {

using rules::SymbolId;

std::vector<TermId> joined(std::vector<TermId> first, const std::vector<TermId>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

template <class Visit>
void Applications::for_each_extension(const std::string& shape, std::size_t count,
                                      Visit visit) const {
  for (SymbolId declared = 0; declared < families_.size(); ++declared) {
    const std::vector<SymbolId>& members = families_.members(declared);
    for (std::size_t held = 0; held + count < members.size(); ++held) {
      if (members[held] == Families::none || members[held + count] == Families::none) continue;
      if (!families_.may_have_shape(members[held], shape)) continue;
      rules::RuleBuilder builder(terms_, specification_.signature.symbols[declared].place);
      const std::vector<TermId> earlier = builder.variables(held);
      const std::vector<TermId> later = builder.variables(count);
      visit(builder, terms_.apply(members[held], earlier), later,
            terms_.apply(members[held + count], joined(earlier, later)));
    }
  }
}

TermId Applications::apply(const std::string& shape, const std::vector<TermId>& parts) {
  const std::size_t count = parts.size() - 1;
  const auto [entry, is_new] = appliers_.try_emplace({shape, count});
  if (is_new) {
    const SymbolId id = entry->second =
        specification_.signature.add_hidden("(apply)", static_cast<unsigned>(parts.size()));
    specification_.signature.symbols[id].origin.maker = rules::Origin::Maker::Applications;
    for_each_extension(shape, count,
                       [&](rules::RuleBuilder& builder, TermId function,
                           const std::vector<TermId>& later, TermId whole) {
                         rules_.push_back(builder.finish(id, joined({function}, later), whole));
                       });
    // The function is one that only input terms know, such as a variable of an open term.
    rules::RuleBuilder unknown(terms_);
    const std::vector<TermId> patterns = unknown.variables(parts.size());
    TermId result = patterns[0];
    for (std::size_t i = 1; i <= count; ++i) {
      result = unknown.primitive(rules::Builtin::term_extend, {result, patterns[i]});
    }
    rules_.push_back(unknown.finish(id, patterns, result));
  }
  return terms_.apply(entry->second, parts);
}

rules::Condition Applications::match(const std::string& shape, const std::vector<TermId>& parts,
                                     TermId term) {
  const auto [entry, is_new] = splitters_.try_emplace({shape, parts.size() - 1});
  auto& symbols = entry->second;
  if (is_new) {
    symbols = {specification_.signature.add_hidden("(split)", 1),
               specification_.signature.add_hidden("(parts)", static_cast<unsigned>(parts.size()))};
    for_each_extension(
        shape, parts.size() - 1,
        [&](rules::RuleBuilder& builder, TermId function, const std::vector<TermId>& later,
            TermId whole) {
          const TermId built = terms_.build(terms_.value(function), terms_.children(function));
          rules_.push_back(builder.finish(symbols.first, {whole},
                                          terms_.apply(symbols.second, joined({built}, later))));
        });
  }
  return {rules::Condition::Form::Match,
          terms_.apply(symbols.second, parts),
          terms_.apply(symbols.first, {term}),
          {}};
}

}  // namespace trsc::lower
