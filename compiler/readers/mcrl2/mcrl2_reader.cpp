#include "readers/mcrl2/mcrl2_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "readers/imports.h"
#include "readers/mcrl2/equations.h"
#include "readers/mcrl2/library.h"

namespace trsc::readers {
namespace mcrl2 {
namespace {

using Rules = std::vector<rules::Rule>;

bool defines_equality(const DataPart& data) {
  return std::ranges::any_of(data.sections, [](const EquationSection& section) {
    return std::ranges::any_of(section.equations,
                               [](const Equation& each) { return each.left.word.text == "=="; });
  });
}

class Builder {
 public:
  Builder(rules::Specification& specification, Diagnostics& diagnostics)
      : specification_(specification),
        diagnostics_(diagnostics),
        declarations_(specification.signature, diagnostics),
        maker_(specification, declarations_) {}

  void build(const DataPart& library, const DataPart& data) {
    declarations_.declare(library, Text::Library);
    connect_library(declarations_, specification_);
    declarations_.declare(data, Text::User);
    if (diagnostics_.has_errors()) return;
    const Rules library_rules = translate_all(library, Text::Library);
    Rules written = translate_all(data, Text::User);
    if (diagnostics_.has_errors()) return;
    maker_.add_constructor_rules();
    maker_.name_overloads();
    for (rules::Symbol& symbol : specification_.signature.symbols) {
      if (symbol.name.starts_with('@')) symbol.origin.maker = rules::Origin::Maker::Reader;
    }
    for (const auto& [name, type] : input_variables_)
      specification_.signature.variables.push_back({name, declarations_.types().sort(type)});

    // The user's comparisons override the structural ones. Elsewhere the library comes first,
    // which keeps `if` and `&&` lazy.
    const auto others = std::stable_partition(written.begin(), written.end(),
                                              [&](const auto& rule) { return compares(rule); });
    add_written(written.begin(), others);
    Rules& all = specification_.rules;
    std::ranges::move(maker_.take_rules(), std::back_inserter(all));
    all.insert(all.end(), library_rules.begin(), library_rules.end());
    add_written(others, written.end());
  }

 private:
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

  Rules translate_all(const DataPart& data, Text source) {
    const bool equality_is_structural = source == Text::Library || !defines_equality(data);
    Rules made;
    for_each_alone(data.sections, [&](const EquationSection& section) {
      const std::map<std::string, Type> variables = variables_of(section, source);
      for_each_alone(section.equations, [&](const Equation& equation) {
        const TypedEquation typed = check(equation, variables, source, declarations_, diagnostics_);
        std::ranges::move(translate(typed, maker_, equality_is_structural),
                          std::back_inserter(made));
      });
    });
    return made;
  }

  rules::Specification& specification_;
  Diagnostics& diagnostics_;
  Declarations declarations_;
  RuleMaker maker_;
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
  if (context.diagnostics.has_errors()) return specification;
  const std::uint32_t library = context.sources.add("<mCRL2 library>", mcrl2::library_text());
  mcrl2::Builder(specification, context.diagnostics)
      .build(mcrl2::parse(context, library, mcrl2::Text::Library), data);
  return specification;
}

}  // namespace trsc::readers
