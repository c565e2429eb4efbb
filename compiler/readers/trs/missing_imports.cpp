#include "readers/trs/missing_imports.h"

#include <fmt/format.h>

#include <map>

#include "rules/builtins.h"

namespace trsc::readers::trs {
namespace {

/// The module's operations that the tree names and does not define, with their arities.
std::map<syntax::NameId, unsigned> undefined_operations(const syntax::Tree& tree,
                                                        std::string_view declarations) {
  std::map<syntax::NameId, unsigned> found;
  for (const rules::Primitive& primitive : rules::all_primitives()) {
    const auto name = tree.names.find(primitive.name);
    if (name && declarations.find(fmt::format(" {}", primitive.name)) != std::string_view::npos)
      found[*name] = primitive.operand_count();
  }
  for (const syntax::Module& module : tree.modules) {
    for (const syntax::Function& function : module.functions) found.erase(function.name.id);
    for (const syntax::Rule& rule : module.rules) found.erase(tree.nodes[rule.left.begin].name);
  }
  return found;
}

/// The terms that are rewritten, or may be.
std::vector<syntax::Term> rewritten_terms(const syntax::Tree& tree) {
  std::vector<syntax::Term> terms;
  for (const syntax::Module& module : tree.modules) {
    for (const syntax::Rule& rule : module.rules) {
      for (const syntax::Condition& condition : rule.conditions)
        terms.insert(terms.end(), {condition.left, condition.right});
      terms.push_back(rule.right);
    }
    terms.insert(terms.end(), module.evals.begin(), module.evals.end());
  }
  return terms;
}

}  // namespace

void warn_of_missing_import(const syntax::Tree& tree, std::string_view module,
                            std::string_view declarations, Diagnostics& diagnostics) {
  const std::map<syntax::NameId, unsigned> arities = undefined_operations(tree, declarations);
  if (arities.empty() || tree.lacks_import) return;
  for (const syntax::Term term : rewritten_terms(tree)) {
    for (std::uint32_t i = term.begin; i < term.end; ++i) {
      const syntax::Node& node = tree.nodes[i];
      const auto known = arities.find(node.name);
      if (node.form != syntax::Node::Form::Name || known == arities.end() ||
          known->second != node.arity) {
        continue;
      }
      diagnostics.warning(tree.place(term, i - term.begin),
                          fmt::format("'{}' has no rules here; the built-in one needs 'imports {}'",
                                      tree.names[node.name], module),
                          {{}, {Fix::import(tree.place(term), std::string(module))}});
      return;
    }
  }
}

}  // namespace trsc::readers::trs
