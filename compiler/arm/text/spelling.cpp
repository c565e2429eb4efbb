#include "arm/text/spelling.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "arm/primitives.h"
#include "rules/names.h"

namespace trsc::arm::text {
namespace {

std::string local(LocalId number) { return fmt::format("X{}", number + 1); }

}  // namespace

std::string spell(const std::string& name) {
  return rules::is_plain_name(name) ? name : rules::between_bars(name);
}

Spelling::Spelling(const Program& program) : program_(program), terms_(program.terms) {
  std::unordered_map<std::string, unsigned> hidden;
  std::unordered_map<std::string, unsigned> visible;
  for (const rules::Symbol& symbol : program.signature.symbols) {
    const bool mistaken = program.signature.integer_sort && rules::is_numeral(symbol.name);
    const unsigned count = ++(symbol.hidden ? hidden : visible)[symbol.name];
    symbols_.push_back(mistaken ? rules::between_bars(symbol.name) : spell(symbol.name));
    if (symbol.hidden) symbols_.back() += fmt::format("@{}", count);
  }
  for (const rules::Symbol& symbol : program.signature.symbols) {
    has_namesake_.push_back(!symbol.hidden && visible[symbol.name] > 1);
  }
}

std::string Spelling::with_arity(SymbolId id) const {
  return fmt::format("{}/{}", symbol(id), program_.arity(id));
}

std::string Spelling::head(SymbolId function) const {
  std::string text = symbol(function) + "(";
  for (LocalId i = 0; i < program_.arity(function); ++i) text += (i > 0 ? "," : "") + local(i);
  return text + ")";
}

std::string Spelling::heading(const Statement& statement, const Names& names,
                              std::size_t longest) const {
  const std::string subject = term(statement.term, names, longest);
  switch (statement.form) {
    case Statement::Form::Select:
      return "select " + subject;
    case Statement::Form::Check:
      return fmt::format("check {} {} {}", subject,
                         statement.must_equal ? "=" : "!=", term(statement.other, names, longest));
    case Statement::Form::Let:
      return fmt::format("let {} = {}", local(statement.local), subject);
    case Statement::Form::For:
      return fmt::format("for {} = {}", subject, segments(statement.segments));
    case Statement::Form::Proceed:
      break;
  }
  return "proceed " + subject;
}

std::string Spelling::segments(const std::vector<Segment>& all) const {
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

std::string Spelling::source(TermId term) const {
  std::string from;
  if (terms_.kind(term) == Kind::Rest) {
    from = fmt::format("({}-)", terms_.value(term) + 1);
    term = terms_.child(term, 0);
  }
  std::vector<std::uint32_t> steps;
  for (; terms_.is_source(term) && terms_.kind(term) != Kind::Variable;
       term = terms_.child(term, 0))
    steps.push_back(terms_.value(term) + 1);
  // Only in an optimised program can a path start at something other than a local.
  std::string text = terms_.is_source(term) ? local(terms_.value(term)) : this->term(term);
  if (steps.empty()) return text + (from.empty() ? "[]" : from);
  for (std::size_t i = steps.size(); i-- > 0;) {
    text += (i + 1 == steps.size() ? '[' : ',') + std::to_string(steps[i]);
  }
  return text + ']' + from;
}

Pieces Spelling::pieces(TermId term) const {
  const auto call = [&](const std::string& name) {
    return bracketed(name + '(', terms_.arity(term), ",", ")");
  };
  switch (terms_.kind(term)) {
    case Kind::Apply:
      return call(symbol(terms_.value(term)));
    case Kind::Build:
      return call((program_.functions.contains(terms_.value(term)) ? "#" : "") +
                  symbol(terms_.value(term)));
    case Kind::Primitive:
      return call("$" + rules::name_of(operation_of(terms_, term)));
    case Kind::List:
      return bracketed("[", terms_.arity(term), ",", "]");
    case Kind::Splice:
      return {"", terms_.kind(terms_.child(term, 0)) == Kind::Rest ? "" : "*"};
    case Kind::Integer:
      return {terms_.text(term)};
    case Kind::String:
      return {rules::between_quotes(terms_.text(term))};
    // The optimiser's kinds are for dumps only: an .arm file can't hold them.
    case Kind::Once:
      return call("@once");
    case Kind::Minimum:
      return call("@minimum");
    case Kind::Quotient:
      return call("@quotient" + stride(term));
    case Kind::Lower:
      return call("@lower" + stride(term));
    case Kind::Raise:
      return call("@raise" + stride(term));
    default:
      throw std::logic_error("a source has no pieces");
  }
}

std::string Spelling::stride(TermId term) const {
  const Stride stride = Stride::decode(terms_.value(term));
  return fmt::format("<{}^{}>", symbol(program_.layouts.at(stride.kind).symbol), stride.length);
}

std::string Spelling::term(TermId root, const Names& names, std::size_t longest) const {
  return term_text(terms_, root, longest, [&](TermId term, TermId parent) -> Pieces {
    if (const auto name = names.find(term); name != names.end()) return {name->second + "[]"};
    // Elsewhere a numeral is a symbol, in a program that has no integers of the user's.
    if (terms_.kind(term) == Kind::Integer && !program_.signature.integer_sort &&
        (parent == no_term || terms_.kind(parent) != Kind::Primitive)) {
      return {"$integer(" + terms_.text(term) + ")"};
    }
    if (!terms_.is_source(term)) return pieces(term);
    // Between brackets a sublist is spliced, so as one element it needs its own.
    const bool enclosed =
        terms_.kind(term) == Kind::Rest && parent != no_term && terms_.kind(parent) == Kind::List;
    return {enclosed ? '[' + source(term) + ']' : source(term)};
  });
}

}  // namespace trsc::arm::text
