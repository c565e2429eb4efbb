#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "arm/program.h"
#include "readers/syntax/tree.h"

/// An .arm file as written, with places and unresolved names.
namespace trsc::arm::text {

/// How deep statements nest, and terms that are not values, with their lets filled in.
inline constexpr unsigned max_depth = 20000;
/// Of an arity, an index, a tag, and the least length of a divided list.
inline constexpr unsigned max_number = 1000000;

namespace written {

/// `name`, `name@tag`, or either with `/arity`.
struct Name {
  readers::syntax::NameId id = 0;
  std::uint32_t tag = 0;  ///< 0 if it has none.
  Place place;
  bool barred = false;
  std::optional<std::uint32_t> arity;
};

struct Node {
  enum class Form : std::uint8_t {
    Bare,  ///< A local, an integer or a constant.
    Local,
    Step,  ///< One number of a path, from 1.
    From,  ///< `(number-)`.
    Symbol,
    Built,  ///< `#f(...)`.
    Primitive,
    String,
    List,
    Splice,
  };
  Form form = Form::Bare;
  Name name;
  std::uint32_t number = 0;  ///< Of children, but in a Step or a From.
};

/// A run of File::nodes. Children come before their parent.
struct Term {
  std::size_t begin = 0;
  std::size_t end = 0;
  Place place;
};

struct Statement;
using Block = std::vector<Statement>;

struct Case {
  Name symbol;
  Block body;
};

struct Binding {
  Name local;
  Term term;
};

struct Segment {
  Name local;
  std::uint32_t minimum = 0;
  std::vector<Term> lengths_of;
  std::optional<bool> stretches;
};

struct Statement {
  arm::Statement::Form form = arm::Statement::Form::Proceed;
  Place place;
  Term term;
  Term other;
  bool must_equal = true;
  std::vector<Binding> bindings;
  std::vector<Segment> segments;
  std::vector<Case> cases;
  Block body;
};

struct Function {
  Name symbol;
  std::vector<Name> arguments;
  Block body;
  bool is_constructor = false;  ///< Its body is a lone `fail`.
};

struct Sort {
  Name name;
  rules::Sort::Form form = rules::Sort::Form::Named;
  std::vector<Name> parts;
};

struct Symbol {
  Name name;
  bool generic = false;
  std::optional<readers::syntax::Name> syntax;
  std::vector<std::vector<Name>> profiles;  ///< The result comes last.
};

struct Values {
  Place place;
  std::optional<Name> sort;
};

struct Table {
  Name name;
  std::vector<readers::syntax::Name> rows;
};

struct File {
  readers::syntax::Tree tokens;  ///< Only its names are used.
  std::vector<Node> nodes;

  std::optional<Name> module, notation, input;
  bool sorted = false;
  std::optional<Values> integers, strings;
  std::vector<Sort> sorts;
  std::vector<std::pair<Name, Name>> subsorts, variables;
  std::vector<Symbol> symbols;
  std::vector<Name> externs;
  std::vector<Table> tables;
  std::vector<Function> functions;
  std::vector<Name> case_labels;
  std::vector<Term> evals;

  const std::string& text(const Name& name) const { return tokens.names[name.id]; }
};

}  // namespace written
}  // namespace trsc::arm::text
