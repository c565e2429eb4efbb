#include "readers/obj/algebra/module_expression.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/obj/algebra/instantiation.h"
#include "readers/obj/algebra/renaming.h"
#include "readers/obj/algebra/translation.h"
#include "readers/obj/algebra/view_builder.h"

namespace trsc::readers::obj {
namespace {

constexpr int max_expression_depth = 100;

/// Counts one level of an expression's nesting while it lives.
class Level {
 public:
  Level(int& depth, Place place) : depth_(depth) {
    if (depth == max_expression_depth) {
      throw Fault{place, fmt::format("this module expression nests more than {} levels deep",
                                     max_expression_depth)};
    }
    ++depth_;
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { --depth_; }

 private:
  int& depth_;
};

bool maps_all_of(const View& view, const View& parameter) {
  return std::ranges::all_of(parameter.sorts,
                             [&](const auto& each) { return view.sorts.contains(each.first); }) &&
         std::ranges::all_of(parameter.operators,
                             [&](const auto& each) { return view.operators.contains(each.first); });
}

}  // namespace

const Module* ExpressionReader::take_theory(Cursor& cursor) {
  const Place place = cursor.place();
  const Module* const theory = take_module(cursor);
  if (theory->is_theory()) return theory;
  throw Fault{place, fmt::format("expected a theory, but {} is a module", theory->name)};
}

const Parameters& ExpressionReader::take_parameters(Cursor& cursor) {
  const char* const close = cursor.accept("{") ? "}" : cursor.accept("[") ? "]" : nullptr;
  if (close == nullptr) return parameters_;
  do {
    std::vector<Token> names{cursor.take("a parameter's name")};
    while (!cursor.accept("::")) {
      if (cursor.done() || is_special(cursor.rest()[0].text[0])) cursor.fail("' :: ' and a theory");
      names.push_back(cursor.take("a parameter's name"));
    }
    const Module* const theory = take_theory(cursor);
    for (const Token& name : names) {
      if (find_parameter(name.text)) {
        throw Fault{name.place, fmt::format("there are two parameters named '{}'", name.text)};
      }
      parameters_.push_back(make_parameter(library_, name.text, *theory));
    }
  } while (cursor.accept(","));
  cursor.expect(close);
  return parameters_;
}

ViewRef ExpressionReader::find_parameter(const std::string& name) const {
  const auto found =
      std::ranges::find_if(parameters_, [&](const ViewRef& each) { return each->name == name; });
  return found == parameters_.end() ? nullptr : *found;
}

const Module* ExpressionReader::closed(const Generic& generic, Place place) const {
  if (generic.parameters.empty() || library_.dialect == Dialect::Obj) return generic.module;
  const View& first = *generic.parameters[0];
  throw Fault{place, fmt::format("{} needs a view in braces for its parameter '{} :: {}'",
                                 generic.module->name, first.name, first.from->name)};
}

const Module* ExpressionReader::take_module(Cursor& cursor) {
  const Place place = cursor.place();
  return closed(take_sum(cursor), place);
}

Generic ExpressionReader::take_sum(Cursor& cursor) {
  const Level level(depth_, cursor.place());
  const Place place = cursor.place();
  Generic first = take_summand(cursor);
  if (!cursor.at("+")) return first;
  std::vector<const Module*> parts{closed(first, place)};
  while (cursor.accept("+")) parts.push_back(closed(take_summand(cursor), place));
  // Maude imports them in the order of their definitions, which shows in its order of symbols.
  if (library_.dialect == Dialect::Maude) std::ranges::stable_sort(parts, {}, &Module::serial);
  return {sum_of(library_, std::move(parts))};
}

Generic ExpressionReader::take_summand(Cursor& cursor) {
  Generic value;
  if (cursor.accept("(")) {
    value = take_sum(cursor);
    cursor.expect(")");
  } else {
    const Token& name = cursor.take("a module's name");
    const ViewRef parameter =
        library_.dialect == Dialect::Obj ? find_parameter(name.text) : nullptr;
    value = parameter ? Generic{parameter->to} : definitions_.module(name);
  }
  for (;;) {
    if (cursor.accept("*")) {
      const Tokens mappings = cursor.take_group();
      value = rename(library_, value, {mappings, mappings.data()[mappings.size()].place});
    } else if (cursor.at("{") || cursor.at("[")) {
      value = instantiate(library_, value,
                          take_arguments(cursor, value.module->name, value.parameters));
    } else {
      return value;
    }
  }
}

std::vector<ViewRef> ExpressionReader::take_arguments(Cursor& cursor, const std::string& owner,
                                                      const Parameters& wanted) {
  const Level level(depth_, cursor.place());
  const Fault wrong_count{
      cursor.place(),
      fmt::format("{} takes {} argument{}", owner, wanted.size(), wanted.size() == 1 ? "" : "s")};
  const char* const close = cursor.take("a bracket").text == "{" ? "}" : "]";
  std::vector<ViewRef> arguments;
  do {
    if (arguments.size() == wanted.size()) throw Fault(wrong_count);
    const View& parameter = *wanted[arguments.size()];
    const Place place = cursor.place();
    ViewRef argument = library_.dialect == Dialect::Obj
                           ? take_obj_argument(cursor, *parameter.from)
                           : take_maude_argument(cursor, *parameter.from);
    if (!maps_all_of(*argument, parameter)) {
      View wider = *argument;
      wider.from = parameter.from;
      argument = ViewBuilder(library_, std::move(wider), place).finish();
    }
    arguments.push_back(std::move(argument));
  } while (cursor.accept(","));
  cursor.expect(close);
  if (arguments.size() < wanted.size()) throw Fault(wrong_count);
  return arguments;
}

ViewRef ExpressionReader::take_named_view(Cursor& cursor) {
  const Token& name = cursor.take("a view's name");
  if (ViewRef parameter = find_parameter(name.text)) return parameter;
  ViewRef view = definitions_.view(name);
  while (cursor.at("{") || cursor.at("[")) {
    view = instantiate(library_, *view, take_arguments(cursor, view->name, view->parameters));
  }
  if (view->parameters.empty()) return view;
  throw Fault{name.place, fmt::format("the view {} needs a view in braces for its parameter '{}'",
                                      view->name, view->parameters[0]->name)};
}

ViewRef ExpressionReader::take_maude_argument(Cursor& cursor, const Module& theory) {
  const Place place = cursor.place();
  ViewRef view = take_named_view(cursor);
  if (view->from->name == theory.name) return view;
  throw Fault{place, fmt::format("'{}' is for the theory {}, but this parameter has the theory {}",
                                 view->name, view->from->name, theory.name)};
}

ViewRef ExpressionReader::take_obj_argument(Cursor& cursor, const Module& theory) {
  if (cursor.done()) cursor.fail("a view or a module");
  if (cursor.accept("view")) return take_inline_view(cursor, theory);
  const Token& first = cursor.rest()[0];
  bool is_module = find_parameter(first.text) || definitions_.has_module(first.text);
  if (!find_parameter(first.text) && definitions_.has_view(first.text)) {
    return take_named_view(cursor);
  }
  if (Cursor ahead = cursor; ahead.at("(")) {
    const Tokens inside = ahead.take_group();
    is_module = (ahead.done() || !ahead.rest()[0].text.starts_with('.')) && !inside.empty() &&
                (inside[0].text == "(" || definitions_.has_module(inside[0].text));
  }
  if (!is_module) return take_member_argument(cursor, theory);
  return ViewBuilder(library_, {"", &theory, take_module(cursor)}, first.place).finish();
}

ViewRef ExpressionReader::take_inline_view(Cursor& cursor, const Module& theory) {
  const Tokens rest = cursor.rest();
  const std::size_t length = inline_view_length(rest);
  if (length == rest.size()) throw Fault{cursor.place(), "this view has no 'endv'"};
  Cursor header(cursor.take(length + 1).first(length), rest[length].place);
  std::size_t body_start = 0;
  for (int depth = 0; body_start < length && (depth > 0 || rest[body_start].text != "is");) {
    depth += rest[body_start++].nesting();
  }
  const Tokens body = header.rest().subspan(std::min(body_start + 1, length));
  if (!header.at("from") && !header.at("to")) header.take("'to'");
  return take_view(header, "", split_statements({body.begin(), body.end()}), &theory);
}

/// A sort or an operator, of the enclosing module or of the one after a period.
ViewRef ExpressionReader::take_member_argument(Cursor& cursor, const Module& theory) {
  const Place place = cursor.place();
  std::vector<Token> name;
  std::string qualifier;
  if (cursor.at("(")) {
    const Tokens inside = cursor.take_group();
    name.assign(inside.begin(), inside.end());
    if (!cursor.done() && cursor.rest()[0].text.starts_with('.')) {
      qualifier = cursor.take("a module's name").text.substr(1);
    }
  } else {
    std::string& text = name.emplace_back(cursor.take("a view or a module")).text;
    if (const std::size_t dot = text.rfind('.'); dot != std::string::npos && dot > 0) {
      qualifier = text.substr(dot + 1);
      text.resize(dot);
    }
  }
  if (name.empty()) throw Fault{place, "expected an operator in the parentheses"};
  const ViewRef parameter = find_parameter(qualifier);
  const Module* home = qualifier.empty() ? within_
                       : parameter       ? parameter->to
                                         : definitions_.module({qualifier, place}).module;
  if (home == nullptr) home = definitions_.module(name[0]).module;
  const Scope scope(*home, library_.dialect);
  const auto sort = name.size() == 1 ? scope.find_sort(name[0].text) : std::nullopt;
  if (qualifier.empty() && !sort && name.size() == 1) definitions_.module(name[0]);
  if (home == within_) home = sort ? home_of(scope.name(*sort)) : sum_of(library_, home->imports);
  ViewBuilder builder(library_, {"", &theory, home}, place);
  if (sort) {
    builder.map_principal_sort(scope.name(*sort));
  } else {
    builder.map_first_operator(name);
  }
  return builder.finish();
}

/// An instance can't import the module that is being read, so it gets one with only that sort.
const Module* ExpressionReader::home_of(const SortName& sort) {
  for (const Module* part : with_imports(*within_)) {
    if (part != within_ && std::ranges::count(part->sorts, sort) > 0) return part;
  }
  return intern(library_, {.name = within_->name, .sorts = {sort}});
}

ViewRef ExpressionReader::take_view(Cursor& cursor, const std::string& name,
                                    std::span<const Statement> body, const Module* theory) {
  const Place place = cursor.place();
  if (theory == nullptr || cursor.at("from")) {
    cursor.expect("from");
    theory = take_theory(cursor);
  }
  cursor.expect("to");
  View view{name, theory, take_module(cursor)};
  cursor.expect("is");
  if (!name.empty()) {
    view.parameters = parameters_;
    std::vector<const Module*> parts;
    for (const ViewRef& parameter : parameters_) parts.push_back(parameter->to);
    parts.push_back(view.to);
    view.to = sum_of(library_, std::move(parts));
  }
  return ViewBuilder(library_, std::move(view), place).finish(body);
}

}  // namespace trsc::readers::obj
