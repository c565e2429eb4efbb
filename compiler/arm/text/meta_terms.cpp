#include "arm/text/meta_terms.h"

#include <fmt/format.h>

#include <algorithm>

#include "arm/primitives.h"
#include "arm/text/runtime_contract.h"
#include "rules/names.h"

namespace trsc::arm::text {
namespace {

using written::Node;

std::string without_leading_zeros(const std::string& numeral) {
  const std::size_t first = numeral.find_first_not_of("-0");
  if (first == std::string::npos) return "0";
  return (numeral[0] == '-' ? "-" : "") + numeral.substr(first);
}

}  // namespace

MetaTerms::MetaTerms(const written::File& file, Declarations& declarations, Program& program,
                     Diagnostics& diagnostics)
    : file_(file),
      declarations_(declarations),
      program_(program),
      terms_(program.terms),
      diagnostics_(diagnostics) {}

TermId MetaTerms::error(Place place, std::string message) {
  diagnostics_.error(place, std::move(message));
  return no_term;
}

LocalId MetaTerms::bind(const written::Name& name, TermId term) {
  const std::string& text = file_.text(name);
  if (name.barred || rules::is_numeral(text)) {
    error(name.place, fmt::format("a local can't be called '{}'", text));
  } else if (locals_.contains(name.id) && text != "_") {
    error(name.place, fmt::format("the local '{}' is bound already", text));
  }
  const LocalId number = local_count();
  Use& use = uses_.emplace_back();
  if (term != no_term) use = {terms_.is_value(term) ? term : no_term, depth(term)};
  if (text != "_") locals_.set(name.id, terms_.local(number));
  return number;
}

bool MetaTerms::is_needless(LocalId local) const {
  return uses_[local].value != no_term && uses_[local].count == 0;
}

/// An upper bound once its lets are filled in. Passes don't recurse into values.
std::uint32_t MetaTerms::depth(TermId term) const {
  std::uint32_t levels = 0;
  for (std::vector<TermId> level = {term}; !level.empty() && levels <= max_depth; ++levels) {
    std::vector<TermId> below;
    for (const TermId each : level) {
      if (terms_.is_value(each)) continue;
      for (std::uint32_t i = 0; i < terms_.arity(each); ++i) below.push_back(terms_.child(each, i));
    }
    level = std::move(below);
  }
  return terms_.is_value(term) ? 0 : levels + deepest_local_;
}

void MetaTerms::show_length(TermId list, std::uint32_t least) {
  if (terms_.kind(list) == Kind::Rest) {
    return show_length(terms_.child(list, 0), least + terms_.value(list));
  }
  lengths_.set(list, std::max(least, least_length(list).value_or(0)));
}

std::optional<std::uint32_t> MetaTerms::least_length(TermId list) const {
  if (const std::uint32_t* known = lengths_.find(list)) return *known;
  if (terms_.kind(list) == Kind::Rest || terms_.kind(list) == Kind::List) return 0;
  return std::nullopt;
}

TermId MetaTerms::resolve(const written::Term& term, Role role) {
  role_ = role;
  deepest_local_ = 0;
  std::vector<Operand> stack;
  for (std::size_t i = term.begin; i < term.end; ++i) {
    const Node& node = file_.nodes[i];
    const bool is_index = node.form == Node::Form::Step || node.form == Node::Form::From;
    const std::size_t first = stack.size() - (is_index ? 1 : node.number);
    const bool may_be_primitive = role == Role::Named && i + 1 == term.end;
    const std::span operands = std::span(stack).subspan(first);
    const bool is_primitive = node.form == Node::Form::Primitive;
    TermId made = no_term;
    if (is_primitive && file_.text(node.name) == "integer") {
      made = marked_integer(node, operands);
    } else if (is_primitive && !may_be_primitive) {
      error(node.name.place, "a primitive must be the whole term of a let");
    } else {
      made = parent(node, operands);
    }
    stack.resize(first);
    stack.push_back({made, &node});
  }
  const TermId result = settle(stack.back());
  if (result == no_term || role == Role::Eval || depth(result) <= max_depth) return result;
  return error(term.place, fmt::format("with its lets filled in, this term nests too deep; the "
                                       "limit is {}, except for ground constructor terms",
                                       max_depth));
}

/// A bare name waits for its parent, since under a primitive a numeral is always an integer.
TermId MetaTerms::settle(Operand operand, bool under_primitive) {
  return operand.node->form == Node::Form::Bare ? leaf(*operand.node, under_primitive)
                                                : operand.term;
}

/// `$integer(7)`, by which a pass's own numbers stand in a program without `integers`.
TermId MetaTerms::marked_integer(const Node& node, std::span<const Operand> operands) {
  const TermId term = operands.size() == 1 ? settle(operands[0], true) : no_term;
  if (role_ != Role::Eval && term != no_term && terms_.kind(term) == Kind::Integer) return term;
  return error(node.name.place, "'$integer' takes one numeral, and is not for eval terms");
}

TermId MetaTerms::leaf(const Node& node, bool under_primitive) {
  const std::string& text = file_.text(node.name);
  if (node.name.barred) return symbol(node, {});
  if (rules::is_numeral(text) && (under_primitive || program_.signature.integer_sort)) {
    return terms_.make_text(Kind::Integer, without_leading_zeros(text));
  }
  if (text[0] == '-') return error(node.name.place, "this needs the declaration 'integers'");
  const bool is_local = locals_.contains(node.name.id) || rules::looks_like_variable(text);
  return is_local ? local(node.name) : symbol(node, {});
}

TermId MetaTerms::local(const written::Name& name) {
  const TermId* found = name.tag == 0 && !name.barred ? locals_.find(name.id) : nullptr;
  if (found == nullptr) {
    return error(name.place, fmt::format("no local '{0}' is in scope here; a constant is "
                                         "written '{0}()'",
                                         file_.text(name)));
  }
  Use& use = uses_[terms_.value(*found)];
  ++use.count;
  deepest_local_ = std::max(deepest_local_, use.depth);
  return *found;
}

TermId MetaTerms::symbol(const Node& node, const std::vector<TermId>& arguments) {
  const std::optional<SymbolId> id = declarations_.symbol(node.name, node.number);
  if (!id) return no_term;
  const bool is_call = node.form != Node::Form::Built && program_.functions.contains(*id);
  return terms_.make(is_call ? Kind::Apply : Kind::Build, *id, arguments);
}

TermId MetaTerms::step(const Node& node, TermId from) {
  const SymbolId* head = heads_.find(from);
  if (head != nullptr && node.number <= program_.arity(*head)) {
    return terms_.make(Kind::Field, node.number - 1, {from});
  }
  const std::optional<std::uint32_t> length = least_length(from);
  if (node.number <= length.value_or(0)) return terms_.element(from, node.number - 1);
  if (head != nullptr) {
    const rules::Symbol& matched = program_.signature.symbols[*head];
    return error(node.name.place, fmt::format("'{0}' has arity {1}, so there is no argument {2}{3}",
                                              matched.name, matched.arity, node.number,
                                              matched.arity > 0 ? ""
                                                                : "; a case gives its arity as '" +
                                                                      matched.name + "/N'"));
  }
  return error(
      node.name.place,
      fmt::format(fmt::runtime(length ? "no enclosing for shows that there is an element {}"
                                      : "no enclosing select or for shows that there is "
                                        "an argument or element {}"),
                  node.number));
}

TermId MetaTerms::sublist(const Node& node, TermId list) {
  const std::optional<std::uint32_t> length = least_length(list);
  if (!length) return error(node.name.place, "no enclosing for shows that this is a list");
  if (node.number - 1 <= *length) return terms_.rest(list, node.number - 1);
  return error(node.name.place,
               fmt::format("no enclosing for shows that there is an element {}", node.number - 1));
}

TermId MetaTerms::parent(const Node& node, std::span<const Operand> operands) {
  std::vector<TermId> children;
  for (const Operand& operand : operands) {
    children.push_back(settle(operand, node.form == Node::Form::Primitive));
  }
  if (std::ranges::count(children, no_term) > 0) return no_term;
  if (node.form == Node::Form::Step) return step(node, children[0]);
  if (node.form == Node::Form::From) return sublist(node, children[0]);
  if (node.form == Node::Form::List && children.size() == 1 &&
      operands[0].node->form == Node::Form::From) {
    return children[0];
  }
  for (std::size_t i = 0; i < children.size(); ++i) {
    TermId& child = children[i];
    if (node.form == Node::Form::List && operands[i].node->form == Node::Form::From) {
      child = terms_.make(Kind::Splice, 0, {child});
    } else if (terms_.kind(child) == Kind::Variable &&
               uses_[terms_.value(child)].value != no_term) {
      // So a term around a named value is a value too, and may have any depth.
      Use& use = uses_[terms_.value(child)];
      --use.count;
      child = use.value;
    }
  }
  switch (node.form) {
    case Node::Form::Local:
      return local(node.name);
    case Node::Form::Symbol:
    case Node::Form::Built:
      return symbol(node, children);
    case Node::Form::List:
      return terms_.make(Kind::List, 0, children);
    case Node::Form::Splice:
      if (role_ == Role::Eval) return error(node.name.place, "an eval term can't splice");
      return terms_.make(Kind::Splice, 0, children);
    case Node::Form::String:
      if (!program_.signature.string_sort) {
        return error(node.name.place, "this needs the declaration 'strings'");
      }
      return terms_.make_text(Kind::String, file_.text(node.name));
    case Node::Form::Primitive: {
      const std::string& name = file_.text(node.name);
      if (const auto flaw = primitive_name_flaw(name)) return error(node.name.place, *flaw);
      const TermId call = make_primitive(terms_, rules::builtin_named(name), children);
      const auto flaw = primitive_flaw(program_, call, declarations_.extern_arities());
      return flaw ? error(node.name.place, *flaw) : call;
    }
    default:
      return no_term;
  }
}

}  // namespace trsc::arm::text
