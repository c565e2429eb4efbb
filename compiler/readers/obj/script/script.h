#pragma once

#include <map>
#include <memory>
#include <set>

#include "readers/obj/declare/module_builder.h"
#include "readers/obj/terms/term_parser.h"
#include "readers/reader.h"

namespace trsc::readers::obj {

/// Follows a file's modules and commands, as the language's own interpreter would.
class Script {
 public:
  Script(Context& context, Dialect dialect) : context_(context) { library_.dialect = dialect; }

  void read_file(std::uint32_t file);
  /// The module in which input is read: the last one, or null if there is none.
  const Module* finish();

  Library& library() { return library_; }
  const std::vector<Reduction>& reductions() const { return reductions_; }

 private:
  using Statements = std::span<const Statement>;

  std::vector<Statement> statements_of(std::uint32_t file);
  void run_command(const Statement& statement);
  void define_module(const Statement& header, Statements body, bool predefined);
  Module& new_module(const std::string& name, std::vector<const Module*> imports);
  void add_included(Module& module, const std::set<std::string>& names, Place place);
  void build(Module& module, Statements body);
  std::vector<const Module*> find_modules(Cursor& cursor, bool predefined = false);
  const Module* find_module(const Token& name, bool predefined);
  const Module* up_to_date(const std::string& name);
  const Module* take_module(Cursor& cursor);
  const Module* current_module(Place place);
  void load(const Statement& statement);
  void open(const Statement& statement);
  void close(const Statement& statement);
  void set(const Statement& statement);
  void reduce(const Statement& statement);

  Context& context_;
  Library library_;
  std::vector<Reduction> reductions_;
  std::map<std::string, const Module*> modules_, predefined_;
  std::set<const Module*> faulty_;
  std::set<std::string> included_{"BOOL"};  ///< What each new module imports unasked.
  std::vector<std::uint32_t> open_files_;
  std::set<std::uint32_t> read_files_;
  const Module* last_ = nullptr;
  const Module* current_ = nullptr;
  std::unique_ptr<TermParser> parser_;  ///< Of the module that was last reduced in.
  bool has_quit_ = false;

  /// In Maude, a module that is defined again changes those that import it. They are read again
  /// from their text when they are next used.
  struct Definition {
    std::vector<Statement> body;
    std::set<std::string> included;
    std::size_t checked_at = 0;  ///< The value of `changes_` when its imports were last current.
  };
  std::map<std::string, Definition> definitions_;
  std::size_t changes_ = 0;  ///< How often a name has been given to another module.

  /// Between `open` and `close`, each run of declarations makes a module over the one before.
  struct Opened {
    const Module* original = nullptr;
    bool retained = false;
    std::vector<Statement> pending;
  };
  std::optional<Opened> opened_;
};

}  // namespace trsc::readers::obj
