// Generates a state space from guarded transitions, and prints it in the Aldebaran format.
//
// A transition is an open term step(guard, action, next state). Its variables are the state's, and
// some that range over all naturals. Those are found by cases, as in section 6.1 of van
// Weerdenburg, "An account of implementing applicative term rewriting": I is z or s(I), and a case
// ends as soon as the guard rewrites to false, however much of it is still open.
#include <iostream>
#include <rtrs.hpp>
#include <sstream>
#include <unordered_map>
#include <vector>

#include "river.h"

namespace {

const char* const initial_state = "state(three, three, left)";
const char* const state_variables = "state(M, C, Side)";
const char* const chosen_variables = "cross(I, J)";
const char* const transition = R"(
  step(and(and(le(plus(I, J), two), le(one, plus(I, J))),
           and(and(le(I, M), le(J, C)),
               and(safe(minus(M, I), minus(C, J)),
                   safe(plus(I, minus(three, M)), plus(J, minus(three, C)))))),
       cross(I, J),
       state(plus(I, minus(three, M)), plus(J, minus(three, C)), other(Side))))";

class Explorer {
 public:
  void run() {
    // Prepared once, and run in every state.
    const rtrs::Query step(engine_.parse(transition), engine_.parse(state_variables).arguments());
    number_of(engine_.parse(initial_state).normalize());
    for (std::size_t from = 0; from < states_.size(); ++from) {
      split(from, step.run(states_[from].arguments()), 0);
    }
    std::cout << "des (0, " << transition_count_ << ", " << states_.size() << ")\n"
              << transitions_.str();
  }

 private:
  // The chosen variables before `next` are gone from the step.
  void split(std::size_t from, rtrs::Term step, std::size_t next) {
    if (next == chosen_.size()) {
      if (step[0].is(river_sym_true)) add_transition(from, step[1], step[2]);
      return;
    }
    const rtrs::Term& variable = chosen_[next];
    while (!step[0].is(river_sym_false)) {
      const rtrs::Query cases(step, variable);
      split(from, cases.run(engine_.make(river_sym_z)), next + 1);
      step = cases.run(engine_.make(river_sym_s, variable));
    }
  }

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
  std::vector<rtrs::Term> chosen_ = engine_.parse(chosen_variables).arguments();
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
