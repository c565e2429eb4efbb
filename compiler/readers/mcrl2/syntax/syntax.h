#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "readers/reader.h"
#include "text/mcrl2/operators.h"

/// The data part of an mCRL2 specification, as written.
namespace trsc::readers::mcrl2 {

struct Word {
  std::string text;
  Place place;
};

struct Constructor;

struct SortText {
  enum class Form : std::uint8_t { Name, Container, Function, Struct, Product };
  Form form = Form::Name;
  Word name;  ///< A container's is `List`, `FSet`, `Set`, `FBag` or `Bag`.
  /// A container's elements, or a function's arguments and then result. A product, `A # B`, does
  /// not outlive the parser.
  std::vector<SortText> parts;
  std::vector<Constructor> constructors;
};

struct Declaration {
  Word name;  ///< Empty for a field with no projection.
  SortText sort;
};

struct Constructor {
  Word name;
  std::vector<Declaration> fields;
  std::optional<Word> recogniser;
};

struct Expression {
  enum class Form : std::uint8_t {
    Name,
    Number,
    List,
    Set,
    Bag,     ///< parts: each element, and then its count.
    Apply,   ///< parts: the function, then its arguments. An operator is a Name.
    Update,  ///< parts: `f`, `a` and `b` of `f[a -> b]`.
    Lambda,  ///< parts: the body, as for the next three.
    Forall,
    Exists,
    Comprehension,
    Where,  ///< parts: the body, then a value for each of `bound`.
  };
  Form form = Form::Name;
  Word word;
  std::vector<Expression> parts;
  std::vector<Declaration> bound;
  unsigned depth = 1;
};

struct Equation {
  Place place;
  std::optional<Expression> condition;
  Expression left, right;
};

struct EquationSection {
  std::vector<Declaration> variables;
  std::vector<Equation> equations;
};

struct SortDeclaration {
  Word name;
  std::optional<SortText> definition;
};

struct DataPart {
  std::vector<SortDeclaration> sorts;
  std::vector<Declaration> constructors, maps;
  std::vector<EquationSection> sections;
  /// The sorts, applied names and operators that it mentions, with `{}` for a set, `{:}` for a bag
  /// and `{|}` for a comprehension. They tell which parts of the library it needs.
  std::set<std::string> mentions;
  bool lacks_declaration = false;  ///< A syntax error has cost more than an equation.
};

/// In the library, operators can be declared and names may start with `@`. A synonym is the
/// name by which users know an operation of the library, such as `+` for `@union`.
enum class Text : std::uint8_t { User, Library, Synonym };

DataPart parse(Context& context, std::uint32_t file, Text kind);

/// As mCRL2 reads it. Sorts that are written alike give the same text.
std::string spell(const SortText& sort);

/// Null if the token is no infix operator.
const rtrs_infix* find_operator(std::string_view token);
bool is_prefix_operator(std::string_view token);

}  // namespace trsc::readers::mcrl2
