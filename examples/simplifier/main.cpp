// Expands and differentiates polynomials, given as arguments or as lines of standard input:
//
//   $ simplify '(x + 1)^2 - 1' 'diff((x + y)^3, x)'
//   x^2 + 2*x
//   3*x^2 + 6*x*y + 3*y^2
//
// The host parses and prints. The algebra is all in algebra.trs.
#include <cctype>
#include <iostream>
#include <rtrs.hpp>
#include <string>

#include "algebra.h"

namespace {

class Parser {
 public:
  Parser(const rtrs::Engine& engine, const std::string& text) : engine_(engine), text_(text) {}

  rtrs::Term whole() {
    rtrs::Term result = sum();
    if (peek() != '\0') fail("an operator");
    return result;
  }

 private:
  rtrs::Term sum() {
    if (++depth_ > 1000) fail("fewer parentheses");
    rtrs::Term left =
        peek() == '-' ? engine_.make(algebra_sym_number, engine_.integer(0)) : product();
    for (;;) {
      if (accept('+')) {
        left = engine_.make(algebra_sym_add, {left, product()});
      } else if (accept('-')) {
        left = engine_.make(algebra_sym_subtract, {left, product()});
      } else {
        --depth_;
        return left;
      }
    }
  }

  rtrs::Term product() {
    rtrs::Term left = factor();
    while (accept('*')) left = engine_.make(algebra_sym_multiply, {left, factor()});
    return left;
  }

  rtrs::Term factor() {
    rtrs::Term base = atom();
    if (!accept('^')) return base;
    return engine_.make(algebra_sym_raise, {base, engine_.integer(word(isdigit, "an exponent"))});
  }

  rtrs::Term atom() {
    if (accept('(')) {
      rtrs::Term inner = sum();
      expect(')');
      return inner;
    }
    if (isdigit(peek()) != 0) {
      return engine_.make(algebra_sym_number, engine_.integer(word(isdigit, "a number")));
    }
    const std::string name = word(isalpha, "a number, a name or '('");
    if (name != "diff") return engine_.make(algebra_sym_name, engine_.string(name));
    expect('(');
    const rtrs::Term function = sum();
    expect(',');
    const rtrs::Term variable = engine_.string(word(isalpha, "a name"));
    expect(')');
    return engine_.make(algebra_sym_derive, {function, variable});
  }

  std::string word(int (*belongs)(int), const char* wanted) {
    if (belongs(peek()) == 0) fail(wanted);
    const std::size_t start = at_;
    while (belongs(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
    return text_.substr(start, at_ - start);
  }

  unsigned char peek() {
    while (isspace(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
    return text_[at_];
  }

  bool accept(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }

  void expect(char c) {
    if (!accept(c)) fail({'\'', c, '\''});
  }

  [[noreturn]] void fail(const std::string& wanted) const {
    throw std::runtime_error("column " + std::to_string(at_ + 1) + ": expected " + wanted);
  }

  const rtrs::Engine& engine_;
  const std::string& text_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

std::string show_term(const std::string& magnitude, const rtrs::Term& powers) {
  std::string text = magnitude == "1" && powers.arity() > 0 ? "" : magnitude;
  for (const rtrs::Term& power : powers.arguments()) {
    text += (text.empty() ? "" : "*") + power[0].as_string();
    if (const std::string exponent = power[1].print(); exponent != "1") text += "^" + exponent;
  }
  return text;
}

std::string show(const rtrs::Term& polynomial) {
  std::string text;
  for (const rtrs::Term& term : polynomial[0].arguments()) {
    const std::string coefficient = term[0].print();
    const bool negative = coefficient[0] == '-';
    if (!text.empty()) {
      text += negative ? " - " : " + ";
    } else if (negative) {
      text = "-";
    }
    text += show_term(coefficient.substr(negative ? 1 : 0), term[1]);
  }
  return text.empty() ? "0" : text;
}

bool simplify(const rtrs::Engine& engine, const std::string& expression) {
  try {
    std::cout << show(Parser(engine, expression).whole().normalize()) << std::endl;
    return true;
  } catch (const std::exception& error) {  // The engine is still usable, even after the cap.
    std::cerr << "simplify: " << error.what() << '\n';
    return false;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const rtrs::Engine engine(algebra_program());
  engine.set_max_memory(std::size_t{1} << 30);
  bool all_well = true;
  for (int i = 1; i < argc; ++i) all_well &= simplify(engine, argv[i]);
  for (std::string line; argc == 1 && std::getline(std::cin, line);) {
    if (!line.empty()) all_well &= simplify(engine, line);
  }
  return all_well ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "simplify: " << error.what() << '\n';
  return 1;
}
