#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "tools/cli/interpreter.h"
#include "tools/cli/options.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/runnable.h"
#include "tools/repl/rule_book.h"
#include "tools/repl/term_sorts.h"

namespace trsc::cli {

/// The REPL's rules, ready to run. Its methods print their own messages, and one that fails
/// changes nothing.
class Workspace {
 public:
  explicit Workspace(const Options& options) : options_(options) {}

  /// An empty path is an empty .trs file.
  bool load(const std::string& path, const repl::Changes& changes);
  bool change(const repl::Changes& changes);

  /// `words` are options of the rewriter. Without a term it runs the eval terms.
  void evaluate(const std::optional<std::string>& term, Words words, Words* next_states = nullptr);

  const std::string& path() const { return file_.path; }
  const readers::Format& format() const { return *file_.format; }
  const repl::Changes& changes() const { return rules_->changes; }
  /// With the rules that are switched off.
  const rules::Specification& all_rules() const { return rules_->book.specification; }
  const Sources& sources() const { return file_.session->context().sources; }
  repl::SortReport sort_of(std::string_view term) const {
    return repl::sort_of_term(rules_->book, file_.session->context(), term);
  }
  bool selects(const std::string& selector, const rules::Rule& rule) const;
  bool is_off(const rules::Rule& rule) const;

 private:
  struct File {
    std::string path;
    const readers::Format* format = nullptr;
    std::unique_ptr<PrintingSession> session;
    std::uint32_t number = 0;
  };
  struct Rules {
    repl::Changes changes;
    repl::RuleBook book;
    rules::Specification active;
    std::optional<Runnable> plain, instrumented;
    std::array<std::optional<Runnable>, 2> explained;  ///< Plain, and instrumented.
  };

  /// Only the warnings about definitions from number `first_new` on are news; all, if none.
  std::unique_ptr<Rules> compile(const File& file, const repl::Changes& changes,
                                 std::optional<std::size_t> first_new) const;

  const Options& options_;
  File file_;
  std::unique_ptr<Rules> rules_;
};

}  // namespace trsc::cli
