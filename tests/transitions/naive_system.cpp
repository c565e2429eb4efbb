#include "transitions/naive_system.h"

#include <algorithm>
#include <deque>
#include <numeric>

namespace transitions_test {
namespace {

using random_test::Dice;
using Binding = std::map<std::string, Term>;

bool is_chain(const Term& term) { return term.top == "bag" || term.top == "seq"; }
bool is_variable(const Term& term) { return term.top == "X" || term.top == "Y"; }

// With the system's one equation, box(box(X)) = box(X).
Term make(const std::string& top, const std::vector<Term>& arguments) {
  Term made{top, {}};
  for (const Term& each : arguments) {
    if (is_chain(made) && each.top == top) {
      made.arguments.insert(made.arguments.end(), each.arguments.begin(), each.arguments.end());
    } else {
      made.arguments.push_back(each);
    }
  }
  if (top == "bag") std::sort(made.arguments.begin(), made.arguments.end());
  const bool collapses = (is_chain(made) && made.arguments.size() == 1) ||
                         (top == "box" && made.arguments[0].top == "box");
  return collapses ? made.arguments[0] : made;
}

Term substitute(const Term& term, const Binding& binding) {
  if (is_variable(term)) return binding.at(term.top);
  std::vector<Term> arguments;
  for (const Term& each : term.arguments) arguments.push_back(substitute(each, binding));
  return make(term.top, arguments);
}

// Patterns have chains only on top.
bool match(const Term& pattern, const Term& term, Binding& binding) {
  if (is_variable(pattern)) {
    return !is_chain(term) && binding.try_emplace(pattern.top, term).first->second == term;
  }
  return pattern.top == term.top &&
         std::equal(pattern.arguments.begin(), pattern.arguments.end(), term.arguments.begin(),
                    [&](const Term& p, const Term& t) { return match(p, t, binding); });
}

// Tries the left side on each window of the operands, in each of their orders if they have none.
void add_results(const Transition& rule, const Term& term, std::vector<Term>& results) {
  const bool has_parts = is_chain(rule.left);
  if (has_parts && term.top != rule.left.top) return;
  const std::vector<Term> patterns = has_parts ? rule.left.arguments : std::vector{rule.left};
  std::vector<Term> operands = has_parts ? term.arguments : std::vector{term};
  do {
    for (std::size_t first = 0; first + patterns.size() <= operands.size(); ++first) {
      Binding binding;
      const auto window = operands.begin() + static_cast<std::ptrdiff_t>(first);
      if (!std::equal(patterns.begin(), patterns.end(), window,
                      [&](const Term& p, const Term& t) { return match(p, t, binding); }) ||
          (rule.needs_difference && binding.at("X") == binding.at("Y"))) {
        continue;
      }
      std::vector<Term> parts(operands.begin(), window);
      parts.push_back(substitute(rule.right, binding));
      parts.insert(parts.end(), window + std::ssize(patterns), operands.end());
      results.push_back(has_parts ? make(term.top, parts) : parts[0]);
    }
  } while (rule.left.top == "bag" && std::next_permutation(operands.begin(), operands.end()));
}

std::vector<Term> results_of(const Transition& rule, const Term& term) {
  std::vector<Term> results;
  add_results(rule, term, results);
  for (std::size_t i = 0; term.top != "ice" && i < term.arguments.size(); ++i) {
    for (const Term& inner : results_of(rule, term.arguments[i])) {
      std::vector<Term> arguments = term.arguments;
      arguments[i] = inner;
      results.push_back(make(term.top, arguments));
    }
  }
  return results;
}

std::size_t size_of(const Term& term) {
  return std::accumulate(term.arguments.begin(), term.arguments.end(),
                         std::size_t{is_chain(term) ? 0U : 1U},
                         [](std::size_t sum, const Term& each) { return sum + size_of(each); });
}

// Each of the variables is used at most once, and then taken from the list.
Term random_element(Dice& dice, int depth, std::vector<std::string>& variables) {
  if (!variables.empty() && dice.percent(45)) {
    const Term variable{variables.back(), {}};
    variables.pop_back();
    return variable;
  }
  if (depth == 0 || dice.percent(60)) return {dice.pick<std::string>({"a", "b", "c"}), {}};
  const auto top = dice.pick<std::string>({"box", "ice", "pair"});
  std::vector<Term> arguments{random_element(dice, depth - 1, variables)};
  if (top == "pair") arguments.push_back(random_element(dice, depth - 1, variables));
  return make(top, arguments);
}

Term random_term(Dice& dice, const std::string& chain, int count,
                 std::vector<std::string>& variables) {
  std::vector<Term> operands;
  while (std::ssize(operands) < count) operands.push_back(random_element(dice, 1, variables));
  return make(chain, operands);
}

Term random_start(Dice& dice) {
  std::vector<std::string> none;
  const auto chain = [&](int count) {
    return random_term(dice, dice.pick<std::string>({"bag", "seq"}), count, none);
  };
  const Term inner = make(dice.pick<std::string>({"box", "box", "ice"}), {chain(2)});
  return make(dice.pick<std::string>({"bag", "seq"}), {chain(2), inner});
}

Term take_term(const std::string& text, std::size_t& at) {
  const std::size_t end = std::min(text.find_first_of("(,)", at), text.size());
  const std::string top = text.substr(at, end - at);
  std::vector<Term> arguments;
  at = end;
  if (at < text.size() && text[at] == '(') {
    while (text.at(at++) != ')') arguments.push_back(take_term(text, at));
  }
  return make(top, arguments);
}

}  // namespace

std::string Term::text() const {
  std::string text = top;
  for (const Term& each : arguments) text += (&each == arguments.data() ? "(" : ",") + each.text();
  return arguments.empty() ? text : text + ")";
}

Term parse_term(const std::string& text) {
  std::size_t at = text.find_first_not_of(' ');
  return take_term(text, at);
}

System System::random(Dice& dice) {
  System system;
  while (system.transitions.size() < 5) {
    const std::vector<std::string> all{"Y", "X"};
    std::vector<std::string> unused = all;
    const auto chain = dice.pick<std::string>({"bag", "seq"});
    Transition rule{"r" + std::to_string(system.transitions.size())};
    rule.left = random_term(dice, chain, dice.between(1, 2), unused);
    std::vector<std::string> bound(all.begin() + std::ssize(unused), all.end());
    rule.needs_difference = bound.size() == 2 && dice.percent(50);
    dice.shuffle(bound);
    rule.right = random_term(dice, chain, dice.between(1, 2), bound);
    if (size_of(rule.right) <= size_of(rule.left)) system.transitions.push_back(rule);
  }
  while (system.starts.size() < 2) {
    const Term start = random_start(dice);
    if (size_of(start) <= 6) system.starts.push_back(start);
  }
  return system;
}

std::string System::as_maude() const {
  std::string text = R"(mod RANDOM-SYSTEM is
  sorts Element Any .
  subsort Element < Any .
  ops a b c : -> Element .
  op box : Any -> Element .
  op ice : Any -> Element [frozen] .
  op pair : Any Any -> Element .
  op bag : Any Any -> Any [assoc comm] .
  op seq : Any Any -> Any [assoc] .
  vars X Y : Element .
  var S : Any .
  eq box(box(S)) = box(S) .
)";
  for (const Transition& rule : transitions) {
    text += (rule.needs_difference ? "  crl [" : "  rl [") + rule.label +
            "] : " + rule.left.text() + " => " + rule.right.text() +
            (rule.needs_difference ? " if X =/= Y .\n" : " .\n");
  }
  return text + "endm\n";
}

std::set<std::pair<std::string, Term>> System::steps_from(const Term& state) const {
  std::set<std::pair<std::string, Term>> steps;
  for (const Transition& rule : transitions) {
    for (const Term& result : results_of(rule, state)) steps.emplace(rule.label, result);
  }
  return steps;
}

std::map<Term, std::size_t> System::distances_from(const Term& start) const {
  std::map<Term, std::size_t> distances{{start, 0}};
  for (std::deque<Term> pending{start}; !pending.empty(); pending.pop_front()) {
    const std::size_t distance = distances.at(pending.front()) + 1;
    for (const auto& [label, next] : steps_from(pending.front())) {
      if (distances.try_emplace(next, distance).second) pending.push_back(next);
    }
  }
  return distances;
}

}  // namespace transitions_test
