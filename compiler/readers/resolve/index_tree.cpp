#include "readers/resolve/index_tree.h"

#include <algorithm>

#include "readers/name_index.h"
#include "readers/resolve/resolve.h"
#include "readers/resolve/scope.h"
#include "readers/syntax/declaration_text.h"
#include "readers/syntax/operators.h"
#include "rules/names.h"

namespace trsc::readers::resolve {
namespace {

/// A symbol is known by its NameId, which a private or library function has to itself.
class TreeIndexer {
 public:
  TreeIndexer(const syntax::Tree& tree, const rules::Specification& specification, Context& context)
      : tree_(tree),
        specification_(specification),
        sources_(context.sources),
        index_(*context.index),
        declarations_(tree, scratch_signature_, scratch_diagnostics_),
        symbols_(tree.names.size()) {
    for (const auto* all : {&specification.rules, &specification.transitions}) {
      for (const rules::Rule& rule : *all) resolved_[{rule.place.file, rule.place.offset}] = &rule;
    }
  }

  void run(std::optional<syntax::Name> applied) {
    for (const syntax::Module& module : tree_.modules) add_declarations(module);
    for (std::size_t i = 0; i < tree_.modules.size(); ++i) add_terms(i);
    for (const syntax::Term term : tree_.modules.back().evals) index_.evals.push_back(extent(term));
    for (const syntax::Expectation& each : tree_.modules.back().expectations)
      index_.evals[each.eval] = spanning(index_.evals[each.eval], extent(each.expected));
    if (!applied) return;
    for (EntityId id = 0; id < index_.entities.size(); ++id) {
      const Entity& each = index_.entities[id];
      if (each.kind == Kind::Symbol && !each.is_hidden && each.name == tree_.names[applied->id])
        return index_.mentions.push_back({applied->place, id});
    }
  }

 private:
  using Kind = Entity::Kind;
  using Role = Mention::Role;
  using Offset = std::pair<std::uint32_t, std::uint32_t>;

  /// What has variables of its own.
  struct Item {
    Place extent;
    const rules::Rule* resolved = nullptr;
    bool is_fragment = false;
    std::unordered_map<syntax::NameId, EntityId> variables = {};
  };

  EntityId symbol(syntax::NameId name, const syntax::Module& module) {
    if (!symbols_[name]) {
      const bool is_private = tree_.names.find(tree_.names[name]) != name;
      const bool is_hidden = module.is_library || (is_private && &module != &tree_.modules.back());
      symbols_[name] = index_.add({Kind::Symbol, tree_.names[name], {}, is_hidden});
    }
    return *symbols_[name];
  }

  EntityId add_sort(syntax::Name name, Role role = Role::Use) {
    const EntityId sort = index_.global(Kind::Sort, tree_.names[name.id]);
    index_.mentions.push_back({name.place, sort, role});
    return sort;
  }

  void add_sorts_in(const syntax::Sort& sort) {
    for (const syntax::Sort& part : sort.parts) add_sorts_in(part);
    if (sort.form == rules::Sort::Form::Named && !sort.is_variable &&
        !syntax::is_tuple_name(tree_.names[sort.name.id])) {
      add_sort(sort.name);
    }
  }

  void add_declarations(const syntax::Module& module) {
    for (const syntax::Name name : module.sorts) {
      add_sort(name, Role::Declaration);
      index_.outline.push_back({Kind::Sort, tree_.names[name.id], {}, name.place, name.place});
    }
    for (const auto& [lower, upper] : module.subsorts) {
      const std::string text = tree_.names[lower.id] + " < " + tree_.names[upper.id];
      for (const EntityId sort : {add_sort(lower), add_sort(upper)})
        index_.entities[sort].signatures.push_back(text);
    }
    for (const syntax::Function& function : module.functions) add_function(function, module);
    for (const syntax::Function& function : module.unused_functions) add_function(function, module);
  }

