#include "readers/trs/library.h"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "readers/syntax/operators.h"
#include "readers/trs/input_notation.h"
#include "readers/trs/renaming.h"
#include "support/embedded_file.h"
#include "text/tables.h"

namespace trsc {
std::span<const EmbeddedFile> trs_library_files();
}

namespace trsc::readers::trs {
namespace {

using rules::LibraryRole;
using syntax::NameId;

LibraryRole role_of(const std::string& name, bool is_public) {
  static const std::map<std::string, LibraryRole> roles{
      {"bottomup", LibraryRole::BottomUp}, {"topdown", LibraryRole::TopDown},
      {"collect", LibraryRole::Collect},   {"exhaustively", LibraryRole::Exhaustively},
      {"attempt", LibraryRole::Attempt},   {"renormalise", LibraryRole::Renormalise}};
  const auto found = roles.find(name);
  if (found != roles.end()) return found->second;
  return is_public ? LibraryRole::Public : LibraryRole::Helper;
}

rules::Syntax syntax_of(std::string_view symbol) {
  const auto of_operator = [](const syntax::Operator& own) {
    return rules::Syntax{.flags = RTRS_SYNTAX_SHOWN | RTRS_SYNTAX_OPERATOR,
                         .precedence = own.level,
                         .text = std::string(own.spelling)};
  };
  if (symbol == syntax::choice_symbol) return of_operator({"if", symbol, syntax::else_level});
  for (const syntax::Operator& each : {syntax::not_operator, syntax::sign_operator}) {
    if (each.symbol == symbol) return of_operator(each);
  }
  const auto* const found =
      std::ranges::find(syntax::binary_operators, symbol, &syntax::Operator::symbol);
  if (found == syntax::binary_operators.end()) return {RTRS_SYNTAX_SHOWN};
  return of_operator(*found);
}

template <class Visit>
void for_each_sort(syntax::Sort& sort, const Visit& visit) {
  for (syntax::Sort& part : sort.parts) for_each_sort(part, visit);
  visit(sort);
}

class Linker {
 public:
  explicit Linker(syntax::Tree& tree)
      : tree_(tree),
        library_(*std::ranges::find_if(tree.modules, &syntax::Module::is_library)),
        index_(static_cast<std::size_t>(&library_ - tree.modules.data())) {}

  std::vector<std::string> link(const ExpectedInput& input) {
    list_entries();
    yield_constructors();
    yield_sorts();
    rename_library();
    std::vector<NameSet> claims;
    for (const syntax::Module& module : tree_.modules) claims.push_back(claims_of(module));
    for (std::size_t i = 0; i < tree_.modules.size(); ++i) {
      if (i != index_) link_module(i, claims);
    }
    expect(input);
    prune();
    declare_tuples();
    return publish();
  }

 private:
  /// A symbol of the library.
  struct Entry {
    NameId own = 0;
    bool is_public = false;
    bool is_constructor = false;
    /// Its general form is costly: it applies a variable, or is lazy. Calls in rules do without.
    bool is_specialised = false;
    bool is_taken = false;  ///< Some module has a symbol of its own by this name.
    bool is_input = false;
    unsigned arity = 0;
  };

  void list_entries() {
    for (const NameId name : defined_names(tree_, library_)) entries_[name];
    for (const syntax::Function& function : library_.functions) {
      const bool has_rules = entries_.contains(function.name.id);
      Entry& entry = entries_[function.name.id];
      entry.is_constructor = !has_rules && function.builtin == rules::Builtin::none;
      entry.is_public = !function.is_private;
      entry.arity = function.arity;
      entry.is_specialised =
          function.builtin == rules::Builtin::branch ||
          std::ranges::count(function.arguments, rules::Sort::Form::Function, &syntax::Sort::form);
    }
  }

