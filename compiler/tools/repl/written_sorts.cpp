#include "tools/repl/written_sorts.h"

#include <fmt/format.h>

#include <utility>

#include "readers/syntax/operators.h"

namespace trsc::repl {
namespace {

/// An unknown's name is a number between two of these, which no name holds.
constexpr char unknown_mark = '\n';

}  // namespace

WrittenSorts::WrittenSorts(rules::Signature signature, Sources sources)
    : signature_(std::move(signature)), sources_(std::move(sources)) {
  parse_declarations(0);
  for (const rules::Symbol& symbol : signature_.symbols) {
    if (symbol.place.file != Place::no_file) parse_declarations(symbol.place.file);
  }
}

void WrittenSorts::parse_declarations(std::uint32_t file) {
  if (files_.contains(file)) return;
  // The library's grammar takes every declaration, also one from the prompt that has no header.
  readers::Context context{sources_, ignored_, {}};
  const readers::syntax::Module& module =
      (files_[file] = readers::trs::parse_file(context, file, tree_, true)).module;
  for (const readers::syntax::Function& function : module.functions) {
    for (const Sort& argument : function.arguments) remember(argument);
    if (function.result) remember(*function.result);
  }
  for (const readers::syntax::Variable& variable : module.variables) {
    if (variable.sort) remember(*variable.sort);
  }
}

void WrittenSorts::remember(const Sort& written) {
  for (const Sort& part : written.parts) remember(part);
  if (written.form != rules::Sort::Form::Named || written.parts.empty()) return;
  if (const auto sort = declarations_.sort(written, {})) instances_[*sort] = &written;
}

WrittenSorts::TypeId WrittenSorts::unknown() {
  readers::resolve::Types::Variables none;
  const auto name = tree_.names.intern(fmt::format("{0}{1}{0}", unknown_mark, unknowns_++));
  return types_.of({.name = {name}, .is_variable = true}, none);
}

WrittenSorts::TypeId WrittenSorts::type_of(rules::SortId sort) {
  const rules::Sort own = sorts()[sort];
  if (sorts().is_function(sort)) return types_.function(type_of(own.first), type_of(own.second));
  if (sorts().is_list(sort)) return types_.list(type_of(own.first));
  readers::resolve::Types::Variables none;
  const auto instance = instances_.find(sort);
  return instance == instances_.end() ? types_.of(sort) : types_.of(*instance->second, none);
}

WrittenSorts::TypeId WrittenSorts::instantiate(const Sort& written,
                                               readers::resolve::Types::Variables& variables) {
  std::vector<const Sort*> pending{&written};
  while (!pending.empty()) {
    const Sort& next = *pending.back();
    pending.pop_back();
    if (next.is_variable && !variables.contains(next.name.id)) variables[next.name.id] = unknown();
    for (const Sort& part : next.parts) pending.push_back(&part);
  }
  return types_.of(written, variables);
}

WrittenSorts::TypeId WrittenSorts::instantiate(const readers::syntax::Function& function) {
  readers::resolve::Types::Variables variables;
  TypeId type = instantiate(function.result.value(), variables);
  for (std::size_t i = function.arguments.size(); i-- > 0;)
    type = types_.function(instantiate(function.arguments[i], variables), type);
  return type;
}

std::optional<WrittenSorts::TypeId> WrittenSorts::generic_type_of(const rules::Symbol& symbol) {
  const auto file = files_.find(symbol.place.file);
  if (file == files_.end()) return std::nullopt;
  for (const readers::syntax::Function& function : file->second.module.functions) {
    if (function.name.place.offset == symbol.place.offset && function.is_generic())
      return instantiate(function);
  }
  return std::nullopt;
}

WrittenSorts::TypeId WrittenSorts::tuple_constructor(unsigned size) {
  readers::syntax::Function tuple;
  for (unsigned i = 0; i < size; ++i)
    tuple.arguments.push_back(
        {.name = {tree_.names.intern(std::to_string(i))}, .is_variable = true});
  tuple.result = {.name = {tree_.names.intern(readers::syntax::tuple_name(size))},
                  .parts = tuple.arguments};
  return instantiate(tuple);
}

std::string WrittenSorts::text(TypeId type) const {
  constexpr std::size_t letters = 26;
  std::string shown = types_.text(type);
  std::map<std::string, std::size_t> numbers;
  for (std::size_t at = 0; (at = shown.find(unknown_mark, at)) != std::string::npos;) {
    const std::size_t size = shown.find(unknown_mark, at + 1) + 1 - at;
    const std::size_t number =
        numbers.try_emplace(shown.substr(at, size), numbers.size()).first->second;
    shown.replace(at, size,
                  fmt::format("?{}{}", static_cast<char>('A' + number % letters),
                              number < letters ? "" : std::to_string(number / letters)));
  }
  return shown;
}

}  // namespace trsc::repl
