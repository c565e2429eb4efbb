#include "rules/print.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>
#include <tuple>

#include "rules/names.h"
#include "rules/option_names.h"
#include "rules/print_term.h"

namespace trsc::rules {
namespace {

bool is_keyword(std::string_view name) {
  constexpr std::array<std::string_view, 10> keywords{
      "module",    "imports",   "options",   "sorts", "subsorts",
      "functions", "variables", "equations", "eval",  "lazy"};
  return std::ranges::find(keywords, name) != keywords.end();
}

std::string spell(const std::string& name) {
  return is_plain_name(name) && !is_keyword(name) ? name : between_bars(name);
}

/// What the `functions` section holds.
enum class Declaring : std::uint8_t {
  Nothing,
  Sorts,
  OneSort,  ///< Attributes need declarations, but the specification has no sorts to give them.
};

bool changes_answers(const Symbol& symbol) {
  return !symbol.lazy_arguments.empty() || symbol.external || symbol.axioms.any() || symbol.total ||
         symbol.partial;
}

Declaring choose_declaring(const Signature& signature) {
  if (signature.sorted) return Declaring::Sorts;
  const bool needs_sorts =
      !signature.subsorts.empty() || std::ranges::any_of(signature.sorts, [](const Sort& sort) {
        return sort.form == Sort::Form::Function;
      });
  if (!needs_sorts && std::ranges::none_of(signature.symbols, changes_answers))
    return Declaring::Nothing;
  const bool all_declared = std::ranges::none_of(
      signature.symbols, [](const Symbol& symbol) { return symbol.profiles.empty(); });
  return needs_sorts || all_declared ? Declaring::Sorts : Declaring::OneSort;
}

class FilePrinter {
 public:
  explicit FilePrinter(const Specification& specification)
      : specification_(specification),
        signature_(specification.signature),
        declaring_(choose_declaring(signature_)) {
    for (const Symbol& symbol : signature_.symbols) {
      overloaded_ |= !symbol_names_.insert(symbol.name).second || symbol.profiles.size() > 1;
    }
    if (declaring_ == Declaring::OneSort) return;
    for (const auto& [name, sort] : signature_.variables) {
      if (spell(name) == name && !is_numeral(name) && !symbol_names_.contains(name))
        declared_.emplace(name, sort);
    }
  }

  std::string print(const std::vector<std::string>& remarks) {
    std::vector<Rule> rules = specification_.rules;
    rules.insert(rules.end(), specification_.transitions.begin(), specification_.transitions.end());
    // All declarations first, since they decide which names are left for the other variables.
    for (const bool declared : {true, false}) {
      for (Rule& rule : rules) rename_variables(rule, declared);
    }
    const TermPrinter printer(specification_,
                              [this](SymbolId id) { return symbol_text(signature_.symbols[id]); });
    std::string equations;
    std::string evals;
    std::string variables;
    for (std::size_t i = 0; i < rules.size(); ++i) {
      equations += "  " + printer.rule(rules[i], i < specification_.rules.size() ? " = " : " ~> ") +
                   (i < remarks.size() ? "  %% " + remarks[i] : "") + "\n";
    }
    std::vector<std::string> expected(specification_.evals.size());
    for (const Expectation& each : specification_.expectations)
      expected[each.eval] = " = " + printer.term(each.expected);
    for (std::size_t i = 0; i < expected.size(); ++i)
      evals += "  " + printer.term(specification_.evals[i]) + expected[i] + "\n";
    for (const auto& [name, sort] : declared_)
      variables += fmt::format("  {} : {}\n", name, sort_text(sort));
    const auto section = [](const char* heading, const std::string& lines) {
      return lines.empty() ? lines : heading + lines;
    };
    return header() + declarations() + section("variables\n", variables) +
           section("equations\n", equations) + section("eval\n", evals);
  }

 private:
  std::string header() const {
    std::string text =
        specification_.name.empty() ? "" : "module " + spell(specification_.name) + "\n";
    if (signature_.integer_sort) text += "imports Int\n";
    if (signature_.string_sort) text += "imports String\n";
    if (specification_.strategy != Strategy{})
      text += fmt::format("options strategy={}\n",
                          strategy_names[static_cast<std::size_t>(specification_.strategy)]);
    if (specification_.order != Order{})
      text += fmt::format("options order={}\n",
                          order_names[static_cast<std::size_t>(specification_.order)]);
    if (specification_.stuck == Stuck::Error) text += "options stuck=error\n";
    if (!specification_.applied.empty())
      text += fmt::format("options apply={}\n", spell(specification_.applied));
    for (const Symbol& symbol : signature_.symbols) {
      if (symbol.is_open) text += fmt::format("options open={}\n", spell(symbol.name));
    }
    return text;
  }

  std::string declarations() const {
    if (declaring_ == Declaring::Nothing) return {};
    std::string text = declaring_ == Declaring::Sorts ? sorts() : "sorts Term\n";
    text += "functions\n";
    for (const Symbol& symbol : signature_.symbols) {
      if (symbol.builtin != Builtin::none || symbol.axioms.associative) continue;
      if (declaring_ == Declaring::OneSort) {
        text += declaration(symbol, {std::vector<SortId>(symbol.arity)});
        continue;
      }
      for (const Profile& profile : symbol.profiles) text += declaration(symbol, profile);
    }
    return text;
  }

  std::string sorts() const {
    std::string text = "sorts";
    for (const Sort& sort : signature_.sorts) {
      if (sort.form == Sort::Form::Named) text += " " + spell(sort.name);
    }
    text += overloaded_ || !signature_.subsorts.empty() ? "\nsubsorts\n" : "\n";
    for (const auto& [lower, upper] : signature_.subsorts)
      text += fmt::format("  {} < {}\n", sort_text(lower), sort_text(upper));
    return text;
  }

