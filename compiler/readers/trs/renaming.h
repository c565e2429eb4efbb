#pragma once

#include <unordered_set>

#include "readers/syntax/tree.h"

/// Modules share one set of symbols. A module gets one of its own by a name that no other can
/// spell.
namespace trsc::readers::trs {

using NameSet = std::unordered_set<syntax::NameId>;

inline bool has_name(const syntax::Node& node) {
  return node.form == syntax::Node::Form::Name || node.form == syntax::Node::Form::BarredName;
}

/// Gives `visit` each node with a name, and whether it is in a pattern.
template <class AnyTree, class Visit>
void for_each_name(AnyTree& tree, const syntax::Module& module, Visit visit) {
  const auto visit_term = [&](syntax::Term term, bool is_pattern) {
    for (std::uint32_t i = term.begin; i < term.end; ++i) {
      if (has_name(tree.nodes[i])) visit(tree.nodes[i], is_pattern);
    }
  };
  module.for_each_term(visit_term);
  for (const syntax::Fragment& fragment : module.fragments) visit_term(fragment.names, false);
}

/// The name that a rule is a rule for. A transition has none.
inline std::optional<syntax::NameId> defined_name(const syntax::Tree& tree,
                                                  const syntax::Rule& rule) {
  const syntax::Node& top = tree.nodes[rule.left.begin];
  if (rule.is_transition || !has_name(top) || top.is_notation) return std::nullopt;
  return top.name;
}

inline NameSet defined_names(const syntax::Tree& tree, const syntax::Module& module) {
  NameSet found;
  for (const syntax::Rule& rule : module.rules) {
    if (const auto name = defined_name(tree, rule)) found.insert(*name);
  }
  return found;
}

}  // namespace trsc::readers::trs
