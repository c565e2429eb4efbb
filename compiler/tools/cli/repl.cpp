#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>
#include <utility>

#include "driver/large_stack.h"
#include "tools/cli/commands.h"
#include "tools/cli/output.h"
#include "tools/cli/program_options.h"
#include "tools/cli/repl_rules.h"
#include "tools/cli/workspace.h"
#include "tools/repl/line_reader.h"
#include "tools/repl/syntax.h"
#include "tools/repl/term_sorts.h"

namespace trsc::cli {
namespace {

Words split_words(const std::string& text) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; stream >> std::quoted(word);) words.push_back(word);
  return words;
}

/// The REPL gives the terms, so a word that would be more input is refused.
bool are_only_options(const Words& words) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (word.size() < 2 || word[0] != '-' || word == "--" || word.starts_with("-e") ||
        word.starts_with("--eval")) {
      complain(fmt::format("'{}' is not an option of the REPL: type terms at its prompt", word));
      return false;
    }
    if (program_option_has_value(word)) ++i;
  }
  return true;
}

class Repl {
 public:
  explicit Repl(const Options& options) : workspace_(options) {}

  int run(const std::string& path, const Words& settings) {
    if (!take_settings(settings)) return wrong_usage;
    if (!workspace_.load(path, {})) return fault;
    repl::LineReader reader([this](const std::string& before) { return completions(before); });
    if (reader.is_terminal()) print("Type a term or a rule. :help lists the commands.\n");
    std::string entry;
    while (!is_over_) {
      const auto line = reader.read(entry.empty() ? prompt() : "... ");
      if (line && line->is_cancelled) {
        entry.clear();
        continue;
      }
      // A command ends an entry whose bracket was never closed.
      if (line && !entry.empty() && line->text.starts_with(':')) {
        perform(std::string(repl::trimmed(std::exchange(entry, {}))));
      }
      if (line) entry += line->text + '\n';
      const std::string_view text = repl::trimmed(entry);
      const bool is_blank = text.empty() || repl::is_comment(workspace_.format(), text);
      if (line && !is_blank && !repl::trimmed(line->text).empty() &&
          repl::is_unfinished(workspace_.format(), text))
        continue;
      if (!is_blank) perform(std::string(text));
      entry.clear();
      is_over_ = is_over_ || !line;
    }
    return status_;
  }

 private:
  struct Command {
    std::string_view name, argument, help;
    void (Repl::*perform)(const std::string&);
    std::string_view shortest = ":";  ///< Shorter prefixes belong to an older command.
  };
  static const std::array<Command, 18> commands;

  void print(const std::string& text) {
    if (write_result({}, text) == done) return;
    status_ = fault;
    is_over_ = true;
  }

  std::string prompt() const {
    return scopes_.empty() ? "trsc> " : fmt::format("trsc[{}]> ", scopes_.size());
  }

  Words completions(const std::string& before) const {
    Words names;
    const std::string_view command = repl::first_word(repl::trimmed(before));
    const rules::Specification& all = workspace_.all_rules();
    if (command == ":on" || command == ":off") {
      for (const rules::Rule& rule : all.rules) {
        if (!rule.label.empty()) names.push_back(rule.label);
      }
      return names;
    }
    for (const rules::Symbol& symbol : all.signature.symbols) {
      if (!symbol.hidden) names.push_back(symbol.name);
    }
    if (!command.empty()) return names;
    for (const Command& each : commands) names.emplace_back(each.name);
    return names;
  }

  void perform(const std::string& text) {
    const std::string name(repl::first_word(text));
    const std::string rest(repl::trimmed(std::string_view(text).substr(name.size())));
    const bool is_mixfix = workspace_.all_rules().language.has_mixfix_input;
    if (is_mixfix && !rest.empty() && (name == "red" || name == "reduce")) return eval(rest);
    if (!name.starts_with(':')) {
      return repl::is_definition(workspace_.format(), text) ? add(text) : eval(text);
    }
    std::vector<const Command*> meant;
    Words names;
    for (const Command& command : commands) {
      if (command.name.starts_with(name) && name.starts_with(command.shortest))
        meant.push_back(&command);
      names.emplace_back(command.name);
    }
    if (meant.size() != 1) {
      const auto nearest = meant.empty() ? nearest_name(name, names) : std::nullopt;
      complain(fmt::format("{} command '{}'; {}", meant.empty() ? "unknown" : "ambiguous", name,
                           nearest ? "did you mean '" + *nearest + "'?" : ":help lists them"));
    } else if (meant[0]->argument.empty() ? !rest.empty()
                                          : rest.empty() && meant[0]->argument[0] != '[') {
      complain(fmt::format("{} takes {}", meant[0]->name,
                           rest.empty() ? meant[0]->argument : "nothing"));
    } else {
      (this->*meant[0]->perform)(rest);
    }
  }

  // ---- Terms ----

  void rewrite(const std::string& term, const Words& more, Words* next_states = nullptr) {
    if (!term.empty()) last_term_ = term;
    if (!last_term_ && workspace_.all_rules().evals.empty()) {
      complain("no term is given, and the specification has no eval terms");
      return;
    }
    Words words = more;
    words.insert(words.end(), settings_.begin(), settings_.end());
    workspace_.evaluate(last_term_, std::move(words), next_states);
  }

  void eval(const std::string& term) {
    if (term.empty()) last_term_.reset();
    rewrite(term, {});
  }
  void explain(const std::string& term) { rewrite(term, {"--explain"}); }
  void trace(const std::string& term) { rewrite(term, {"--trace"}); }
  void profile(const std::string& term) { rewrite(term, {"--profile"}); }

