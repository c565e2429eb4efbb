#pragma once

#include <memory>
#include <set>

#include "readers/obj/script/catalog.h"
#include "readers/obj/terms/term_parser.h"
#include "readers/reader.h"

namespace trsc::readers::obj {

/// Follows a file's modules and commands, as the language's own interpreter would.
class Script {
 public:
  Script(Context& context, Dialect dialect) : context_(context), catalog_(context, library_) {
    library_.dialect = dialect;
  }

  void read_file(std::uint32_t file);
  /// The module in which input is read: the last usable one, or null if there is none.
  const Module* finish();

  Library& library() { return library_; }
  const std::vector<Reduction>& reductions() const { return reductions_; }

 private:
  using Statements = std::span<const Statement>;

  std::vector<Statement> statements_of(std::uint32_t file);
  void run_command(const Statement& statement);
  void define(const Statement& header, Statements body);
  const Module* take_module(Cursor& cursor);
  const Module* current_module(Place place);
  void load(const Statement& statement);
  void open(const Statement& statement);
  void close(const Statement& statement);
  void set(const Statement& statement);
  /// That of the module after `in`, or else of the current one.
  const TermParser& take_parser(const Statement& statement, Cursor& cursor);
  void reduce(const Statement& statement);

  // In transition_commands.cpp.
  static bool asks_about_search(const Statement& show);
  void start_transitions(const Statement& statement);
  Reduction read_start(const Statement& statement, Cursor cursor, rules::Command command);
  void resume_transitions(const Statement& statement);

  Context& context_;
  Library library_;
  std::vector<Reduction> reductions_;
  Catalog catalog_;
  std::vector<std::uint32_t> open_files_;
  std::set<std::uint32_t> read_files_;
  std::vector<const Module*> defined_;  ///< In order.
  const Module* current_ = nullptr;
  std::unique_ptr<TermParser> parser_;  ///< Of the module that was last reduced in.
  bool has_statements_ = false;
  bool has_quit_ = false;

  /// Between `open` and `close`, each run of declarations makes a module over the one before.
  struct Opened {
    const Module* original = nullptr;
    bool retained = false;
    std::vector<Statement> pending;
  };
  std::optional<Opened> opened_;
};

}  // namespace trsc::readers::obj
