#include "readers/obj/obj_reader.h"

#include <fmt/core.h>

#include "readers/obj/instance/instance.h"
#include "readers/obj/script/script.h"
#include "support/term_text.h"

namespace trsc::readers {
namespace {

using namespace obj;

Dialect dialect_of(const SourceFile& file) {
  if (file.path.ends_with(".obj")) return Dialect::Obj;
  if (file.path.ends_with(".maude")) return Dialect::Maude;
  return file.text.find("endfm") == std::string::npos &&
                 file.text.find("\nendm") == std::string::npos
             ? Dialect::Obj
             : Dialect::Maude;
}

/// Prefix form has no way to give a variable its sort.
std::string declared_name(const Variable& variable, const Module& module, std::uint32_t file) {
  const auto found = module.variables.find(variable.name);
  if (found != module.variables.end() && found->second == variable.sort) return variable.name;
  throw Fault{{file, 0},
              fmt::format("to use '{}:{}' in an input term, declare it with 'var' in {}",
                          variable.name, variable.sort, module.name)};
}

}  // namespace

rules::Specification read_obj(Context& context, std::uint32_t file) {
  const Dialect dialect = dialect_of(context.sources.file(file));
  Script script(context, dialect);
  script.read_file(file);
  const Module* const last = script.finish();
  rules::Specification specification;
  if (context.diagnostics.has_errors()) return specification;
  if (last == nullptr) {
    context.diagnostics.error({file, 0}, "there is no module here: expected 'fmod' or 'obj'");
    return specification;
  }
  specification.name = last->name;
  specification.language = {
      .with_library = "OBJ3 and Maude modules, which have subsorts and built-in operators",
      .adds_rules_at_declarations = true,
      .as_trs = as_trs};
  specification.signature.sorted = true;
  specification.signature.notation = rules::Notation::Mixfix;
  specification.language.has_mixfix_input = true;
  if (dialect == Dialect::Obj) specification.strategy = rules::Strategy::Jitty;

  std::deque<Instance> instances;
  std::map<const Module*, Instance*> by_module;
  const auto instance_of = [&](const Module* module) {
    Instance*& instance = by_module[module];
    if (instance == nullptr) {
      instance = &instances.emplace_back(script.library(), *module, specification, module == last);
    }
    return instance;
  };
  instance_of(last)->add_transitions();
  for (const Reduction& reduction : script.reductions()) {
    specification.evals.push_back(instance_of(reduction.module)->add_eval(reduction.term));
  }
  for (Instance& instance : instances) instance.finish();
  for (std::uint32_t i = 0; i < specification.rules.size(); ++i) specification.rules[i].origin = i;
  return specification;
}

struct MixfixInput::State {
  State(Context& context, std::uint32_t file)
      : script(context, dialect_of(context.sources.file(file))) {
    script.read_file(file);
    parser.emplace(script.library(), *script.finish());
    own_terms = script.library().terms;
  }

  Script script;
  std::optional<TermParser> parser;
  Syntax own_terms;  ///< Without those of the input, which must not pile up.
};

MixfixInput::MixfixInput(Context& context, std::uint32_t file)
    : state_(std::make_unique<State>(context, file)) {}

MixfixInput::~MixfixInput() = default;

std::optional<std::string> MixfixInput::to_prefix(const Sources& sources, std::uint32_t file,
                                                  Diagnostics& diagnostics) {
  Library& library = state_->script.library();
  if (library.terms.size() > 2 * state_->own_terms.size() + 100'000) {
    library.terms = state_->own_terms;
  }
  const Syntax& terms = library.terms;
  const TermParser& parser = *state_->parser;
  const auto pieces_of = [&](TermId term, TermId /*parent*/) -> Pieces {
    switch (terms.kind(term)) {
      case Node::Apply:
        return prefix_pieces(library.operators[terms.value(term)].name, terms.arity(term));
      case Node::String:
        return {quote(terms.text(term))};
      case Node::Variable:
        return {declared_name(library.variables[terms.value(term)], parser.scope().module(), file)};
      case Node::Quoted:
        return {"qid(" + quote(terms.text(term).substr(1)) + ')'};
      case Node::SortTest:
        throw Fault{{file, 0}, "'::' is supported in modules and 'reduce', but not in input terms"};
      default:
        return {terms.text(term)};
    }
  };
  try {
    const std::string& text = sources.file(file).text;
    std::vector<Token> tokens = split_tokens(text, file);
    if (!tokens.empty() && tokens.back().text == ".") tokens.pop_back();
    if (!tokens.empty() && is_one_of(tokens[0].text, "red reduce") &&
        parser.grammar().find(tokens[0].text) == none) {
      tokens.erase(tokens.begin());
    }
    const Place end{file, static_cast<std::uint32_t>(text.size())};
    const TermId term = parser.parse(tokens, end, parser.grammar().term()).term;
    return term_text(terms, term, std::string::npos, pieces_of);
  } catch (const Fault& fault) {
    report(diagnostics, fault);
    return std::nullopt;
  }
}

MixfixInput::Translation MixfixInput::translate(const std::string& name, std::size_t line,
                                                std::string_view text) {
  Sources sources;
  Diagnostics diagnostics;
  const std::uint32_t file = sources.add(name, std::string(line - 1, '\n').append(text));
  if (auto prefix_form = to_prefix(sources, file, diagnostics)) return {true, *prefix_form};
  std::string message = diagnostics.render(sources);
  if (message.ends_with('\n')) message.pop_back();
  return {false, message};
}

}  // namespace trsc::readers
