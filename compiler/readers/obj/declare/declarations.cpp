#include "readers/obj/declare/declarations.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include "sorts/stuck_operations.h"

namespace trsc::readers::obj {
namespace {

constexpr std::string_view attribute_words =
    "assoc associative comm commutative idem idempotent id: idr: identity: left right iter memo "
    "ctor constructor constr ditto prec precedence gather gathering strat strategy format frozen "
    "metadata poly special config configuration obj object msg message portal latex intrinsic "
    "builtin";

constexpr int max_sort_depth = 100;

std::string take_plain_sort(Cursor& cursor) {
  if (cursor.done() || is_special(cursor.rest()[0].text[0]) ||
      is_one_of(cursor.rest()[0].text, "< -> ~> : .")) {
    cursor.fail("a sort");
  }
  std::string name = cursor.take("a sort").text;
  // A structured name, such as List{Nat}.
  for (int depth = 0; depth > 0 || cursor.at("{");) {
    depth += static_cast<int>(cursor.at("{")) - static_cast<int>(cursor.at("}"));
    if (depth > max_sort_depth || cursor.at("(") || cursor.at(")")) cursor.fail("'}'");
    name += cursor.take("'}'").text;
  }
  return name;
}

SortName kind_of(const SortName& sort) { return sort.starts_with('[') ? sort : '[' + sort + ']'; }

unsigned take_number(Cursor& cursor, unsigned most, std::string_view what) {
  const std::string text = cursor.done() ? "" : cursor.rest()[0].text;
  if (!is_numeral(text) || text[0] == '-' || text.size() > 6 || std::stoul(text) > most) {
    cursor.fail(fmt::format("{} from 0 to {}", what, most));
  }
  return static_cast<unsigned>(std::stoul(cursor.take(what).text));
}

void read_gather(Cursor& cursor, Attributes& attributes, std::size_t arity) {
  const Place place = cursor.place();
  for (const Token& token : cursor.take_group()) attributes.gather += token.text;
  if (attributes.gather.size() != arity ||
      attributes.gather.find_first_not_of("eE&") != std::string::npos) {
    throw Fault{place, "'gather' needs one of e, E and & for each argument"};
  }
}

void read_strategy(Cursor& cursor, Attributes& attributes, std::size_t arity) {
  for (Cursor steps(cursor.take_group(), cursor.end()); !steps.done();) {
    attributes.strategy.push_back(
        take_number(steps, static_cast<unsigned>(arity), "a position for 'strat'"));
  }
}

void read_frozen(Cursor& cursor, Attributes& attributes, std::size_t arity) {
  if (!cursor.at("(")) {
    for (unsigned i = 0; i < arity; ++i) attributes.frozen.push_back(i);
    return;
  }
  for (Cursor positions(cursor.take_group(), cursor.end()); !positions.done();) {
    if (positions.at("0")) positions.fail("an argument's position, from 1");
    attributes.frozen.push_back(
        take_number(positions, static_cast<unsigned>(arity), "a position for 'frozen'") - 1);
  }
}

void read_identity(Cursor& cursor, Attributes& attributes, bool left, bool right) {
  attributes.left_identity = left;
  attributes.right_identity = right;
  while (!cursor.done() && !is_one_of(cursor.rest()[0].text, attribute_words)) {
    attributes.identity_tokens.push_back(cursor.take("a term"));
  }
  if (attributes.identity_tokens.empty()) cursor.fail("the identity");
}

unsigned stuck_operation_named(const std::string& name) {
  constexpr std::array names{
#define RTRS_STUCK_OPERATION(name) #name,
      RTRS_STUCK_OPERATIONS
#undef RTRS_STUCK_OPERATION
  };
  const auto* const found = std::ranges::find(names, name);
  assert(found != names.end());
  return static_cast<unsigned>(found - names.begin());
}

void read_attribute(Cursor& cursor, Attributes& attributes, std::size_t arity, bool predefined) {
  const Token& word = cursor.take("an attribute");
  const auto is = [&](std::string_view words) { return is_one_of(word.text, words); };
  if (is("assoc associative comm commutative idem idempotent id: idr: identity: left right") &&
      arity != 2) {
    throw Fault{word.place, fmt::format("'{}' needs an operator of two arguments", word.text)};
  }
  if (is("assoc associative")) {
    attributes.associative = attributes.variadic = true;
  } else if (is("comm commutative")) {
    attributes.commutative = true;
  } else if (is("idem idempotent")) {
    attributes.idempotent = true;
  } else if (is("frozen")) {
    read_frozen(cursor, attributes, arity);
  } else if (is("id: idr: identity:")) {
    read_identity(cursor, attributes, true, true);
    attributes.identity_only_rewrites = is("idr:");
  } else if (is("left right")) {
    cursor.expect("id:");
    read_identity(cursor, attributes, is("left"), is("right"));
  } else if (is("prec precedence")) {
    attributes.precedence = static_cast<int>(take_number(cursor, 127, "a precedence"));
  } else if (is("gather gathering")) {
    read_gather(cursor, attributes, arity);
  } else if (is("strat strategy")) {
    read_strategy(cursor, attributes, arity);
  } else if (is("poly polymorphic")) {
    for (Cursor positions(cursor.take_group(), cursor.end()); !positions.done();) {
      attributes.polymorphic.push_back(
          take_number(positions, static_cast<unsigned>(arity), "a position for 'poly'"));
    }
  } else if (is("pconst") && arity == 0) {
    attributes.takes_parameter_name = true;
  } else if (is("special")) {
    throw unsupported(word.place,
                      "'special' is not supported: it names code inside Maude; import the built-in "
                      "module, or write equations");
  } else if (predefined && is("public")) {
    attributes.is_public = true;
  } else if (is("memo")) {
    attributes.memo = true;
  } else if (is("iter")) {
    attributes.iterated = arity == 1;
  } else if (is("ditto")) {
    attributes.ditto = true;
  } else if (is("format")) {
    for (const Token& spacing : cursor.take_group()) attributes.format.push_back(spacing.text);
  } else if (is("latex")) {
    if (cursor.at("(")) cursor.take_group();
  } else if (is("metadata")) {
    cursor.take("a string");
  } else if (predefined && is("symmetric ac")) {
    attributes.symmetric = true;
    attributes.variadic = is("ac");
    if (is("ac")) attributes.stuck_operation = stuck_operation_named(cursor.take("a name").text);
  } else if (predefined && is("builtin")) {
    attributes.builtin = rules::builtin_named(cursor.take("a name").text);
  } else if (!is("ctor constructor constr intrinsic config configuration obj object msg message "
                 "portal")) {
    throw Fault{word.place, fmt::format("'{}' is no attribute of an operator", word.text)};
  }
}

/// Goes past OBJ3's `for TERM if CONDITION`, to the attributes.
void skip_constraint(Cursor& cursor) {
  cursor.expect("for");
  while (!cursor.done() && !(cursor.at("[") && cursor.rest().size() > 1 &&
                             is_one_of(cursor.rest()[1].text, attribute_words))) {
    cursor.take(1);
  }
}

/// OBJ3 needs no space in `op s_: Nat -> Nat`.
std::vector<Token> with_lone_colon(std::vector<Token> tokens) {
  if (std::ranges::count(tokens, ":", &Token::text) > 0) return tokens;
  const auto name =
      std::ranges::find_if(tokens, [](const Token& each) { return each.text.ends_with("_:"); });
  if (name == tokens.end()) return tokens;
  name->text.pop_back();
  tokens.insert(name + 1, {":", name->place});
  return tokens;
}

/// The names end at the last lone colon before the arrow, since `_ : _` is a name.
Tokens take_names(Cursor& cursor) {
  const Tokens all = cursor.rest();
  std::size_t colon = 0;
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (all[i].text == ":") colon = i;
    if (colon > 0 && is_one_of(all[i].text, "-> ~>")) break;
  }
  if (colon == 0) throw Fault{cursor.place(), "expected a name and then ' : ', between spaces"};
  return cursor.take(colon + 1).first(colon);
}

std::vector<Tokens> split_names(Tokens names, bool several, Place end) {
  Cursor cursor(names, end);
  if (!several) {
    if (!cursor.at("(")) return {names};
    const Tokens inside = cursor.take_group();
    return {cursor.done() && !inside.empty() ? inside : names};
  }
  std::vector<Tokens> each;
  while (!cursor.done()) {
    const Tokens rest = cursor.rest();
    std::size_t count = 1;
    while (count < rest.size() && rest[count].touches_previous) ++count;
    each.push_back(cursor.at("(") ? cursor.take_group() : cursor.take(count));
    if (each.back().empty()) throw Fault{rest[0].place, "expected a name in the parentheses"};
  }
  return each;
}

}  // namespace

