#include "readers/trs/exports.h"

#include <fmt/format.h>

#include "rules/names.h"

namespace trsc::readers::trs {
namespace {

/// What the imports declare and leave to others, as Int does with `int_div`.
NameSet functions_left_to(const syntax::Tree& tree, std::size_t importer) {
  NameSet found;
  const std::vector<bool> visible = tree.visible_modules(importer);
  for (std::size_t i = 0; i < visible.size(); ++i) {
    if (!visible[i] || i == importer || tree.modules[i].is_library) continue;
    const NameSet defined = defined_names(tree, tree.modules[i]);
    for (const syntax::Function& function : tree.modules[i].functions) {
      if (!defined.contains(function.name.id)) found.insert(function.name.id);
    }
  }
  return found;
}

void check_exports(const syntax::Tree& tree, std::size_t exporter, Diagnostics& diagnostics) {
  NameSet known;
  const std::vector<bool> visible = tree.visible_modules(exporter);
  for (std::size_t i = 0; i < visible.size(); ++i) {
    if (!visible[i]) continue;
    for (const syntax::Function& function : tree.modules[i].functions)
      known.insert(function.name.id);
    for (const syntax::Name& sort : tree.modules[i].sorts) known.insert(sort.id);
    for_each_name(tree, tree.modules[i],
                  [&](const syntax::Node& node, bool /*is_pattern*/) { known.insert(node.name); });
  }
  for (const syntax::Name& name : tree.modules[exporter].exports.value()) {
    if (known.contains(name.id)) continue;
    std::vector<std::string> functions;
    for (const syntax::NameId id : defined_names(tree, tree.modules[exporter]))
      functions.push_back(tree.names[id]);
    std::ranges::sort(functions);
    diagnostics.error(
        name.place,
        fmt::format("'{}' is exported, but this module has no such function", tree.names[name.id]),
        did_you_mean(name.place, tree.names[name.id], functions));
  }
}

void rename_own_functions(syntax::Tree& tree, std::size_t index, NameSet shared, bool is_main) {
  syntax::Module& module = tree.modules[index];
  shared.merge(functions_left_to(tree, index));
  for (const syntax::Name& name : module.exports.value()) shared.insert(name.id);
  std::unordered_map<syntax::NameId, syntax::NameId> own;
  for (const syntax::Rule& rule : module.rules) {
    const auto name = defined_name(tree, rule);
    if (!name || shared.contains(*name) || own.contains(*name)) continue;
    // A variable or a numeral is reported later, for what it is.
    const syntax::Node& top = tree.nodes[rule.left.begin];
    const std::string text = tree.names[*name];
    if (top.form == syntax::Node::Form::Name && !top.parentheses &&
        (rules::looks_like_variable(text) || rules::is_numeral(text))) {
      continue;
    }
    own[*name] = tree.names.add_private(text);
    tree.traits[is_main ? *name : own[*name]] = {.hidden = true, .syntax = {RTRS_SYNTAX_SHOWN}};
    tree.kept_private.try_emplace(*name, tree.place(rule.left));
  }
  const auto rename = [&](syntax::NameId& name) {
    if (const auto found = own.find(name); found != own.end()) name = found->second;
  };
  for_each_name(tree, module, [&](syntax::Node& node, bool /*is_pattern*/) {
    if (!node.is_notation) rename(node.name);
  });
  for (syntax::Function& function : module.functions) rename(function.name.id);
}

}  // namespace

void keep_names_private(syntax::Tree& tree, const NameSet& open, bool is_plug_in,
                        Diagnostics& diagnostics) {
  const bool is_whole = !diagnostics.has_errors();
  for (std::size_t i = 0; i < tree.modules.size(); ++i) {
    if (!tree.modules[i].exports) continue;
    if (is_whole) check_exports(tree, i, diagnostics);
    rename_own_functions(tree, i, open, i + 1 == tree.modules.size() && !is_plug_in);
  }
}

}  // namespace trsc::readers::trs
