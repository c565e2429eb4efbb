#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "readers/reader.h"

/// The data part of an mCRL2 specification, as written.
namespace trsc::readers::mcrl2 {

struct Word {
  std::string text;
  Place place;
};

struct Constructor;

struct SortText {
  enum class Form : std::uint8_t { Name, List, Function, Struct };
  Form form = Form::Name;
  Word name;
  std::vector<SortText> parts;  ///< A list's elements, or a function's arguments and then result.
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
    Apply,   ///< parts: the function, then its arguments. An operator is a Name.
    Update,  ///< parts: `f`, `a` and `b` of `f[a -> b]`.
    Lambda,  ///< parts: the body.
    Where,   ///< parts: the body, then a value for each of `bound`.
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
};

/// In the library, operators can be declared and names may start with `@`.
enum class Text : std::uint8_t { User, Library };

DataPart parse(Context& context, std::uint32_t file, Text kind);

}  // namespace trsc::readers::mcrl2
