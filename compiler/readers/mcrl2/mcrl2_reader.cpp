#include "readers/mcrl2/mcrl2_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "readers/imports.h"
#include "readers/mcrl2/library/library.h"
#include "readers/mcrl2/translate/equations.h"

namespace trsc::readers {
namespace mcrl2 {
namespace {

using Rules = std::vector<rules::Rule>;

class Builder {
 public:
  Builder(Context& context, rules::Specification& specification)
      : context_(context),
        specification_(specification),
        declarations_(specification.signature, context.diagnostics),
        library_(context, specification, declarations_) {}

  void build(const DataPart& data) {
    const auto& [texts, has_others, has_others_without_evals] = context_.terms;
    const bool takes_any_input = !texts.empty() || has_others || has_others_without_evals;
    library_.add(parts_mentioned_in(data));
    if (takes_any_input) library_.add({Part::Reals, Part::Bags}, true);
    declarations_.declare(data, Text::User);
    if (context_.diagnostics.has_errors()) return;
    const std::vector<TypedEquation> equations = check_all(data, Text::User);
    const Survey survey(equations, declarations_);
    if (takes_any_input) {
      library_.add({Part::Closures});
      declarations_.export_aliases();
    }
    if (survey.needs_search()) library_.add({Part::Search});
    if (survey.has_function_values() || has_function_sorts()) library_.add({Part::Functions});
    if (context_.has_host) library_.add({Part::Cases});
    library_.finish();
    RuleMaker maker(specification_, declarations_, library_, survey, context_.sources);
    make_rules(equations, maker);
  }

 private:
  bool has_function_sorts() const {
    return std::ranges::count(specification_.signature.sorts, rules::Sort::Form::Function,
                              &rules::Sort::form) > 0;
  }

  void make_rules(const std::vector<TypedEquation>& equations, RuleMaker& maker) {
    Rules written = translate_all(equations, maker);
    if (context_.diagnostics.has_errors()) return;
    Rules library_rules;
    for (const DataPart* text : library_.texts()) {
      std::ranges::move(translate_all(check_all(*text, Text::Library), maker),
                        std::back_inserter(library_rules));
    }
    maker.add_constructor_rules();
    if (library_.has(Part::Functions)) maker.add_application_rules();
    maker.name_overloads();
    for (rules::Symbol& symbol : specification_.signature.symbols) {
      if (symbol.name.starts_with('@')) symbol.origin.maker = rules::Origin::Maker::Reader;
      // Input may apply a function to some of its arguments, but that takes the square of its
      // arity.
      constexpr unsigned widest_curried = 16;
      symbol.takes_arguments_together =
          symbol.arity > widest_curried || symbol.name.starts_with('@');
    }
    for (const auto& [name, type] : input_variables_)
      specification_.signature.variables.push_back({name, declarations_.types().sort(type)});

    // The user's comparisons override the structural ones. Elsewhere the library comes first,
    // which keeps `if` and `&&` lazy.
    const auto others = std::stable_partition(written.begin(), written.end(),
                                              [&](const auto& rule) { return compares(rule); });
    add_written(written.begin(), others);
    Rules& all = specification_.rules;
    std::ranges::move(maker.take_rules(), std::back_inserter(all));
    std::ranges::move(library_rules, std::back_inserter(all));
    add_written(others, written.end());
  }

  bool compares(const rules::Rule& rule) const {
    const std::string& name =
        specification_.signature.symbols[specification_.terms.value(rule.left)].name;
    return name == "==" || name == "!=" || name == "<" || name == "<=" || name[0] == '>';
  }

  void add_written(Rules::iterator first, Rules::iterator last) {
    for (; first != last; ++first) {
      first->origin = static_cast<std::uint32_t>(specification_.rules.size());
      specification_.rules.push_back(std::move(*first));
    }
  }

  std::map<std::string, Type> variables_of(const EquationSection& section, Text source) {
    std::map<std::string, Type> variables;
    for (const auto& [name, sort] : section.variables) {
      const Type type = declarations_.resolve(sort);
      if (variables.try_emplace(name.text, type).first->second != type) {
        declarations_.fail(name.place,
                           fmt::format("the variable '{}' already has another sort", name.text));
      }
      if (source == Text::Library) continue;
      Type& in_input = input_variables_.try_emplace(name.text, type).first->second;
      if (in_input != type) in_input = any;
    }
    return variables;
  }

  std::vector<TypedEquation> check_all(const DataPart& data, Text source) {
    std::vector<TypedEquation> typed;
    for_each_alone(data.sections, [&](const EquationSection& section) {
      const std::map<std::string, Type> variables = variables_of(section, source);
      for_each_alone(section.equations, [&](const Equation& equation) {
        typed.push_back(check(equation, variables, source, declarations_, context_.diagnostics));
      });
    });
    return typed;
  }

  static Rules translate_all(const std::vector<TypedEquation>& equations, RuleMaker& maker) {
    Rules made;
    for_each_alone(equations, [&](const TypedEquation& equation) {
      std::ranges::move(translate(equation, maker), std::back_inserter(made));
    });
    return made;
  }

  Context& context_;
  rules::Specification& specification_;
  Declarations declarations_;
  Library library_;
  std::map<std::string, Type> input_variables_;
};

}  // namespace
}  // namespace mcrl2

rules::Specification read_mcrl2(Context& context, std::uint32_t file) {
  rules::Specification specification;
  specification.name = file_stem(context, file);
  specification.strategy = context.strategy.value_or(rules::Strategy::Jitty);
  specification.signature.notation = rules::Notation::Verbatim;
  specification.signature.integer_sort = mcrl2::integer;
  specification.signature.mcrl2_terms = true;
  specification.language = {
      .with_library = "mCRL2 specifications, which have built-in numbers and operators",
      .as_trs = mcrl2::as_trs};
  const mcrl2::DataPart data = mcrl2::parse(context, file, mcrl2::Text::User);
  const bool goes_on = context.index != nullptr && !data.lacks_declaration;
  if (context.diagnostics.has_errors() && !goes_on) return specification;
  // The builder stops at errors of its own.
  const Diagnostics earlier = std::exchange(context.diagnostics, {});
  mcrl2::Builder(context, specification).build(data);
  for (const Diagnostic& each : earlier.all()) context.diagnostics.add(each);
  return specification;
}

}  // namespace trsc::readers