  void add_function(const syntax::Function& function, const syntax::Module& module) {
    const std::string& name = tree_.names[function.name.id];
    if (module.is_library && syntax::is_tuple_name(name)) return;
    const EntityId id = symbol(function.name.id, module);
    const std::string profile = written_profile(tree_, function);
    Entity& entity = index_.entities[id];
    entity.signatures.push_back(name + profile);
    if (module.is_library) entity.is_hidden = function.is_private || function.name.barred;
    if (!module.is_library && tree_.names.find(name) == function.name.id) entity.is_hidden = false;
    const Place place = function.name.place;
    index_.mentions.push_back({place, id, Role::Declaration});
    index_.outline.push_back({Kind::Symbol, name, profile, place, place});
    for (const syntax::Sort& sort : function.arguments) add_sorts_in(sort);
    if (function.result) add_sorts_in(*function.result);
  }

  /// A REC module repeats the declarations of those before it.
  void add_variables(const syntax::Module& module) {
    declared_.clear();
    by_sort_.clear();
    for (const syntax::Variable& variable : module.variables) {
      const Place place = variable.name.place;
      const auto [entry, is_new] = declared_.try_emplace(variable.name.id);
      const auto [first, is_first] = by_place_.try_emplace({place.file, place.offset});
      if (is_new) {
        entry->second =
            is_first ? index_.add({Kind::Variable, tree_.names[variable.name.id]}) : first->second;
      }
      first->second = entry->second;
      index_.entities[entry->second].scope = {place.file, 0, UINT32_MAX};
      index_.mentions.push_back({place, entry->second, Role::Declaration});
      if (!variable.sort) continue;
      index_.entities[entry->second].sort = written_sort(tree_, *variable.sort);
      by_sort_[&*variable.sort] = entry->second;
      add_sorts_in(*variable.sort);
    }
  }

  void add_terms(std::size_t number) {
    const syntax::Module& module = tree_.modules[number];
    Scope scope(declarations_, number);
    add_variables(module);
    for (const syntax::Rule& rule : module.rules) add_rule(rule, scope);
    Item outside;
    for (const syntax::Term term : module.evals) add_term(term, scope, outside);
    for (const syntax::Expectation& each : module.expectations)
      add_term(each.expected, scope, outside);
    for (const syntax::Fragment& fragment : module.fragments) {
      Item item{.extent = fragment.place, .is_fragment = true};
      add_term(fragment.names, scope, item);
    }
    if (!module.exports) return;
    for (const syntax::Name name : *module.exports) {
      if (!symbols_[name.id] && is_sort(name.id)) {
        add_sort(name);
      } else {
        index_.mentions.push_back({name.place, symbol(name.id, module)});
      }
    }
  }

  void add_rule(const syntax::Rule& rule, Scope& scope) {
    const auto resolved = resolved_.find({rule.place.file, rule.place.offset});
    Item item{rule.place, resolved == resolved_.end() ? nullptr : resolved->second};
    const std::size_t first = index_.mentions.size();
    syntax::Module::for_each_term(
        rule, [&](syntax::Term term, bool /*is_pattern*/) { add_term(term, scope, item); });
    if (first == index_.mentions.size()) return;
    Mention& top = index_.mentions[first];
    const Entity& entity = index_.entities[top.entity];
    if (entity.kind != Kind::Symbol || tree_.nodes[rule.left.begin].is_notation ||
        top.place.offset != tree_.nodes[rule.left.begin].offset) {
      return;
    }
    top.role = Role::Rule;
    const bool has_own_name = rule.is_transition && !rule.label.empty();
    index_.add_rule(has_own_name ? '[' + rule.label + ']' : entity.name, top.place, rule.place);
  }

  void add_term(syntax::Term term, Scope& scope, Item& item) {
    using Form = syntax::Node::Form;
    for (std::uint32_t i = term.begin; i < term.end; ++i) {
      const syntax::Node& node = tree_.nodes[i];
      if (node.is_notation || node.form == Form::List || node.form == Form::String) continue;
      const NameClass meaning = scope.classify(node);
      if (meaning.form == NameClass::Form::Numeral || meaning.form == NameClass::Form::Wildcard)
        continue;
      const Place place = name_place(node, term.file);
      if (item.is_fragment && !meaning.declared && !symbols_[node.name] && is_sort(node.name)) {
        add_sort({node.name, place});
      } else if (meaning.is_variable()) {
        add_variable(node, place, meaning, item);
      } else {
        add_symbol(node, place, scope.module(), item);
      }
    }
  }

