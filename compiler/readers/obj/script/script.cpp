#include "readers/obj/script/script.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "readers/name_index.h"
#include "readers/obj/declare/module_builder.h"

namespace trsc::readers::obj {
namespace {

constexpr std::size_t max_open_files = 200;

/// The settings under which Maude or OBJ3 would print answers otherwise.
constexpr std::string_view other_printing =
    "print_mixfix_off print_with_parentheses_on print_with_parens_on print_number_off "
    "print_flat_off print_flattened_off print_graph_on print_conceal_on print_with_aliases_off";

const char* end_of(std::string_view keyword) {
  return keyword == "fmod"                  ? "endfm"
         : keyword == "fth"                 ? "endfth"
         : keyword == "view"                ? "endv"
         : is_one_of(keyword, "th theory")  ? "endth"
         : is_one_of(keyword, "obj object") ? "endo"
                                            : "endm";
}

}  // namespace

std::vector<Statement> Script::statements_of(std::uint32_t file) {
  std::vector<Fault> faults;
  const auto tokens =
      split_tokens(context_.sources.file(file).text, file, library_.dialect, &faults);
  for (const Fault& fault : faults) report(context_.diagnostics, fault);
  if (!faults.empty() && context_.index == nullptr) return {};
  return split_statements(tokens, !read_files_.empty());
}

void Script::read_file(std::uint32_t file) {
  const std::vector<Statement> statements = statements_of(file);
  open_files_.push_back(file);
  has_statements_ |= !statements.empty();
  read_files_.insert(file);
  for (auto next = statements.begin(); next != statements.end() && !has_quit_;) {
    const Statement& statement = *next++;
    try {
      if (!opens_module(statement.keyword.text)) {
        run_command(statement);
        if (context_.index != nullptr)
          context_.index->evals.resize(reductions_.size(), statement.extent());
        continue;
      }
      const auto first = next;
      next = std::find_if(first, statements.end(), [](const Statement& inner) {
        return closes_module(inner.keyword.text) || opens_module(inner.keyword.text);
      });
      const Statements body(first, next);
      const bool ends = next != statements.end() && closes_module(next->keyword.text);
      if (ends) ++next;
      define(statement, body);
      if (!ends) {
        throw Fault{
            statement.keyword.place,
            fmt::format("this {} has no '{}'", statement.keyword.text == "view" ? "view" : "module",
                        end_of(statement.keyword.text))};
      }
    } catch (const Fault& fault) {
      catalog_.report(fault);
    }
  }
  open_files_.pop_back();
}

const Module* Script::finish() {
  const Module* last = nullptr;
  try {
    for (auto each = defined_.rbegin(); each != defined_.rend() && last == nullptr; ++each) {
      const Module* const module = catalog_.up_to_date(*each);
      if (catalog_.is_usable(module)) last = module;
    }
    if (opened_ || (last == nullptr && has_statements_)) last = current_module({});
  } catch (const Fault& fault) {
    if (reductions_.empty()) {
      catalog_.report(fault);
    } else {
      last = reductions_.back().module;
    }
  }
  catalog_.warn_of_unused();
  return last;
}

void Script::run_command(const Statement& statement) {
  const auto is = [&](std::string_view words) { return is_one_of(statement.keyword.text, words); };
  if (opened_ && is_declaration(statement.keyword.text)) {
    opened_->pending.push_back(statement);
  } else if (is("red reduce sred sreduce")) {
    reduce(statement);
  } else if (is("rew rewrite frew frewrite search match")) {
    start_transitions(statement);
  } else if (is("cont continue") || (is("show") && asks_about_search(statement))) {
    resume_transitions(statement);
  } else if (is("in load sload input")) {
    load(statement);
  } else if (is("open openr")) {
    open(statement);
  } else if (is("close")) {
    close(statement);
  } else if (is("select")) {
    Cursor cursor = statement.cursor();
    current_ = take_module(cursor);
    cursor.expect_end();
  } else if (is("set")) {
    set(statement);
  } else if (is("debug") && !statement.body.empty()) {
    // There is no debugger to stop in, so the command runs to its end.
    Statement command = statement;
    const auto first =
        std::ranges::find_if(command.body, [](const Token& each) { return each.text != "debug"; });
    if (first == command.body.end()) statement.cursor().fail("a command");
    command.keyword = *first;
    command.body.erase(command.body.begin(), first + 1);
    run_command(command);
  } else if (is("quit q")) {
    has_quit_ = true;
  } else if (!is("eof pwd ls") && !is_idle_command(statement.keyword.text)) {
    throw refusal_of(statement.keyword);
  }
}

void Script::define(const Statement& header, Statements body) {
  opened_.reset();
  if (const Module* module = catalog_.define(header, body)) {
    current_ = defined_.emplace_back(module);
  }
}

/// In OBJ3, `NAME is EXPRESSION` also defines the name.
const Module* Script::take_module(Cursor& cursor) {
  if (cursor.rest().size() < 3 || cursor.rest()[1].text != "is")
    return catalog_.take_module(cursor);
  const std::string& name = cursor.take(2)[0].text;
  const Module* const module = catalog_.take_module(cursor);
  catalog_.assign(name, *module);
  return module;
}

const Module* Script::current_module(Place place) {
  if (current_ == nullptr) {
    // Each interpreter starts with one of its own modules selected.
    const Token name{library_.dialect == Dialect::Maude ? "CONVERSION" : "BOOL", place};
    Cursor cursor({&name, 1}, place);
    current_ = catalog_.take_module(cursor);
  }
  if (!opened_) current_ = catalog_.up_to_date(current_);
  catalog_.require_usable(current_);
  if (opened_ && !opened_->pending.empty()) {
    current_ = catalog_.extend(*current_, std::exchange(opened_->pending, {}),
                               current_ != opened_->original);
    catalog_.require_usable(current_);
  }
  return current_;
}

void Script::load(const Statement& statement) {
  namespace fs = std::filesystem;
  std::string name;
  for (const Token& token : statement.body) {
    if (token.text != ".") name += (name.empty() || token.touches_previous ? "" : " ") + token.text;
  }
  if (name.empty()) statement.cursor().fail("a file's name");
  if (is_string(name)) name = unquote(name);
  const Place place = statement.body[0].place;
  std::vector<fs::path> folders{fs::path(context_.sources.file(place.file).path).parent_path()};
  folders.insert(folders.end(), context_.include_folders.begin(), context_.include_folders.end());
  for (const fs::path& folder : folders) {
    for (const char* extension : {"", ".maude", ".obj", ".fm"}) {
      const std::string path = (folder / (name + extension)).string();
      std::error_code ignored;
      if (!fs::is_regular_file(path, ignored)) continue;
      std::string why;
      const auto file = context_.sources.load(path, why);
      if (!file) throw Fault{place, fmt::format("can't read '{}': {}", path, why)};
      // A copy of Maude's own file names its C++ classes, so the built-in modules serve instead.
      if (context_.sources.file(*file).text.find("id-hook ModelCheckerSymbol") != std::string::npos)
        return;
      if (statement.keyword.text == "sload" && read_files_.contains(*file)) return;
      if (std::ranges::count(open_files_, *file) > 0 || open_files_.size() > max_open_files) {
        throw Fault{place, fmt::format("'{}' loads itself", name)};
      }
      return read_file(*file);
    }
  }
  if (library_.dialect == Dialect::Maude && is_library_file(name)) return;
  throw Fault{place, fmt::format("can't find '{}' beside this file or in an -I folder", name)};
}

void Script::open(const Statement& statement) {
  check_closed(statement);
  Cursor cursor = statement.cursor();
  if (opened_) close(statement);
  if (!cursor.done()) current_ = take_module(cursor);
  cursor.expect_end();
  opened_ = Opened{current_module(statement.keyword.place), statement.keyword.text == "openr", {}};
}

void Script::close(const Statement& statement) {
  if (!opened_) throw Fault{statement.keyword.place, "'close' has no 'open' before it"};
  const Module* const extended =
      catalog_.is_usable(current_) ? current_module(statement.keyword.place) : current_;
  if (opened_->retained) {
    std::ranges::replace(defined_, opened_->original, extended);
    catalog_.assign(extended->name, *extended);
  } else {
    current_ = opened_->original;
  }
  opened_.reset();
}

/// Other settings change only what the interpreter shows.
void Script::set(const Statement& statement) {
  check_closed(statement);
  const std::vector<Token>& words = statement.body;
  std::string setting;
  for (const Token& word : words) setting += (setting.empty() ? "" : "_") + word.text;
  if (is_one_of(setting, other_printing)) {
    context_.diagnostics.warning(statement.keyword.place,
                                 "this 'set print' has no effect: answers are in mixfix, or with "
                                 "--prefix-form in prefix form");
  }
  if (words.size() != 3 || !is_one_of(words[0].text, "include protect extend")) return;
  catalog_.set_included(words[1], words[2].text == "on");
}

const TermParser& Script::take_parser(const Statement& statement, Cursor& cursor) {
  const Module* module = nullptr;
  if (cursor.at("in") && std::ranges::count(statement.body, ":", &Token::text) > 0) {
    cursor.expect("in");
    const Tokens expression = cursor.rest();
    module = take_module(cursor);
    // Maude makes it the current module. OBJ3 does so only for one that it has to make.
    const bool is_made =
        std::ranges::any_of(expression.first(expression.size() - cursor.rest().size()),
                            [](const Token& each) { return is_one_of(each.text, "[ * is"); });
    cursor.expect(":");
    if ((library_.dialect == Dialect::Maude || is_made) && !opened_) current_ = module;
  } else {
    module = current_module(statement.keyword.place);
  }
  if (!parser_ || &parser_->scope().module() != module) {
    parser_ = std::make_unique<TermParser>(library_, *module);
  }
  return *parser_;
}

void Script::reduce(const Statement& statement) {
  check_closed(statement);
  Cursor cursor = statement.cursor();
  const TermParser& parser = take_parser(statement, cursor);
  const Parsed parsed = parser.parse(cursor.rest(), statement.end, parser.grammar().term());
  reductions_.push_back({&parser.scope().module(), parsed.term});
}

}  // namespace trsc::readers::obj
