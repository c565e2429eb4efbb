#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "readers/obj/modules/module.h"

namespace trsc::readers::obj {

struct View;
using ViewRef = std::shared_ptr<const View>;

/// A parameter `X :: T` is the view, named `X`, from the theory to its own copy of it.
using Parameters = std::vector<ViewRef>;

/// An operator's name, arguments and result. Unlike its number, this still finds it after its
/// theory is defined again.
using Heading = std::tuple<std::string, std::vector<SortName>, SortName>;

inline Heading heading_of(const Operator& declared) {
  return {declared.name, declared.arguments, declared.result};
}

/// Says what each sort and operator of a theory stands for in a module.
struct View {
  std::string name;
  const Module* from = nullptr;
  const Module* to = nullptr;
  std::map<SortName, SortName> sorts;
  std::map<Heading, TermId> operators;  ///< Terms over placeholders.
  Parameters parameters;                ///< Those that still need arguments.
};

/// The value of a module expression. One module is `LIST` with an open parameter, and also
/// `LIST{X}` within a module that has a parameter `X`; so a Module does not say which are open.
struct Generic {
  const Module* module = nullptr;
  Parameters parameters;
};

/// Stands for an argument, counted from 0, in an operator's image.
inline TermId placeholder(Library& library, std::size_t position) {
  return library.variable({std::to_string(position), ""});
}

/// The image that is just another operator.
inline TermId operator_image(Library& library, OperatorId id) {
  std::vector<TermId> arguments(library.operators[id].arguments.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = placeholder(library, i);
  return library.terms.make(Node::Apply, id, arguments);
}

}  // namespace trsc::readers::obj
