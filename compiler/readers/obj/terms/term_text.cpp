#include "readers/obj/terms/term_text.h"

#include "readers/obj/terms/literals.h"
#include "support/term_text.h"

namespace trsc::readers::obj {
namespace {

Pieces mixfix_pieces(const Operator& declared, bool enclose) {
  enclose = enclose && (declared.syntax.front() == "_" || declared.syntax.back() == "_");
  Pieces pieces{enclose ? "(" : ""};
  for (const std::string& token : declared.syntax) {
    if (&token != &declared.syntax.front()) pieces.back() += ' ';
    if (token == "_") {
      pieces.emplace_back();
    } else {
      pieces.back() += token;
    }
  }
  if (enclose) pieces.back() += ')';
  return pieces;
}

}  // namespace

std::string bracketed_text(const Library& library, TermId root) {
  const Syntax& terms = library.terms;
  return term_text(terms, root, 400, [&](TermId term, TermId /*parent*/) -> Pieces {
    switch (terms.kind(term)) {
      case Node::Variable:
        return {library.variables[terms.value(term)].name};
      case Node::Apply: {
        if (const auto number = float_text(library, term)) return {*number};
        const Operator& declared = library.operators[terms.value(term)];
        return declared.is_mixfix() ? mixfix_pieces(declared, term != root)
                                    : prefix_pieces(declared.name, terms.arity(term));
      }
      case Node::Integer:
      case Node::Quoted:
        return {terms.text(term)};
      case Node::String:
        return {quote(terms.text(term))};
      case Node::SortTest:
        return {"(", " :: " + terms.text(term) + ')'};
      case Node::Equation:
        return {"", " = ", terms.arity(term) == 2 ? "" : " if ", ""};
      case Node::Transition:
        return {"", " => ", terms.arity(term) == 2 ? "" : " if ", ""};
      case Node::Membership:
        return {"", " : " + terms.text(term) + (terms.arity(term) == 1 ? "" : " if "), ""};
      case Node::Equal:
      case Node::Match:
        return {"", terms.kind(term) == Node::Equal ? " = " : " := ",
                terms.arity(term) == 2 ? "" : " /\\ ", ""};
      case Node::Reach:
        return {"", " => ", terms.arity(term) == 2 ? "" : " /\\ ", ""};
      case Node::Holds:
      case Node::HasSort:
        break;
    }
    const std::string test = terms.kind(term) == Node::Holds ? "" : " : " + terms.text(term);
    return {"", test + (terms.arity(term) == 1 ? "" : " /\\ "), ""};
  });
}

}  // namespace trsc::readers::obj
