// Generates the state space of a linear process, and prints it in the Aldebaran format.
//
// A summand has a condition, an action and a next state. Their variables are the state's, and those
// of its `sum`, which range over all naturals. The enumerator finds the few that meet the
// condition.
#include <iostream>
#include <rtrs.hpp>
#include <sstream>
#include <unordered_map>
#include <vector>

#include "river.h"

namespace {

class Explorer {
 public:
  void run() {
    // Prepared once, and run in every state.
    const std::vector<rtrs::Term> variables = {engine_.variable("s"), engine_.variable("i"),
                                               engine_.variable("j")};
    const rtrs::Query condition(engine_.parse("may_cross(s, i, j)"), variables);
    const rtrs::Query action(engine_.parse("cross(i, j)"), variables);
    const rtrs::Query next_state(engine_.parse("after(s, i, j)"), variables);

    number_of(engine_.parse("state(3, 3, left)").normalize());
    for (std::size_t from = 0; from < states_.size(); ++from) {
      // Null terms stand for the variables to enumerate.
      rtrs::Enumerator choices(condition, {states_[from], rtrs::Term(), rtrs::Term()});
      for (std::vector<rtrs::Term> values; choices.next(values);) {
        add_transition(from, action.run(values), next_state.run(values));
      }
    }
    std::cout << "des (0, " << transition_count_ << ", " << states_.size() << ")\n"
              << transitions_.str();
  }

 private:
  void add_transition(std::size_t from, const rtrs::Term& action, const rtrs::Term& to) {
    transitions_ << '(' << from << ", \"" << action << "\", " << number_of(to) << ")\n";
    ++transition_count_;
  }

  std::size_t number_of(const rtrs::Term& state) {
    const auto [entry, is_new] = numbers_.try_emplace(state, states_.size());
    if (is_new) states_.push_back(state);
    return entry->second;
  }

  rtrs::Engine engine_{river_program()};
  std::vector<rtrs::Term> states_;
  std::unordered_map<rtrs::Term, std::size_t> numbers_;
  std::ostringstream transitions_;
  std::size_t transition_count_ = 0;
};

}  // namespace

int main() try { Explorer().run(); } catch (const std::exception& error) {
  std::cerr << "explore: " << error.what() << '\n';
  return 1;
}
