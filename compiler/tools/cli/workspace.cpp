#include "tools/cli/workspace.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "driver/large_stack.h"
#include "tools/cli/output.h"

namespace trsc::cli {
namespace {

constexpr const char* input_name = "<input>";

/// Keeps the errors, and the warnings that point at or after `start`, or whose notes do.
void drop_old_warnings(Diagnostics& diagnostics, Place start) {
  using Level = Diagnostic::Level;
  const std::vector<Diagnostic> all = std::exchange(diagnostics, {}).all();
  const auto is_new = [&](const Diagnostic& each) {
    return each.level == Level::Error ||
           (each.place.file == start.file && each.place.offset >= start.offset);
  };
  for (auto first = all.begin(); first != all.end();) {
    const auto end = std::find_if(first + 1, all.end(),
                                  [](const Diagnostic& each) { return each.level != Level::Note; });
    if (std::any_of(first, end, is_new)) {
      for (auto each = first; each != end; ++each) diagnostics.add(*each);
    }
    first = end;
  }
}

bool is_switched_off(const repl::Changes& changes, const rules::Rule& rule, const Sources& sources,
                     std::uint32_t main_file) {
  return std::ranges::any_of(changes.switched_off, [&](const std::string& selector) {
    return repl::selects(selector, rule, sources, main_file);
  });
}

}  // namespace

bool Workspace::load(const std::string& path, const repl::Changes& changes) {
  File file{path, nullptr,
            path.empty() ? std::make_unique<PrintingSession>(options_, "empty", "")
                         : std::make_unique<PrintingSession>(options_, path)};
  if (!file.session->load()) return false;
  if (!path.empty() && file.session->is_arm()) {
    complain(fmt::format("the REPL needs rules, but '{}' is an ARM program", path));
    return false;
  }
  file.number = file.session->main_file();
  file.format = &file.session->format();
  auto rules = compile(file, changes, std::nullopt);
  if (!rules) return false;
  rules_ = std::move(rules);
  file_ = std::move(file);
  return true;
}

bool Workspace::change(const repl::Changes& changes) {
  auto rules = compile(file_, changes, rules_->changes.definitions.size());
  if (!rules) return false;
  rules_ = std::move(rules);
  return true;
}

std::unique_ptr<Workspace::Rules> Workspace::compile(const File& file, const repl::Changes& changes,
                                                     std::optional<std::size_t> first_new) const {
  driver::Session& session = *file.session;
  readers::Context& context = session.context();
  context.terms.has_others = true;
  auto rules = std::make_unique<Rules>();
  rules->changes = changes;
  driver::on_large_stack([&] {
    auto book = repl::read_rule_book(context, file.number, *file.format, changes.definitions);
    if (book) {
      rules->book = std::move(*book);
      rules->active = rules->book.specification;
      rules->active.signature.observed.conditions = true;
      const auto is_off = [&](const rules::Rule& rule) {
        return is_switched_off(changes, rule, context.sources, file.number);
      };
      std::erase_if(rules->active.rules, is_off);
      std::erase_if(rules->active.transitions, is_off);
      session.check(rules->active);
    }
    if (first_new) {
      Place start{book ? book->definitions_file : Place::no_file, 0};
      for (std::size_t i = 0; i < std::min(*first_new, changes.definitions.size()); ++i) {
        start.offset += static_cast<std::uint32_t>(changes.definitions[i].size() + 1);
      }
      drop_old_warnings(context.diagnostics, start);
    }
    auto program =
        session.end_stage() && book ? session.compiled(rules->active, false) : std::nullopt;
    if (program)
      rules->plain.emplace(session, std::move(*program), false,
                           options_.native.value_or(Native::WhenSlow));
    return done;
  });
  return rules->plain ? std::move(rules) : nullptr;
}

void Workspace::evaluate(const std::optional<std::string>& term, Words words, Words* next_states) {
  const bool is_probed = options_.instrument || needs_probes(words);
  const bool is_explained = has_program_option(words, "--explain");
  std::optional<Runnable>& program = is_explained ? rules_->explained[is_probed ? 1 : 0]
                                     : is_probed  ? rules_->instrumented
                                                  : rules_->plain;
  driver::on_large_stack([&] {
    rules_->active.signature.observed.stuck_calls = is_explained;
    auto compiled = program ? std::nullopt : file_.session->compiled(rules_->active, is_probed);
    if (compiled) program.emplace(*file_.session, std::move(*compiled), is_probed, Native::Off);
    if (program) program->prepare(has_program_option(words, "--stats"));
    return done;
  });
  if (!program) return;
  if (term) words.insert(words.begin(), {"-e", *term});
  const auto start = std::chrono::steady_clock::now();
  interpret_words({*file_.session, program->blocks(), program->get(), &rules_->active, "trsc repl",
                   input_name, next_states},
                  std::move(words));
  driver::on_large_stack([&] {
    program->note_run(std::chrono::steady_clock::now() - start);
    return done;
  });
}

bool Workspace::selects(const std::string& selector, const rules::Rule& rule) const {
  return repl::selects(selector, rule, sources(), file_.number);
}

bool Workspace::is_off(const rules::Rule& rule) const {
  return is_switched_off(changes(), rule, sources(), file_.number);
}

}  // namespace trsc::cli
