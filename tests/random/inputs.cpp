// Input terms: calls on values, on stuck and open terms, and on instances of the rules' patterns.
#include <algorithm>

#include "random/builder.h"

namespace random_test {
namespace {

class Inputs {
 public:
  explicit Inputs(Builder& builder) : builder_(builder), dice_(builder.dice) {}

  Term input_for(const Declaration& function, const Terms& left_sides) {
    odd_percent_ = dice_.pick({0, 0, 0, 10, 30});
    if (!builder_.rare_values.empty()) rare_percent_ = dice_.pick({0, 0, 10, 50});
    earlier_.clear();
    instances_.clear();
    if (left_sides.empty() || dice_.percent(55)) return applied(function, 3);
    return instance(dice_.pick(left_sides), function.result);
  }

 private:
  // The larger ones lie around the widths of packed digits and counts.
  int any_length(int depth) {
    if (depth < 2 || dice_.percent(80)) return dice_.between(0, depth + 2);
    return dice_.pick({6, 9, 13, 22, 26, 30, 54, 62, 126, 254}) + dice_.between(0, 3);
  }

  Term applied(const Declaration& symbol, int depth) {
    Terms arguments;
    for (const Sort& sort : symbol.arguments) arguments.push_back(value(sort, depth));
    return call(symbol.name, arguments);
  }

  Term value(const Sort& sort, int depth) {
    if (const auto rare = builder_.rare_values.find(sort); rare != builder_.rare_values.end()) {
      if (dice_.percent(rare_percent_)) return dice_.pick(rare->second);
      if (depth < 0) return call(dice_.pick(builder_.constructors_of(sort)).name);
    }
    if (depth < 0) return builder_.simplest(sort);
    Terms& earlier = earlier_[sort];
    if (depth > 0 && !earlier.empty() && dice_.percent(15)) return dice_.pick(earlier);
    Term made = is_list(sort) ? list(elements(sort, depth, 0)) : spine(sort, depth);
    if (made->size < 30 || depth == 3) earlier.push_back(made);
    return made;
  }

  Terms elements(const Sort& sort, int depth, int least) {
    Terms made;
    const int length = std::clamp(any_length(depth), least, 33);
    for (int i = 0; i < length; ++i)
      made.push_back(value(element_of(sort), std::min(depth - 1, 1)));
    return made;
  }

  // Constructors that take their own sort, piled on one that does not.
  Term spine(const Sort& sort, int depth) {
    std::vector<Declaration> ends;
    std::vector<Declaration> links;
    for (const Declaration& constructor : builder_.constructors_of(sort)) {
      const auto& arguments = constructor.arguments;
      (std::count(arguments.begin(), arguments.end(), sort) > 0 ? links : ends)
          .push_back(constructor);
    }
    Term term =
        dice_.percent(odd_percent_) ? odd(sort, depth) : applied(favourite(ends), depth - 1);
    const int length = links.empty() ? 0 : any_length(depth);
    for (int i = 0; i < length && term->size < 400; ++i) {
      const Declaration link = favourite(links);
      Terms arguments;
      std::vector<std::size_t> own;
      for (const Sort& argument : link.arguments) {
        if (argument == sort) own.push_back(arguments.size());
        arguments.push_back(value(argument, std::min(depth - 1, length > 8 ? 0 : 1)));
      }
      arguments[dice_.pick(own)] = term;
      term = call(link.name, arguments);
    }
    return term;
  }

  Declaration favourite(const std::vector<Declaration>& constructors) {
    const bool is_chain =
        std::any_of(builder_.chains.begin(), builder_.chains.end(),
                    [&](auto& chain) { return chain.sort == constructors[0].result; });
    return is_chain && dice_.percent(80) ? constructors[0] : dice_.pick(constructors);
  }

  // A call, which may be stuck; a variable; or, without sorts, anything at all.
  Term odd(const Sort& sort, int depth) {
    if (!builder_.system.sorted && dice_.percent(40)) {
      if (dice_.percent(60)) return value(builder_.any_sort(), depth - 1);
      return dice_.percent(50) ? call("stranger") : call("foreign", {value(sort, depth - 1)});
    }
    std::vector<Declaration> symbols;
    for (const Declaration& symbol : builder_.system.declarations) {
      if (symbol.result == sort && !symbol.constructor) symbols.push_back(symbol);
    }
    if (!symbols.empty() && dice_.percent(65)) return applied(dice_.pick(symbols), depth - 1);
    return make(Kind::Variable, "Open" + sort + dice_.pick({"a", "b"}));
  }

  Term instance(const Term& left, const Sort& sort) {
    const std::vector<SortedTerm> places = builder_.places_in(left, sort);
    auto place = places.begin();
    return instance_at(place).front();
  }

  Terms instance_at(std::vector<SortedTerm>::const_iterator& place) {
    const auto& [pattern, sort] = *place++;
    if (pattern->is_variable()) {
      if (pattern->name != "_" && instances_.contains(pattern->name))
        return instances_[pattern->name];
      return instances_[pattern->name] =
                 pattern->kind == Kind::Variable
                     ? Terms{value(sort, dice_.between(1, 3))}
                     : elements(is_list(sort) ? sort : sort + "*", 1, pattern->kind == Kind::Plus);
    }
    Terms arguments;
    for (std::size_t i = 0; i < pattern->arguments.size(); ++i) {
      for (const Term& argument : instance_at(place)) arguments.push_back(argument);
    }
    return {make(pattern->kind, pattern->name, arguments)};
  }

  Builder& builder_;
  Dice& dice_;
  int odd_percent_ = 0;
  int rare_percent_ = 0;
  std::map<Sort, Terms> earlier_;
  std::map<std::string, Terms> instances_;
};

}  // namespace

void Builder::add_inputs(int for_each_function) {
  Inputs inputs(*this);
  for (const Declaration& function : system.declarations) {
    Terms left_sides;
    for (const Rule& rule : system.rules) {
      if (rule.left->name == function.name) left_sides.push_back(rule.left);
    }
    const int count = function.arguments.empty() || left_sides.empty() ? 1 : for_each_function;
    for (int i = 0; i < count; ++i) system.inputs.push_back(inputs.input_for(function, left_sides));
  }
}

}  // namespace random_test