  /// `some` and `none` are shared with the user's modules, which may declare them as they like.
  void yield_constructors() {
    bool is_redeclared = false;
    for (const char* text : {"some", "none"}) {
      const NameId name = tree_.names.intern(text);
      bool differs = false;
      bool is_declared = false;
      for (const syntax::Module& module : tree_.modules) {
        if (module.is_library) continue;
        differs = differs || defined_names(tree_, module).contains(name);
        for_each_name(tree_, module, [&](const syntax::Node& node, bool /*is_pattern*/) {
          differs = differs || (node.name == name && node.arity > entries_[name].arity);
        });
        for (const syntax::Function& function : module.functions) {
          is_declared = is_declared || function.name.id == name;
          differs = differs || (function.name.id == name && function.arity != entries_[name].arity);
        }
      }
      if (differs) {
        entries_[name].is_public = false;
        continue;
      }
      entries_.erase(name);
      if (!is_declared) continue;
      is_redeclared = true;
      std::erase_if(library_.functions, [&](const auto& each) { return each.name.id == name; });
    }
    for (syntax::Function& function : library_.functions) {
      syntax::Sort& result = function.result.value();
      if (is_redeclared && entries_.contains(function.name.id) &&
          tree_.names[result.name.id] == "Option") {
        result = {.name = {tree_.names.intern("?Option")}, .is_variable = true};
      }
    }
  }

  void yield_sorts() {
    for (syntax::Name& sort : library_.sorts) {
      const NameId name = sort.id;
      const auto declares = [&](const syntax::Module& module) {
        return !module.is_library && std::ranges::count(module.sorts, name, &syntax::Name::id) > 0;
      };
      if (std::ranges::none_of(tree_.modules, declares)) continue;
      sort.id = tree_.names.intern("Std." + tree_.names[name]);
      library_.sort_parameters[sort.id] = library_.sort_parameters.at(name);
      const auto rename = [&](syntax::Sort& each) {
        if (each.form == rules::Sort::Form::Named && each.name.id == name) each.name.id = sort.id;
      };
      for (syntax::Function& function : library_.functions) {
        for (syntax::Sort& argument : function.arguments) for_each_sort(argument, rename);
        for_each_sort(function.result.value(), rename);
      }
    }
  }

  /// The constructor `map_of'` prints as a call of `map_of`, which makes its terms.
  void rename_library() {
    for (auto& [name, entry] : entries_) {
      const std::string text = tree_.names[name];
      entry.own = tree_.names.add_private(text.substr(0, text.find('\'')));
      const bool is_seen = entry.is_public || entry.is_constructor;
      tree_.traits[entry.own] = {true, role_of(text, entry.is_public),
                                 is_seen ? syntax_of(text) : rules::Syntax{}};
    }
    for (const auto& [name, entry] : entries_) {
      if (!tree_.names[name].ends_with('\'')) continue;
      const NameId function = entries_.at(tree_.names.intern(tree_.names[entry.own])).own;
      tree_.traits[entry.own].stands_for = function;
      tree_.traits[function].in_patterns = entry.own;
    }
    const auto rename = [&](NameId& name) {
      if (const auto found = entries_.find(name); found != entries_.end()) name = found->second.own;
    };
    for_each_name(tree_, library_, [&](syntax::Node& node, bool) { rename(node.name); });
    for (syntax::Function& function : library_.functions) rename(function.name.id);
    for (const char* shared : {"int_add", "int_sub", "int_mul", "int_div", "int_mod", "int_neg"})
      tree_.traits[tree_.names.intern(shared)].syntax = syntax_of(shared);
  }

  /// The names that a module makes its own: by rules, by a declaration, or by matching a
  /// constructor such as `not(X)`. A name with a prefix of the library's is never a constructor.
  NameSet claims_of(const syntax::Module& module) const {
    if (module.is_library) return {};
    NameSet claims = defined_names(tree_, module);
    for (const syntax::Function& function : module.functions) claims.insert(function.name.id);
    for_each_name(tree_, module, [&](const syntax::Node& node, bool is_pattern) {
      if (is_pattern && !node.is_notation && entries_.contains(node.name) &&
          tree_.names[node.name].find('_') == std::string::npos) {
        claims.insert(node.name);
      }
    });
    return claims;
  }

  void link_module(std::size_t index, const std::vector<NameSet>& claims) {
    const syntax::Module& module = tree_.modules[index];
    const std::vector<bool> visible = tree_.visible_modules(index);
    const auto is_claimed = [&](NameId name) {
      for (std::size_t i = 0; i < visible.size(); ++i) {
        if (visible[i] && claims[i].contains(name)) return true;
      }
      return std::ranges::any_of(module.variables,
                                 [&](auto& each) { return each.name.id == name; });
    };
    for_each_name(tree_, module, [&](syntax::Node& node, bool /*is_pattern*/) {
      const auto found = entries_.find(node.name);
      if (found != entries_.end()) {
        Entry& entry = found->second;
        const bool is_librarys =
            node.is_notation || (visible[index_] && entry.is_public && !is_claimed(node.name));
        if (is_librarys) node.name = entry.own;
        entry.is_taken = entry.is_taken || !is_librarys;
      }
      reached_.insert(node.name);
    });
    for (auto& [name, entry] : entries_) {
      // The main module's private function has left a mark on the name.
      entry.is_taken =
          entry.is_taken || claims[index].contains(name) || tree_.traits.contains(name);
    }
  }

