#include "arm/print.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "arm/text/print_annotations.h"
#include "arm/text/print_signature.h"
#include "arm/text/spelling.h"

namespace trsc::arm {
namespace {

using Form = Statement::Form;

constexpr std::size_t deepest_indent = 40;
/// A term without calls is repeated up to this many symbols, and named beyond.
constexpr std::size_t largest_repeated = 12;

/// The subterms of a statement that are worth a name, inner ones first. With those named, the
/// text is linear in the distinct subterms.
std::vector<TermId> repeated_terms(const Terms& terms, const Statement& statement) {
  std::map<TermId, unsigned> uses;
  std::vector<TermId> open = {statement.term};
  if (statement.other != no_term) open.push_back(statement.other);
  while (!open.empty()) {
    const TermId term = open.back();
    open.pop_back();
    if (terms.is_source(term)) continue;
    // A splice can't be named, so each use of it is one of its child.
    if (++uses[term] > 1 && terms.kind(term) != Kind::Splice) continue;
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) open.push_back(terms.child(term, i));
  }
  std::vector<TermId> repeated;
  std::unordered_map<TermId, std::size_t> sizes;
  for (const auto& [term, count] : uses) {
    std::size_t size = 1;
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
      size += sizes.try_emplace(terms.child(term, i), 1).first->second;
    }
    const bool is_named = count > 1 && terms.kind(term) != Kind::Splice &&
                          (terms.kind(term) == Kind::Apply || size > largest_repeated);
    if (is_named) repeated.push_back(term);
    sizes[term] = is_named ? 1 : size;
  }
  return repeated;
}

class Printer {
 public:
  explicit Printer(const Program& program) : program_(program), spelling_(program) {}

  std::string print() && {
    out_ = fmt::format("arm {}\n", text::version);
    const bool has_name = !program_.name.empty() && program_.name.find('\n') == std::string::npos;
    if (has_name) out_ += "module " + text::spell(program_.name) + "\n";
    out_ += text::print_signature(program_.signature, spelling_);
    out_ += text::print_annotations(program_, spelling_) + "select {";
    const char* separator = "";
    for (const auto& [symbol, function] : program_.functions) {
      out_ += std::exchange(separator, ",");
      new_line(1);
      out_ += spelling_.head(symbol) + ": ";
      name_count_ = 0;
      // A lone `fail` would make it a constructor.
      if (function.body.empty()) out_ += "fail on failure: ";
      print_block(function.body, 1);
    }
    new_line(0);
    out_ += "}\n";
    for (const TermId term : program_.evals) out_ += "eval " + spelling_.term(term) + "\n";
    return std::move(out_);
  }

 private:
  void new_line(std::size_t level) {
    if (!label_.empty()) out_ += "  % [" + std::exchange(label_, {}) + "]";
    out_ += '\n';
    out_.append(2 * std::min(level, deepest_indent), ' ');
  }

  void open(std::size_t level) {
    out_ += " {";
    new_line(level + 1);
  }

  void close(std::size_t level) {
    new_line(level);
    out_ += '}';
  }

  void print_block(const Block& block, std::size_t level) {
    if (block.empty()) out_ += "fail";
    for (const Statement& statement : block) {
      if (&statement != &block.front()) {
        out_ += " on failure:";
        new_line(level);
      }
      const text::Spelling::Names names = print_names(statement, level);
      print_statement(statement, names, names.empty() ? level : level + 1);
      if (!names.empty()) close(level);
    }
  }

  text::Spelling::Names print_names(const Statement& statement, std::size_t level) {
    text::Spelling::Names names;
    for (const TermId term : repeated_terms(program_.terms, statement)) {
      out_ += names.empty() ? "let " : ",";
      if (!names.empty()) new_line(level + 2);
      std::string name = fmt::format("T{}", ++name_count_);
      out_ += name + " = " + spelling_.term(term, names);
      names.emplace(term, std::move(name));
    }
    if (!names.empty()) open(level);
    return names;
  }

  void print_statement(const Statement& statement, const text::Spelling::Names& names,
                       std::size_t level) {
    out_ += spelling_.heading(statement, names);
    if (statement.form == Form::Proceed) {
      if (statement.rule) label_ = program_.rules[*statement.rule].label;
      return;
    }
    if (statement.form == Form::Select) {
      out_ += " in {";
      for (const Case& each : statement.cases) {
        if (&each != &statement.cases.front()) out_ += ',';
        new_line(level + 1);
        out_ += spelling_.label(each.symbol) + ": ";
        print_block(each.body, level + 1);
      }
    } else {
      open(level);
      print_block(statement.body, level + 1);
    }
    close(level);
  }

  const Program& program_;
  text::Spelling spelling_;
  std::string out_;
  std::string label_;  ///< Of the rule that ends this line.
  unsigned name_count_ = 0;
};

}  // namespace

std::string print(const Program& program) { return Printer(program).print(); }

}  // namespace trsc::arm
