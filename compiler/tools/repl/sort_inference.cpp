#include "tools/repl/sort_inference.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "readers/syntax/operators.h"
#include "readers/syntax/term_parser.h"
#include "readers/trs/expression_parser.h"
#include "rules/names.h"
#include "tools/repl/written_sorts.h"

namespace trsc::repl {
namespace {

using readers::resolve::TypeId;
using readers::syntax::Node;
using readers::syntax::SyntaxError;
using rules::SortId;

constexpr SortId any_sort = rules::SortGraph::any_sort;

/// Works from the leaves up. Unification counts connected sorts as one, so a subterm also keeps its
/// least sort for as long as no generic symbol is involved.
class SortInference {
 public:
  SortInference(const rules::Specification& specification, const Sources& sources)
      : specification_(specification),
        signature_(specification.signature),
        written_(signature_, sources) {
    for (const rules::Symbol& symbol : signature_.symbols) symbols_.emplace(symbol.name, &symbol);
  }

  /// Throws SyntaxError at a fault in the text.
  std::optional<std::string> sort_of(const Sources& input) {
    parse(input);
    std::vector<Typed> done;
    for (auto node = tree_.nodes.rbegin(); node != tree_.nodes.rend(); ++node) {
      const std::vector<Typed> arguments(done.rbegin(), done.rbegin() + node->arity);
      done.resize(done.size() - node->arity);
      done.push_back(visit(*node, arguments));
      done.back().place = {0, node->offset, node->size};
    }
    const Typed& top = done.back();
    if (types().is_unknown(top.type)) return std::nullopt;
    const bool is_list = tree_.nodes[0].form == Node::Form::List;
    return top.least && !is_list ? sorts()[*top.least].name : written_.text(top.type);
  }

 private:
  struct Typed {
    TypeId type = 0;
    std::optional<SortId> least;
    Place place;
  };
  using Arguments = std::span<const Typed>;

  readers::resolve::Types& types() { return written_.types(); }
  rules::SortTable& sorts() { return written_.sorts(); }
  Typed exactly(SortId sort) { return {written_.type_of(sort), sort}; }

  void parse(const Sources& input) {
    readers::syntax::Scanner scanner(input, 0, readers::trs::dialect, tree_.names);
    const auto term = specification_.language.has_operator_input
                          ? readers::trs::parse_expression(scanner, tree_)
                          : readers::syntax::parse_term(scanner, tree_.nodes);
    if (!term) throw scanner.expected_item("a term");
    if (!scanner.at_end()) throw scanner.expected_item("only one term");
  }

  Typed visit(const Node& node, Arguments arguments) {
    const Place place{0, node.offset, node.size};
    if (node.suffix != 0) throw SyntaxError(place, "nothing is spliced in an input term");
    if (node.form == Node::Form::List) return list(arguments);
    if (node.form == Node::Form::String) {
      if (!signature_.string_sort) throw SyntaxError(place, "strings need 'imports String'");
      return exactly(*signature_.string_sort);
    }
    const std::string& name = tree_.names[node.name];
    const bool is_bare = node.form == Node::Form::Name;
    if (is_bare && signature_.integer_sort && rules::is_numeral(name))
      return exactly(*signature_.integer_sort);
    if (node.is_notation && readers::syntax::is_tuple_name(name))
      return apply_generic(written_.tuple_constructor(node.arity), arguments, place);
    if (const rules::Symbol* symbol = symbol_of(node)) {
      if (!symbol->profiles.empty()) return apply_declared(*symbol, arguments, place);
      const auto generic = written_.generic_type_of(*symbol);
      return generic ? apply_generic(*generic, arguments, place) : Typed{written_.unknown()};
    }
    if (const auto known = is_bare && !node.parentheses ? variable(name) : std::nullopt)
      return *known;
    if (signature_.sorted) throw unknown_symbol(name, place);
    return {written_.unknown()};
  }

  /// An operator means the library's symbol, even where a module has its own of that name.
  const rules::Symbol* symbol_of(const Node& node) const {
    const auto rank = [&](const rules::Symbol* symbol) {
      if (symbol == nullptr) return 0;
      if (node.is_notation && symbol->library != rules::LibraryRole::None) return 3;
      return symbol->hidden ? 0 : symbol->arity == node.arity ? 2 : 1;
    };
    const rules::Symbol* best = nullptr;
    for (auto [each, end] = symbols_.equal_range(tree_.names[node.name]); each != end; ++each) {
      if (rank(each->second) > rank(best)) best = each->second;
    }
    return best;
  }

  SyntaxError unknown_symbol(const std::string& name, Place place) const {
    std::vector<std::string> names;
    for (const rules::Symbol& symbol : signature_.symbols) {
      if (!symbol.hidden) names.push_back(symbol.name);
    }
    const auto nearest = nearest_name(name, names);
    return {place, fmt::format("unknown symbol '{}'{}", name,
                               nearest ? "; did you mean '" + *nearest + "'?" : "")};
  }