Attributes read_attributes(Cursor& cursor, std::size_t arity, bool predefined) {
  Attributes attributes;
  if (!cursor.accept("[")) return attributes;
  if (cursor.done() || cursor.rest().back().text != "]") {
    throw Fault{cursor.end(), "expected ']' to end the attributes, and then ' .'"};
  }
  Cursor inside(cursor.take(cursor.rest().size() - 1), cursor.end());
  cursor.expect("]");
  while (!inside.done()) read_attribute(inside, attributes, arity, predefined);
  // Either argument may stand first, so what is said of one holds for both.
  for (std::size_t i = 0; attributes.commutative && arity == 2 && i < attributes.strategy.size();
       ++i) {
    std::vector<unsigned>& steps = attributes.strategy;
    if (steps[i] == 0) continue;
    steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(i) + 1, 3 - steps[i]);
    break;
  }
  if (attributes.commutative && !attributes.identity_tokens.empty()) {
    attributes.left_identity = attributes.right_identity = true;
  }
  return attributes;
}

void check_holes(const Operator& declared) {
  const auto holes = static_cast<std::size_t>(std::ranges::count(declared.syntax, "_"));
  if (declared.name == "_") {
    throw Fault{declared.place, "the operator '_' is not supported; declare a subsort instead"};
  }
  if (holes > 0 && holes != declared.arguments.size()) {
    throw Fault{declared.place, fmt::format("'{}' has {} underscores, but {} argument sorts",
                                            declared.name, holes, declared.arguments.size())};
  }
}