  std::string declaration(const Symbol& symbol, const Profile& profile) const {
    std::string text = "  " + symbol_text(symbol);
    for (unsigned i = 0; i < symbol.arity; ++i) {
      const bool lazy = std::ranges::count(symbol.lazy_arguments, i) > 0;
      text += fmt::format("{}{}{}", i == 0 ? "(" : ", ", lazy ? "lazy " : "",
                          sort_text(profile.arguments[i]));
    }
    std::string attributes;
    for (const auto& [name, is_set] : {std::pair{"comm", symbol.axioms.commutative},
                                       {"idem", symbol.axioms.idempotent},
                                       {"memo", symbol.memo},
                                       {"extern", symbol.external},
                                       {"total", symbol.total},
                                       {"partial", symbol.partial}}) {
      if (is_set) attributes += (attributes.empty() ? " {" : ", ") + std::string(name);
    }
    return fmt::format("{}{} : {}{}{}\n", text, symbol.arity > 0 ? ")" : "",
                       sort_text(profile.result), attributes, attributes.empty() ? "" : "}");
  }

  std::string sort_text(SortId id) const {
    if (declaring_ == Declaring::OneSort) return "Term";
    const Sort& sort = signature_.sorts[id];
    if (sort.form == Sort::Form::Named) return spell(sort.name);
    const Sort::Form inner = signature_.sorts[sort.first].form;
    const bool enclose = inner == Sort::Form::Function ||
                         (inner != Sort::Form::Named && sort.form != Sort::Form::Function);
    const std::string first = enclose ? "(" + sort_text(sort.first) + ")" : sort_text(sort.first);
    if (sort.form == Sort::Form::Function) return first + " -> " + sort_text(sort.second);
    return first + (sort.form == Sort::Form::List ? '*' : '+');
  }

  std::string symbol_text(const Symbol& symbol) const {
    const std::string& name = symbol.name;
    const bool mistaken =
        (signature_.integer_sort && is_numeral(name)) || name == "_" ||
        (declaring_ == Declaring::Nothing && (looks_like_variable(name) || declaration_of(name)));
    return mistaken ? between_bars(name) : spell(name);
  }

  /// The sort that `variables` gives a name: `N` also declares `N1` and `N'`.
  std::optional<SortId> declaration_of(std::string name) const {
    for (; !name.empty(); name.pop_back()) {
      if (const auto found = declared_.find(name); found != declared_.end()) return found->second;
      if (std::string_view("0123456789'").find(name.back()) == std::string_view::npos) break;
    }
    return std::nullopt;
  }

  /// Whether a variable of this declared sort would match what `variable` does.
  bool may_have(const Variable& variable, SortId sort) const {
    const Sort::Form form = signature_.sorts[sort].form;
    const bool is_list = form == Sort::Form::List || form == Sort::Form::NonemptyList;
    return variable.sort == sort && is_list == (variable.length != Variable::Length::One);
  }

  /// Other variables get their sorts from their places.
  bool needs_declaration(const Variable& variable) const {
    if (!variable.sort || declaring_ != Declaring::Sorts || !may_have(variable, *variable.sort))
      return false;
    return overloaded_ || !signature_.subsorts.empty() ||
           signature_.sorts[*variable.sort].form == Sort::Form::Function;
  }

  void rename_variables(Rule& rule, bool declared) {
    std::set<std::string> taken;
    for (const Variable& variable : rule.variables) {
      if (!declared && needs_declaration(variable)) taken.insert(variable.name);
    }
    for (Variable& variable : rule.variables) {
      if (variable.name == "_" && signature_.notation == Notation::Trs) continue;
      if (needs_declaration(variable) != declared) continue;
      variable.name = *taken.insert(free_name(variable, taken)).first;
      if (declared) declared_.emplace(variable.name, *variable.sort);
    }
  }

  std::string free_name(const Variable& variable, const std::set<std::string>& taken) const {
    const auto is_free = [&](const std::string& name) {
      if (name == "_" || taken.contains(name) || symbol_names_.contains(name)) return false;
      const auto sort = declaration_of(name);
      return sort ? may_have(variable, *sort) : looks_like_variable(name);
    };
    std::string stem = is_plain_name(variable.name) ? variable.name : "V";
    if (is_free(stem)) return stem;
    stem[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(stem[0])));
    if (!looks_like_variable(stem)) stem = "V" + stem;
    std::string name = stem;
    for (unsigned count = 2; !is_free(name); ++count) name = fmt::format("{}_{}_", stem, count);
    return name;
  }

  const Specification& specification_;
  const Signature& signature_;
  Declaring declaring_;
  bool overloaded_ = false;
  std::set<std::string> symbol_names_;
  std::map<std::string, SortId> declared_;
};

}  // namespace

std::string print(const Specification& specification, Diagnostics& diagnostics,
                  const std::vector<std::string>& remarks) {
  for (const Symbol& symbol : specification.signature.symbols) {
    if (!symbol.axioms.associative || specification.language.as_trs != nullptr) continue;
    diagnostics.error(
        symbol.place,
        fmt::format(
            "--emit=trs can't write this file: .trs has no form for '{}', which is associative",
            symbol.name));
    return "";
  }
  if (specification.language.as_trs == nullptr) return FilePrinter(specification).print(remarks);
  const auto printable = specification.language.as_trs(specification, diagnostics);
  return printable ? FilePrinter(*printable).print({}) : "";
}

}  // namespace trsc::rules