  void expect(const ExpectedInput& input) {
    std::vector<std::string> names;
    bool is_known = !input.has_others;
    for (const std::string& text : input.texts)
      is_known = is_known && add_names_in_input(text, names);
    std::ranges::sort(names);
    for (auto& [name, entry] : entries_) {
      entry.is_input = entry.is_public && !entry.is_taken &&
                       (!is_known || std::ranges::binary_search(names, tree_.names[name]));
      if (entry.is_input) reached_.insert(entry.own);
    }
  }

  void prune() {
    std::unordered_map<NameId, std::vector<const syntax::Rule*>> rules;
    for (const syntax::Rule& rule : library_.rules)
      rules[defined_name(tree_, rule).value()].push_back(&rule);
    std::vector<NameId> pending(reached_.begin(), reached_.end());
    const auto reach = [&](NameId name) {
      if (reached_.insert(name).second) pending.push_back(name);
    };
    while (!pending.empty()) {
      const NameId next = pending.back();
      pending.pop_back();
      if (const auto traits = tree_.traits.find(next); traits != tree_.traits.end())
        reach(traits->second.stands_for.value_or(next));
      for (const syntax::Rule* rule : rules[next]) {
        syntax::Module::for_each_term(*rule, [&](syntax::Term term, bool /*is_pattern*/) {
          for (std::uint32_t i = term.begin; i < term.end; ++i) reach(tree_.nodes[i].name);
        });
      }
    }
    std::erase_if(library_.rules, [&](const syntax::Rule& rule) {
      return !reached_.contains(defined_name(tree_, rule).value());
    });
    // `some` and `none` stay, for input terms.
    for (syntax::Function& function : std::exchange(library_.functions, {})) {
      const bool is_unused =
          !reached_.contains(function.name.id) && tree_.traits.contains(function.name.id);
      (is_unused ? library_.unused_functions : library_.functions).push_back(std::move(function));
    }
  }

  void declare_tuples() {
    const Place place = library_.sorts.at(0).place;
    for (NameId name = 0; name < tree_.names.size(); ++name) {
      if (!syntax::is_tuple_name(tree_.names[name])) continue;
      syntax::Function tuple{{name, place, true},
                             static_cast<unsigned>(tree_.names[name].size() - 1)};
      while (tuple.arguments.size() < tuple.arity) {
        const NameId variable =
            tree_.names.intern('?' + std::to_string(tuple.arguments.size() + 1));
        tuple.arguments.push_back({.name = {variable, place}, .is_variable = true});
      }
      tuple.result = {.name = {name, place}, .parts = tuple.arguments};
      library_.functions.push_back(std::move(tuple));
    }
  }

  std::vector<std::string> publish() {
    std::vector<std::string> left_out;
    for (const auto& [name, entry] : entries_) {
      if (!entry.is_public || entry.is_taken) continue;
      const bool is_there =
          entry.is_input || (reached_.contains(entry.own) && !entry.is_specialised);
      tree_.traits[entry.own].hidden = !is_there;
      if (!is_there) left_out.push_back(tree_.names[name]);
    }
    return left_out;
  }

  syntax::Tree& tree_;
  syntax::Module& library_;
  std::size_t index_;
  std::map<NameId, Entry> entries_;  ///< By the name as it is spelt.
  NameSet reached_;
};

}  // namespace

std::string_view library_text() { return trs_library_files()[0].text; }

std::vector<std::string> link_library(syntax::Tree& tree, const ExpectedInput& input) {
  return Linker(tree).link(input);
}

void describe_library(const std::vector<std::string>& left_out,
                      rules::Specification& specification) {
  constexpr std::size_t longest_row = 400;
  std::vector<std::string>& rows = specification.signature.tables[RTRS_LIBRARY_TABLE] = {" "};
  for (const std::string& name : left_out) {
    if (rows.back().size() > longest_row) rows.emplace_back(" ");
    rows.back() += name + ' ';
  }
}

}  // namespace trsc::readers::trs
