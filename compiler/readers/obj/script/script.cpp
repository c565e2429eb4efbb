#include "readers/obj/script/script.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "readers/obj/script/prelude.h"

namespace trsc::readers::obj {
namespace {

constexpr std::size_t max_open_files = 200;

/// The settings under which Maude or OBJ3 would print answers otherwise.
constexpr std::string_view other_printing =
    "print_mixfix_off print_with_parentheses_on print_with_parens_on print_number_off "
    "print_flat_off print_flattened_off print_graph_on print_conceal_on print_with_aliases_off";

/// Stops a statement whose cause has been reported.
const Fault follow_up{};

Fault parameters_refused(const Token& name) {
  return {name.place,
          fmt::format("parameterised modules, such as '{}', are not supported", name.text)};
}

}  // namespace

std::vector<Statement> Script::statements_of(std::uint32_t file) {
  try {
    return split_statements(split_tokens(context_.sources.file(file).text, file));
  } catch (const Fault& fault) {
    report(context_.diagnostics, fault);
    return {};
  }
}

void Script::read_file(std::uint32_t file) {
  const std::vector<Statement> statements = statements_of(file);
  open_files_.push_back(file);
  read_files_.insert(file);
  for (auto next = statements.begin(); next != statements.end() && !has_quit_;) {
    const Statement& statement = *next++;
    try {
      if (!opens_module(statement.keyword.text)) {
        run_command(statement);
        continue;
      }
      const auto first = next;
      next = std::find_if(first, statements.end(), [](const Statement& inner) {
        return closes_module(inner.keyword.text) || opens_module(inner.keyword.text);
      });
      const Statements body(first, next);
      const bool ends = next != statements.end() && closes_module(next->keyword.text);
      if (ends) ++next;
      define_module(statement, body, false);
      if (!ends) {
        throw Fault{
            statement.keyword.place,
            fmt::format("this module has no '{}'", statement.keyword.text == "fmod"  ? "endfm"
                                                   : statement.keyword.text == "mod" ? "endm"
                                                                                     : "endo")};
      }
    } catch (const Fault& fault) {
      report(context_.diagnostics, fault);
    }
  }
  open_files_.pop_back();
}

const Module* Script::finish() {
  if (opened_) return current_module({});
  return last_ != nullptr      ? last_
         : current_ != nullptr ? current_
         : reductions_.empty() ? nullptr
                               : reductions_.back().module;
}

void Script::run_command(const Statement& statement) {
  const auto is = [&](std::string_view words) { return is_one_of(statement.keyword.text, words); };
  if (opened_ && is_declaration(statement.keyword.text)) {
    opened_->pending.push_back(statement);
  } else if (is("red reduce")) {
    reduce(statement);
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
  } else if (is("quit q")) {
    has_quit_ = true;
  } else if (!is("show parse do eof")) {
    throw refusal_of(statement.keyword);
  }
}

Module& Script::new_module(const std::string& name, std::vector<const Module*> imports) {
  Module& module = library_.modules.emplace_back();
  module.name = name;
  module.imports = std::move(imports);
  return module;
}

void Script::define_module(const Statement& header, Statements body, bool predefined) {
  Cursor cursor = header.cursor();
  const Token& name = cursor.take("the module's name");
  Module& module = new_module(name.text, {});
  module.predefined = predefined;
  const auto publish = [&] {
    if (!predefined && (modules_.contains(name.text) || predefined_.contains(name.text)))
      ++changes_;
    if (!predefined) definitions_.erase(name.text);
    (predefined ? predefined_ : modules_)[name.text] = &module;
    if (!predefined) last_ = current_ = &module;
  };
  try {
    if (!is_one_of(header.keyword.text, "fmod mod obj object th theory") ||
        (header.keyword.text == "th" && library_.dialect == Dialect::Maude)) {
      throw header.keyword.text == "th" ? parameters_refused(name) : refusal_of(header.keyword);
    }
    if (cursor.at("{") || cursor.at("[")) throw parameters_refused(name);
    cursor.expect("is");
  } catch (const Fault&) {
    faulty_.insert(&module);
    publish();
    throw;
  }
  if (!predefined) {
    opened_.reset();
    add_included(module, included_, name.place);
  }
  build(module, body);
  publish();
  if (!predefined && library_.dialect == Dialect::Maude)
    definitions_[name.text] = {{body.begin(), body.end()}, included_, changes_};
}

void Script::add_included(Module& module, const std::set<std::string>& names, Place place) {
  for (const std::string& name : names)
    module.imports.push_back(find_module({name, place}, name == "BOOL"));
}

const Module* Script::up_to_date(const std::string& name) {
  const Module* const old = modules_.at(name);
  const auto found = definitions_.find(name);
  // Marking it first ends the search where imports run in a circle.
  if (found == definitions_.end() || std::exchange(found->second.checked_at, changes_) == changes_)
    return old;
  const Definition& definition = found->second;
  const bool is_stale = std::ranges::any_of(old->imports, [&](const Module* import) {
    const bool is_fixed = import->name == name || (import->predefined && import->name == "BOOL");
    return !is_fixed && modules_.contains(import->name) && up_to_date(import->name) != import;
  });
  if (!is_stale || faulty_.contains(old)) return old;
  Module& module = new_module(name, {});
  add_included(module, definition.included, {});
  build(module, definition.body);
  return modules_[name] = &module;
}

void Script::build(Module& module, Statements body) {
  const std::size_t messages = context_.diagnostics.all().size();
  bool imports_faulty = false;
  const ModuleFinder finder = [&](Cursor& cursor) {
    const bool before = std::exchange(imports_faulty, true);
    std::vector<const Module*> found = find_modules(cursor, module.predefined);
    imports_faulty = before;
    return found;
  };
  build_module(library_, module, body, finder, context_.diagnostics);
  if (imports_faulty || context_.diagnostics.all().size() > messages) faulty_.insert(&module);
}

std::vector<const Module*> Script::find_modules(Cursor& cursor, bool predefined) {
  std::vector<const Module*> found;
  int depth = 0;
  do {
    while (cursor.accept("(")) ++depth;
    const Token& name = cursor.take("a module's name");
    if (cursor.at("{") || cursor.at("[")) throw parameters_refused(name);
    found.push_back(find_module(name, predefined));
    for (; depth > 0 && cursor.accept(")"); --depth) continue;
    if (cursor.at("*")) throw Fault{cursor.place(), "renaming with '*' is not supported"};
  } while (cursor.accept("+"));
  if (depth > 0) cursor.fail("')'");
  return found;
}

const Module* Script::find_module(const Token& name, bool predefined) {
  if (modules_.contains(name.text) && !predefined) {
    const Module* const own = up_to_date(name.text);
    if (faulty_.contains(own)) throw Fault(follow_up);
    return own;
  }
  if (!predefined_.contains(name.text)) {
    const std::string_view text = predefined_module(name.text, library_.dialect);
    if (text.empty()) throw unknown_module(name, modules_, library_.dialect);
    const std::vector<Statement> statements =
        statements_of(context_.sources.add("<built-in " + name.text + '>', text));
    define_module(statements[0], Statements(statements).subspan(1, statements.size() - 2), true);
  }
  return predefined_.at(name.text);
}

const Module* Script::take_module(Cursor& cursor) {
  const std::vector<const Module*> parts = find_modules(cursor);
  if (parts.size() == 1) return parts[0];
  std::string name;
  for (const Module* part : parts) name += (name.empty() ? "" : " + ") + part->name;
  return &new_module(name, parts);
}

const Module* Script::current_module(Place place) {
  if (current_ == nullptr) throw Fault{place, "no module has been defined or selected yet"};
  if (opened_ && !opened_->pending.empty() && !faulty_.contains(current_)) {
    Module& module = new_module(current_->name, {current_});
    if (current_ != opened_->original) module.variables = current_->variables;
    current_ = &module;
    build(module, std::exchange(opened_->pending, {}));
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
      if (statement.keyword.text == "sload" && read_files_.contains(*file)) return;
      if (std::ranges::count(open_files_, *file) > 0 || open_files_.size() > max_open_files) {
        throw Fault{place, fmt::format("'{}' loads itself", name)};
      }
      return read_file(*file);
    }
  }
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
  const Module* const extended = current_module(statement.keyword.place);
  if (opened_->retained) {
    if (last_ == opened_->original) last_ = extended;
    modules_[extended->name] = extended;
    definitions_.erase(extended->name);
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
  if (words[2].text == "on") {
    find_module(words[1], false);
    included_.insert(words[1].text);
  } else {
    included_.erase(words[1].text);
  }
}

void Script::reduce(const Statement& statement) {
  check_closed(statement);
  Cursor cursor = statement.cursor();
  const Module* module = nullptr;
  if (cursor.at("in") && std::ranges::count(statement.body, ":", &Token::text) > 0) {
    cursor.expect("in");
    module = take_module(cursor);
    cursor.expect(":");
    // Maude makes it the current module, and OBJ3 does not.
    if (library_.dialect == Dialect::Maude && !opened_) current_ = module;
  } else {
    module = current_module(statement.keyword.place);
  }
  if (faulty_.contains(module)) return;
  if (!parser_ || &parser_->scope().module() != module) {
    parser_ = std::make_unique<TermParser>(library_, *module);
  }
  const Parsed parsed = parser_->parse(cursor.rest(), statement.end, parser_->grammar().term());
  reductions_.push_back({module, parsed.term});
}

}  // namespace trsc::readers::obj
