#include "arm/print.h"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace trsc::arm {
namespace {

using Form = Statement::Form;

class Printer {
 public:
  explicit Printer(const Program& program) : program_(program), terms_(program.terms) {}

  std::string print() {
    out_ = "select {";
    const char* separator = "";
    for (const auto& [symbol, function] : program_.functions) {
      out_ += std::exchange(separator, ",");
      new_line(1);
      out_ += name(symbol) + "(";
      for (LocalId i = 0; i < program_.arity(symbol); ++i) out_ += (i > 0 ? "," : "") + local(i);
      out_ += "): ";
      print_block(function.body, 1);
    }
    return out_ + "\n}\n";
  }

 private:
  static std::string local(LocalId number) { return fmt::format("X{}", number + 1); }
  const std::string& name(SymbolId symbol) const { return program_.signature.symbols[symbol].name; }

  void new_line(std::size_t level) {
    out_ += '\n';
    out_.append(2 * std::min<std::size_t>(level, 40), ' ');
  }

  void print_block(const Block& block, std::size_t level) {
    if (block.empty()) out_ += "fail";
    for (const Statement& statement : block) {
      if (&statement != &block.front()) {
        out_ += " on failure:";
        new_line(level);
      }
      print_statement(statement, level);
    }
  }

  void print_statement(const Statement& statement, std::size_t level) {
    switch (statement.form) {
      case Form::Proceed:
        out_ += "proceed " + term(statement.term);
        return;
      case Form::Select:
        out_ += "select " + term(statement.term) + " in {";
        for (const Case& each : statement.cases) {
          if (&each != &statement.cases.front()) out_ += ',';
          new_line(level + 1);
          out_ += name(each.symbol) + ": ";
          print_block(each.body, level + 1);
        }
        break;
      case Form::Check:
        out_ += fmt::format("check {} {} {}", term(statement.term),
                            statement.must_equal ? "=" : "!=", term(statement.other));
        break;
      case Form::Let:
        out_ += fmt::format("let {} = {}", local(statement.local), term(statement.term));
        break;
      case Form::For:
        out_ += "for " + term(statement.term) + " = " + segments(statement.segments);
        break;
    }
    if (statement.form != Form::Select) {
      out_ += " {";
      new_line(level + 1);
      print_block(statement.body, level + 1);
    }
    new_line(level);
    out_ += '}';
  }

  std::string segments(const std::vector<Segment>& all) const {
    std::string text = "[";
    for (const Segment& segment : all) {
      const bool last = &segment == &all.back();
      text += fmt::format("{} {}", local(segment.local), segment.minimum);
      for (const TermId list : segment.lengths_of) text += " + " + term(list);
      if (last || !segment.stretches) text += segment.stretches ? " *" : " !";
      text += last ? "]" : "; ";
    }
    return text;
  }

  std::string source(TermId term) const {
    if (terms_.kind(term) == Kind::Rest) {
      return fmt::format("{}({}-)", source(terms_.child(term, 0)), terms_.value(term) + 1);
    }
    std::string path;
    for (; terms_.kind(term) != Kind::Variable; term = terms_.child(term, 0)) {
      path = std::to_string(terms_.value(term) + 1) + (path.empty() ? "" : ",") + path;
    }
    return local(terms_.value(term)) + "[" + path + "]";
  }

  std::string opening(TermId term) const {
    switch (terms_.kind(term)) {
      case Kind::Apply:
        return name(terms_.value(term)) + "(";
      case Kind::Build:
        return (program_.functions.contains(terms_.value(term)) ? "#" : "") +
               name(terms_.value(term)) + "(";
      case Kind::Primitive:
        return "$" + terms_.text(term) + "(";
      case Kind::List:
        return "[";
      case Kind::Splice:
        return "";
      default:
        throw std::logic_error("an optimised program has no notation");
    }
  }

  std::string term(TermId root) const {
    std::string text;
    std::vector<std::pair<TermId, std::uint32_t>> open = {{root, 0}};
    while (!open.empty()) {
      const auto [term, next] = open.back();
      const Kind kind = terms_.kind(term);
      if (terms_.is_source(term)) {
        text += source(term);
      } else if (kind == Kind::Integer || kind == Kind::String) {
        text += kind == Kind::Integer ? terms_.text(term) : '"' + terms_.text(term) + '"';
      } else {
        if (next == 0) text += opening(term);
        if (next < terms_.arity(term)) {
          if (next > 0) text += ',';
          ++open.back().second;
          open.emplace_back(terms_.child(term, next), 0);
          continue;
        }
        text += kind == Kind::List ? ']' : kind == Kind::Splice ? '*' : ')';
      }
      open.pop_back();
    }
    return text;
  }

  const Program& program_;
  const Terms& terms_;
  std::string out_;
};

}  // namespace

std::string print(const Program& program) { return Printer(program).print(); }

}  // namespace trsc::arm