SortName take_sort(Cursor& cursor) {
  if (!cursor.accept("[")) return take_plain_sort(cursor);
  const SortName first = take_plain_sort(cursor);
  while (cursor.accept(",")) take_plain_sort(cursor);
  cursor.expect("]");
  return kind_of(first);
}

void declare_sorts(Module& module, Cursor cursor) {
  do {
    const Token* const next = cursor.rest().data();
    if (!cursor.done() && next->starts_line && is_one_of(next->text, "op ops subsort subsorts")) {
      cursor.expect_end();
    }
    module.sorts.push_back(take_plain_sort(cursor) + module.hidden_part);
  } while (!cursor.done());
}

std::vector<Subsort> read_subsorts(Cursor cursor) {
  std::vector<Subsort> subsorts;
  std::vector<SortName> lower;
  do {
    std::vector<SortName> upper;
    do {
      const Place place = cursor.place();
      upper.push_back(take_plain_sort(cursor));
      for (const SortName& sort : lower) subsorts.push_back({sort, upper.back(), place});
    } while (!cursor.done() && !cursor.at("<"));
    lower = std::move(upper);
  } while (cursor.accept("<"));
  if (subsorts.empty()) cursor.fail("'<'");
  return subsorts;
}

Operator operator_named(Tokens name) {
  Operator named;
  named.place = name[0].place;
  for (const Token& token : name) {
    bool in_word = false;
    for (const char c : token.text) {
      const bool alone = c == '_' || is_special(c);
      if (c != '`' && (alone || !in_word)) named.syntax.emplace_back();
      if (c != '`') named.syntax.back() += c;
      in_word = !alone && c != '`';
    }
  }
  if (named.syntax.empty()) throw Fault{named.place, "a backquote is no name"};
  bool after_word = false;
  for (const std::string& piece : named.syntax) {
    const bool is_word = piece != "_" && !is_special(piece[0]);
    if (is_special(piece[0]) || (is_word && after_word)) named.name += '`';
    named.name += piece;
    after_word = is_word;
  }
  return named;
}

std::vector<Operator> read_operators(const Statement& statement, bool predefined) {
  const std::vector<Token> tokens = with_lone_colon(statement.body);
  Cursor cursor(tokens, statement.end);
  const Tokens names = take_names(cursor);
  std::vector<SortName> arguments;
  while (!cursor.at("->") && !cursor.at("~>")) {
    if (cursor.done()) cursor.fail("' -> '");
    arguments.push_back(take_sort(cursor));
  }
  const bool partial = cursor.take("'->'").text == "~>";
  SortName result = take_sort(cursor);
  if (partial) {
    for (SortName& argument : arguments) argument = kind_of(argument);
    result = kind_of(result);
  }
  if (statement.keyword.text == "op-as") skip_constraint(cursor);
  const Attributes attributes = read_attributes(cursor, arguments.size(), predefined);
  cursor.expect_end();
  for (unsigned position = 0; position <= arguments.size(); ++position) {
    SortName& sort = position == 0 ? result : arguments[position - 1];
    if (std::ranges::count(attributes.polymorphic, position) > 0 ||
        (predefined && sort == "Universal")) {
      sort = any_sort;
    }
  }

  std::vector<Operator> operators;
  for (const Tokens name : split_names(names, statement.keyword.text == "ops", statement.end)) {
    Operator& declared = operators.emplace_back(operator_named(name));
    declared.arguments = arguments;
    declared.result = result;
    declared.attributes = attributes;
    declared.predefined = predefined;
    check_holes(declared);
  }
  return operators;
}

std::vector<Variable> read_variables(Cursor cursor) {
  const Tokens names = take_names(cursor);
  const SortName sort = take_sort(cursor);
  cursor.expect_end();
  std::vector<Variable> variables;
  for (const Token& name : names) {
    if (name.text == ":") throw Fault{name.place, "expected ' .' after the sort that follows"};
    variables.push_back({name.text, sort});
  }
  return variables;
}

}  // namespace trsc::readers::obj
