#include "tools/repl/term_sorts.h"

#include <algorithm>
#include <array>
#include <memory>

#include "backends/bytecode/loaded_program.h"
#include "driver/session.h"
#include "readers/formats.h"
#include "readers/trs/trs_reader.h"
#include "rules/analysis/sort_table.h"
#include "text/term_sort.h"
#include "values/values.h"

namespace trsc::repl {
namespace {

constexpr const char* typed_term_name = "<input>";

/// One for each declaration, if the text is just the name of something that takes arguments.
std::vector<std::string> sorts_of_function(rules::Signature signature, std::string_view name) {
  rules::SortTable sorts(signature);
  std::vector<std::string> found;
  bool takes_arguments = false;
  for (const rules::Symbol& symbol : signature.symbols) {
    if (symbol.hidden || symbol.name != name) continue;
    takes_arguments = takes_arguments || symbol.arity > 0;
    for (const rules::Profile& profile : symbol.profiles) {
      const std::string sort = sorts[sorts.with_arguments(profile, 0).value().result].name;
      if (std::ranges::count(found, sort) == 0) found.push_back(sort);
    }
  }
  if (!takes_arguments) found.clear();
  return found;
}

/// Only the reader knows generic sorts, so it reads the rules again with the term.
SortReport sort_by_reader(const RuleBook& book, const readers::Context& model,
                          std::string_view term) {
  Sources sources = model.sources;
  Diagnostics all;
  readers::Context context{sources, all, model.include_folders};
  context.asked_term = sources.add(typed_term_name, term);
  const auto read = readers::read_file(context, book.combined_file, readers::trs_format());
  Diagnostics errors;
  for (const Diagnostic& each : all.all()) {
    if (each.level == Diagnostic::Level::Error) errors.add(each);
  }
  if (!read || read->asked_sort.empty()) return {{}, errors.render(sources)};
  return {{read->asked_sort}};
}

/// The runtime has the grammars of input terms, so it is asked.
SortReport sort_by_runtime(const rtrs_program* program, std::string_view term) {
  rtrs_own_process();
  rtrs_own_gmp();
  std::array<char, RTRS_MESSAGE_SIZE> message{};
  rtrs_engine* engine = nullptr;
  if (rtrs_create_engine(program, &engine, message.data()) != RTRS_FAULT_NONE)
    return {{}, std::string(message.data()) + '\n'};
  const std::unique_ptr<rtrs_engine, void (*)(rtrs_engine*)> owner(engine, rtrs_destroy_engine);
  struct Request {
    rtrs_text text;
    rtrs_output sort;
  } request{{term.data(), term.size()}, {}};
  const auto ask = [](rtrs_engine* e, void* data) {
    Request& own = *static_cast<Request*>(data);
    rtrs_print_sort_of_text(e, &own.sort, typed_term_name, own.text);
  };
  if (rtrs_protect(engine, ask, &request) != RTRS_FAULT_NONE)
    return {{}, std::string(engine->message) + '\n'};
  std::string sort(request.sort.bytes, request.sort.size);
  return sort == "?" ? SortReport{} : SortReport{{std::move(sort)}};
}

}  // namespace

bool declares_sorts(const rules::Signature& signature) {
  return signature.sorted || !signature.sorts.empty();
}

SortReport sort_of_term(const RuleBook& book, const readers::Context& context,
                        std::string_view term) {
  const rules::Specification& specification = book.specification;
  if (auto sorts = sorts_of_function(specification.signature, term); !sorts.empty())
    return {std::move(sorts)};
  if (specification.signature.notation == rules::Notation::Trs)
    return sort_by_reader(book, context, term);
  driver::Settings settings;
  settings.optimize = false;
  driver::Session session(settings, "", "");
  session.context().sources = context.sources;
  const auto program = session.translated(specification, false);
  if (!program) return {};
  return sort_by_runtime(bytecode::LoadedProgram(*program).get(), term);
}

}  // namespace trsc::repl
