// The part of Script that reads rewrite, frewrite, search, match, continue and show path.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "readers/obj/declare/equations.h"
#include "readers/obj/declare/module_builder.h"
#include "readers/obj/script/script.h"

namespace trsc::readers::obj {
namespace {

using CommandForm = rules::Command::Form;

/// In the order of Command::Arrow.
constexpr std::array<std::string_view, 4> search_arrows{"=>1", "=>+", "=>*", "=>!"};

std::optional<std::uint64_t> accept_bound(Cursor& cursor) {
  constexpr std::size_t most_digits = 18;
  if (cursor.done() || !is_numeral(cursor.rest()[0].text) || cursor.rest()[0].text[0] == '-') {
    return std::nullopt;
  }
  const Token& numeral = cursor.take("a bound");
  if (numeral.text.size() > most_digits) throw Fault{numeral.place, "this bound is too large"};
  return std::stoull(numeral.text);
}

/// `[N]`, and for some commands `[N, M]` or `[, M]`.
bool accept_bounds(Cursor& cursor, rules::Command& command) {
  if (!cursor.accept("[")) return false;
  command.bound = accept_bound(cursor);
  const bool takes_two =
      command.form == CommandForm::Search || command.form == CommandForm::FairRewrite;
  if (takes_two && cursor.accept(",") && !(command.depth = accept_bound(cursor))) return false;
  return (command.bound || command.depth) && cursor.accept("]") && !cursor.done();
}

/// The tokens before `such that` or `s.t.`, and those after it if it is there.
std::pair<Tokens, std::optional<Tokens>> split_at_condition(Tokens tokens) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool is_long =
        tokens[i].text == "such" && i + 1 < tokens.size() && tokens[i + 1].text == "that";
    if (is_long || tokens[i].text == "s.t.") {
      return {tokens.first(i), tokens.subspan(i + (is_long ? 2 : 1))};
    }
  }
  return {tokens, std::nullopt};
}

/// Reads `TERM ARROW PATTERN` or `PATTERN <=? TERM`, and the condition, as a rule from the pattern
/// to the term.
Equation read_query(Library& library, const TermParser& parser, const Statement& statement,
                    Tokens tokens, rules::Command& command) {
  const bool is_match = command.form == CommandForm::Match;
  const auto [sides, condition] = split_at_condition(tokens);
  const auto arrow = std::ranges::find_if(sides, [&](const Token& token) {
    return is_match ? token.text == "<=?" : std::ranges::count(search_arrows, token.text) > 0;
  });
  if (arrow == sides.end()) {
    throw Fault{statement.keyword.place,
                is_match ? "expected 'PATTERN <=? TERM'"
                         : "expected '=>1', '=>+', '=>*' or '=>!' between a term and a pattern"};
  }
  Tokens pattern(arrow + 1, sides.end());
  Tokens term(sides.begin(), arrow);
  if (is_match) {
    std::swap(pattern, term);
  } else {
    command.arrow = static_cast<rules::Command::Arrow>(
        std::ranges::find(search_arrows, arrow->text) - search_arrows.begin());
  }
  Statement rule = statement;
  rule.body.assign(pattern.begin(), pattern.end());
  rule.body.push_back({"=>", is_match ? arrow->place : statement.end});
  rule.body.insert(rule.body.end(), term.begin(), term.end());
  if (condition) {
    rule.body.push_back({"if", arrow->place});
    rule.body.insert(rule.body.end(), condition->begin(), condition->end());
  }
  return read_goal(library, parser, rule, condition.has_value());
}

}  // namespace

Reduction Script::read_start(const Statement& statement, Cursor cursor, rules::Command command) {
  const TermParser& parser = take_parser(statement, cursor);
  Reduction reduction{&parser.scope().module()};
  if (command.form == CommandForm::Search || command.form == CommandForm::Match) {
    reduction.goal = read_query(library_, parser, statement, cursor.rest(), command);
    reduction.term = std::exchange(reduction.goal.right, no_term);
  } else {
    reduction.term = parser.parse(cursor.rest(), statement.end, parser.grammar().term()).term;
  }
  reduction.command = std::move(command);
  return reduction;
}

void Script::start_transitions(const Statement& statement) {
  check_closed(statement);
  const std::string& keyword = statement.keyword.text;
  const rules::Command plain{keyword == "search"          ? CommandForm::Search
                             : keyword == "match"         ? CommandForm::Match
                             : keyword.starts_with("rew") ? CommandForm::Rewrite
                                                          : CommandForm::FairRewrite};
  rules::Command bounded = plain;
  Cursor cursor = statement.cursor();
  if (!accept_bounds(cursor, bounded)) {
    return reductions_.push_back(read_start(statement, statement.cursor(), plain));
  }
  try {
    reductions_.push_back(read_start(statement, cursor, bounded));
  } catch (const Fault& fault) {
    // A term may start with a numeral in brackets too.
    try {
      reductions_.push_back(read_start(statement, statement.cursor(), plain));
    } catch (const Fault&) {
      throw Fault(fault);
    }
  }
}

bool Script::asks_about_search(const Statement& show) {
  return !show.body.empty() && is_one_of(show.body[0].text, "path search");
}

void Script::resume_transitions(const Statement& statement) {
  check_closed(statement);
  Cursor cursor = statement.cursor();
  const auto warn = [&](const char* why) {
    context_.diagnostics.warning(statement.keyword.place, fmt::format("this '{}' has no effect: {}",
                                                                      statement.keyword.text, why));
  };
  rules::Command command{CommandForm::Continue};
  if (statement.keyword.text == "show") {
    if (!cursor.accept("path")) return warn("--graph writes the graph of a search");
    command.form = cursor.accept("labels") ? CommandForm::Labels : CommandForm::Path;
  }
  command.bound = accept_bound(cursor);
  if (!command.bound && command.form != CommandForm::Continue) cursor.fail("the number of a state");
  cursor.expect_end();
  const auto last =
      std::find_if(reductions_.rbegin(), reductions_.rend(),
                   [](const Reduction& each) { return each.command && each.term != no_term; });
  if (command.form != CommandForm::Continue &&
      (last == reductions_.rend() || last->command->form != CommandForm::Search)) {
    return warn("it follows no search");
  }
  if (last == reductions_.rend()) return warn("it follows no rewrite, search or match");
  reductions_.push_back({last->module, no_term, std::move(command)});
}

}  // namespace trsc::readers::obj