  void type(const std::string& given) {
    if (given.empty() && !last_term_) return void(complain(":type needs a term at first"));
    const rules::Specification& all = workspace_.all_rules();
    if (!repl::declares_sorts(all.signature))
      return void(complain("the specification declares no sorts, so its terms have none"));
    std::string_view term = given.empty() ? *last_term_ : given;
    if (all.language.has_mixfix_input && term.ends_with(" ."))
      term = repl::trimmed(term.substr(0, term.size() - 1));
    repl::SortReport report;
    driver::on_large_stack([&] {
      report = workspace_.sort_of(term);
      return done;
    });
    write_message(report.errors);
    if (report.sorts.empty() && report.errors.empty())
      complain(fmt::format("no declaration gives '{}' a sort", term));
    for (const std::string& sort : report.sorts) print(fmt::format("{} : {}\n", term, sort));
  }

  void next(const std::string& term) {
    if (term.empty() && !last_term_) return void(complain(":next needs a term at first"));
    next_states_.clear();
    rewrite(term, {"--steps"}, &next_states_);
  }

  void go(const std::string& number) {
    for (std::size_t i = 0; i < next_states_.size(); ++i) {
      if (number != std::to_string(i + 1)) continue;
      const std::string state = next_states_[i];
      eval(state);
      return next(state);
    }
    complain(next_states_.empty()
                 ? ":go takes a step that :next has listed, and there is none"
                 : fmt::format(":go takes a number from 1 to {}", next_states_.size()));
  }

  bool take_settings(const Words& words) {
    if (!are_only_options(words) || !are_valid_program_options("trsc repl", words)) return false;
    settings_ = words;
    return true;
  }
  void set(const std::string& options) { take_settings(split_words(options)); }

  // ---- Rules ----

  void add(const std::string& definition) {
    repl::Changes changes = workspace_.changes();
    changes.definitions.push_back(definition);
    workspace_.change(changes);
  }

  void off(const std::string& selectors) { switch_rules_off(workspace_, split_words(selectors)); }
  void on(const std::string& selectors) { switch_rules_on(workspace_, split_words(selectors)); }
  void list(const std::string& function) { print(list_rules(workspace_, function)); }

  void push(const std::string& /*nothing*/) { scopes_.push_back(workspace_.changes()); }

  void pop(const std::string& /*nothing*/) {
    if (scopes_.empty()) {
      complain(":pop has no :push before it");
    } else if (workspace_.change(scopes_.back())) {
      scopes_.pop_back();
    }
  }

  void reload(const std::string& /*nothing*/) {
    workspace_.load(workspace_.path(), workspace_.changes());
  }

  void load(const std::string& path) {
    if (workspace_.load(path, {})) scopes_.clear();
  }

  void help(const std::string& /*nothing*/) {
    std::string text = fmt::format("{:20}{}\n{:20}{}\n", "TERM", "rewrite it", "RULE",
                                   "add it, or a declaration, in the specification's own syntax");
    for (const Command& command : commands) {
      text += fmt::format("{:20}{}\n", fmt::format("{} {}", command.name, command.argument),
                          command.help);
    }
    print(text);
  }

  void quit(const std::string& /*nothing*/) { is_over_ = true; }

  Workspace workspace_;
  std::vector<repl::Changes> scopes_;
  Words settings_;
  std::optional<std::string> last_term_;
  Words next_states_;  ///< Those that :next has listed last.
  bool is_over_ = false;
  int status_ = done;
};

const std::array<Repl::Command, 18> Repl::commands{{
    {":eval", "[TERM]", "rewrite the term, or the specification's eval terms", &Repl::eval},
    {":explain", "[TERM]", "say why the term, or the last one, is stuck", &Repl::explain},
    {":trace", "[TERM]", "show its steps", &Repl::trace},
    {":profile", "[TERM]", "count each rule's uses, and time each function", &Repl::profile},
    {":type", "[TERM]", "show its sort, without rewriting it", &Repl::type, ":ty"},
    {":next", "[TERM]", "list the transitions from the term, or the last one", &Repl::next},
    {":go", "NUMBER", "take one of them, and list the next", &Repl::go},
    {":set", "[OPTION]...", "use these options of 'trsc run' from now on, or none", &Repl::set},
    {":add", "RULE", "add a rule; the newest is tried first", &Repl::add},
    {":rules", "[FUNCTION]", "list the rules, in the order in which they are tried", &Repl::list},
    {":off", "LABEL...", "switch rules off, by label, LINE or FILE:LINE", &Repl::off},
    {":on", "LABEL...", "switch them on again", &Repl::on},
    {":push", "", "open a scope", &Repl::push},
    {":pop", "", "undo what was added and switched since the last :push", &Repl::pop},
    {":reload", "", "read the files again, and keep what was added and switched", &Repl::reload},
    {":load", "FILE", "start afresh with this specification", &Repl::load},
    {":help", "", "show this text", &Repl::help},
    {":quit", "", "leave, as Ctrl-D does", &Repl::quit},
}};

}  // namespace

int run_repl(const Options& options) {
  const std::string path = options.specifications.empty() ? "" : options.specifications[0];
  if (path == "-")
    return complain("the REPL reads standard input, so SPEC can't be '-'", wrong_usage);
  return Repl(options).run(path, options.passed_on);
}

}  // namespace trsc::cli