  void add_symbol(const syntax::Node& node, Place place, const syntax::Module& module,
                  const Item& item) {
    const EntityId id = symbol(node.name, module);
    Entity& entity = index_.entities[id];
    if (entity.signatures.empty() && !item.is_fragment)
      entity.signatures = {entity.name + written_profile(tree_, {.arity = node.arity})};
    index_.mentions.push_back({place, id});
  }

  void add_variable(const syntax::Node& node, Place place, const NameClass& meaning, Item& item) {
    if (const auto declared = declared_.find(node.name); declared != declared_.end())
      return index_.mentions.push_back({place, declared->second});
    const auto [entry, is_new] = item.variables.try_emplace(node.name);
    if (is_new) {
      Entity variable{.kind = Kind::Variable, .name = tree_.names[node.name], .scope = item.extent};
      if (const auto stem = by_sort_.find(meaning.written); stem != by_sort_.end()) {
        variable.stem = stem->second;
        variable.sort = index_.entities[stem->second].sort;
      } else if (item.resolved != nullptr) {
        variable.sort = inferred_sort(*item.resolved, variable.name);
      }
      entry->second = index_.add(std::move(variable));
    }
    index_.mentions.push_back({place, entry->second, is_new ? Role::Declaration : Role::Use});
  }

  std::string inferred_sort(const rules::Rule& rule, const std::string& name) const {
    constexpr std::size_t longest_search = 1000;  // Keeps a huge rule linear.
    if (rule.variables.size() > longest_search) return {};
    const auto found = std::ranges::find(rule.variables, name, &rules::Variable::name);
    if (found == rule.variables.end() || !found->sort) return {};
    return specification_.signature.sorts[*found->sort].name;
  }

  bool is_sort(syntax::NameId name) const {
    return index_.globals.contains({Kind::Sort, tree_.names[name]});
  }

  /// A node's own range takes in its arguments.
  Place name_place(const syntax::Node& node, std::uint32_t file) const {
    const std::string_view text = std::string_view(sources_.file(file).text).substr(node.offset);
    const std::string& name = tree_.names[node.name];
    std::size_t size = name.size();
    if (node.form == syntax::Node::Form::BarredName) {
      size = rules::between_bars(name).size();
    } else if (text.starts_with('|')) {
      size += 2;
    }
    return {file, node.offset, static_cast<std::uint32_t>(std::min(size, text.size()))};
  }

  /// With the brackets that close after its last operand.
  Place extent(syntax::Term term) const {
    Place place = tree_.place(term);
    const std::string& text = sources_.file(term.file).text;
    while (text[place.offset + place.size] == ')') ++place.size;
    return place;
  }

  const syntax::Tree& tree_;
  const rules::Specification& specification_;
  const Sources& sources_;
  NameIndex& index_;
  // A Scope needs these to tell variables from symbols. Their messages have been given already.
  rules::Signature scratch_signature_;
  Diagnostics scratch_diagnostics_;
  Declarations declarations_;

  std::vector<std::optional<EntityId>> symbols_;  ///< By name.
  std::map<Offset, const rules::Rule*> resolved_;
  std::map<Offset, EntityId> by_place_;  ///< Declared variables.
  // Those of the current module.
  std::unordered_map<syntax::NameId, EntityId> declared_;
  std::unordered_map<const syntax::Sort*, EntityId> by_sort_;
};

}  // namespace

rules::Specification resolve_and_index(const syntax::Tree& tree, Context& context,
                                       std::optional<syntax::Name> applied) {
  rules::Specification result = to_specification(tree, context.sources, context.diagnostics);
  if (context.index != nullptr) TreeIndexer(tree, result, context).run(applied);
  return result;
}

}  // namespace trsc::readers::resolve