  /// A declaration of `N` also covers `N1` and `N'`.
  std::optional<Typed> variable(const std::string& name) {
    const std::size_t stem = name.find_last_not_of("0123456789'") + 1;
    for (std::size_t size = name.size(); size >= std::max<std::size_t>(stem, 1); --size) {
      const auto found = std::ranges::find(signature_.variables, name.substr(0, size),
                                           &rules::DeclaredVariable::name);
      if (found != signature_.variables.end()) return exactly(found->sort);
    }
    if (!rules::looks_like_variable(name)) return std::nullopt;
    if (name == "_" || !variables_.contains(name)) variables_[name] = written_.unknown();
    return Typed{variables_[name]};
  }

  void expect(const Typed& given, TypeId actual, TypeId wanted) {
    if (types().unify(actual, wanted)) return;
    throw SyntaxError(given.place, fmt::format("this has sort '{}', but '{}' is expected",
                                               written_.text(given.type), written_.text(wanted)));
  }

  /// The least sort at or above both, or any_sort if the declared subsorts show none.
  SortId join(SortId one, SortId other) {
    if (one == any_sort || other == any_sort) return any_sort;
    if (sorts().is_subsort(other, one)) return one;
    if (sorts().is_subsort(one, other)) return other;
    SortId least = any_sort;
    for (const SortId upper : sorts().graph().at_or_above(one)) {
      if (sorts().is_subsort(other, upper) && sorts().is_subsort(upper, least)) least = upper;
    }
    return least;
  }

  /// Where it meets a sort variable, a term counts with the highest sort that it has. So the
  /// variable's sort holds all the terms that it stands for.
  TypeId widened(const Typed& term) {
    return term.least ? written_.type_of(highest(*term.least)) : term.type;
  }

  SortId highest(SortId sort) {
    if (sorts().is_list(sort)) return sorts().list(highest(sorts()[sort].first));
    while (!sorts().graph().direct_supersorts(sort).empty())
      sort = sorts().graph().direct_supersorts(sort)[0];
    return sort;
  }

  Typed list(Arguments elements) {
    const TypeId element = written_.unknown();
    SortId least = elements.empty() ? any_sort : elements[0].least.value_or(any_sort);
    for (const Typed& each : elements) {
      expect(each, widened(each), element);
      least = join(least, each.least.value_or(any_sort));
    }
    return least == any_sort ? Typed{types().list(element)} : exactly(sorts().list(least, true));
  }

  Typed apply_generic(TypeId type, Arguments arguments, Place place) {
    for (const Typed& argument : arguments) {
      const TypeId wanted = written_.unknown();
      const TypeId result = written_.unknown();
      if (!types().unify(type, types().function(wanted, result)))
        throw SyntaxError(place, "this call has too many arguments");
      expect(argument, widened(argument), wanted);
      type = result;
    }
    return {type};
  }

  Typed apply_declared(const rules::Symbol& symbol, Arguments arguments, Place place) {
    // How well the arguments fit: all by their sorts, all by connected sorts, or not.
    const auto fit = [&](const rules::Profile& profile) {
      int worst = 2;
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        const auto least = arguments[i].least;
        const SortId wanted = profile.arguments[i];
        if (least && !sorts().is_subsort(*least, wanted))
          worst = std::min(worst, sorts().connected(*least, wanted) ? 1 : 0);
        if (!least && types().is_list(arguments[i].type) && !sorts().is_list(wanted)) worst = 0;
      }
      return worst;
    };
    // Of an argument without a least sort, only the widest declaration is known to hold.
    const bool is_exact =
        std::ranges::all_of(arguments, [](const Typed& each) { return each.least.has_value(); });
    std::optional<rules::Profile> best;
    for (const rules::Profile& declared : symbol.profiles) {
      const auto profile = sorts().with_arguments(declared, arguments.size());
      if (!profile || (best && fit(*profile) < fit(*best))) continue;
      const bool wants_least = is_exact && fit(*profile) == 2;
      if (!best || fit(*profile) > fit(*best) ||
          (wants_least ? sorts().is_subsort(profile->result, best->result)
                       : sorts().is_subsort(best->result, profile->result))) {
        best = profile;
      }
    }
    if (!best) {
      throw SyntaxError(
          place, fmt::format("'{}' takes {} argument{}, but has {} here", symbol.name, symbol.arity,
                             symbol.arity == 1 ? "" : "s", arguments.size()));
    }
    for (std::size_t i = 0; i < arguments.size(); ++i)
      expect(arguments[i], arguments[i].type, written_.type_of(best->arguments[i]));
    return exactly(best->result);
  }

  const rules::Specification& specification_;
  const rules::Signature& signature_;
  WrittenSorts written_;
  std::multimap<std::string_view, const rules::Symbol*> symbols_;
  readers::syntax::Tree tree_;  ///< The term.
  std::map<std::string, TypeId> variables_;
};

}  // namespace

SortReport infer_sort(const rules::Specification& specification, const Sources& sources,
                      std::string_view term) {
  Sources input;
  input.add(typed_term_name, term);
  try {
    const auto sort = SortInference(specification, sources).sort_of(input);
    return sort ? SortReport{{*sort}} : SortReport{};
  } catch (const SyntaxError& error) {
    Diagnostics diagnostics;
    diagnostics.error(error.place, error.what());
    return {{}, diagnostics.render(input)};
  }
}

}  // namespace trsc::repl
