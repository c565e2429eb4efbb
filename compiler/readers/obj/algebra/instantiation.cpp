#include "readers/obj/algebra/instantiation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <set>

#include "readers/obj/algebra/translation.h"
#include "readers/obj/declare/declarations.h"
#include "readers/obj/modules/scope.h"
#include "readers/obj/modules/sort_names.h"

namespace trsc::readers::obj {
namespace {

View identity_view(Library& library, const Module& theory) {
  View view{theory.name, &theory, &theory};
  for (const Module* part : with_imports(theory)) {
    if (part->form != Module::Form::Theory) continue;
    for (const SortName& sort : part->sorts) view.sorts[sort] = sort;
    for (const OperatorId id : part->operators) {
      view.operators[heading_of(library.operators[id])] = operator_image(library, id);
    }
  }
  return view;
}

/// The view, followed by the one from its target to a parameter's copy of that.
ViewRef into_parameter(Library& library, const std::string& name, const View& view) {
  Translation copying(library);
  copying.parameter = name;
  const View theory = identity_view(library, *view.to);
  for (const auto& entry : theory.sorts) {
    copying.sorts[entry.first] = parameter_sort(name, entry.first, library.dialect);
  }
  for (const auto& entry : theory.operators) {
    const OperatorId id = library.terms.value(entry.second);
    const Operator& declared = library.operators[id];
    if (!declared.attributes.takes_parameter_name) continue;
    const Token own_name{name + '$' + declared.name, declared.place};
    copying.spellings[id] = operator_named({&own_name, 1});
  }
  View copy = copying.view(view);
  copy.name = name;
  return std::make_shared<View>(std::move(copy));
}

class Instantiation {
 public:
  Instantiation(Library& library, const Generic& generic, const std::vector<ViewRef>& arguments)
      : translation(library), library_(library) {
    assert(generic.parameters.size() == arguments.size());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const View& parameter = *generic.parameters[i];
      ViewRef argument = arguments[i];
      const bool leaves_open = library.dialect == Dialect::Maude && argument->to->is_theory();
      names_[parameter.name] = {argument->name, leaves_open};
      if (leaves_open) {
        open.push_back(make_parameter(library, parameter.name, *argument->to));
        argument = into_parameter(library, parameter.name, *argument);
      }
      bind(parameter, *argument);
    }
    const std::vector<const Module*> dependents = dependents_of(*generic.module);
    if (library.dialect == Dialect::Maude) substitute_in_names(dependents);
    if (!translation.images.empty()) follow_overloaded(*generic.module, dependents);
  }

  Translation translation;
  Parameters open;

 private:
  void bind(const View& parameter, const View& argument) {
    for (const auto& [sort, copy] : parameter.sorts) {
      translation.sorts[copy] = argument.sorts.at(sort);
    }
    for (const auto& [heading, copy] : parameter.operators) {
      translation.images[library_.terms.value(copy)] = argument.operators.at(heading);
    }
    translation.replacements[parameter.to] = argument.to;
    for (const Module* part : with_imports(*parameter.to)) {
      if (part->parameter == parameter.name) translation.replacements[part] = argument.to;
    }
  }

  /// The modules that import a parameter, directly or not.
  std::vector<const Module*> dependents_of(const Module& module) const {
    std::vector<const Module*> found;
    std::set<const Module*> known;
    for (const Module* part : with_imports(module)) {
      if (translation.replacements.contains(part)) {
        known.insert(part);
      } else if (std::ranges::any_of(part->imports,
                                     [&](const Module* each) { return known.contains(each); })) {
        known.insert(found.emplace_back(part));
      }
    }
    return found;
  }

  void substitute_in_names(const std::vector<const Module*>& dependents) {
    for (const Module* part : dependents) {
      for (const SortName& sort : part->sorts) {
        translation.sorts.try_emplace(sort, substitute_parameters(sort, names_));
      }
      for (const OperatorId id : part->operators) {
        const Operator& declared = library_.operators[id];
        if (!declared.arguments.empty() || declared.syntax.back() != "}") continue;
        const std::string written = fmt::format(
            "{}", fmt::join(declared.alias.empty() ? declared.syntax : declared.alias, ""));
        const Token name{substitute_parameters(written, names_), declared.place};
        if (name.text != written) translation.aliases[id] = operator_named({&name, 1}).syntax;
      }
    }
  }

  /// A module may declare a parameter's operator at more sorts. Those take its new name too.
  void follow_overloaded(const Module& module, const std::vector<const Module*>& dependents) {
    const Scope scope(library_, module);
    for (const Module* part : dependents) {
      for (const OperatorId id : part->operators) {
        const auto found = translation.images.find(scope.family(id).first);
        if (found == translation.images.end()) continue;
        const TermId image = found->second;
        if (library_.terms.kind(image) != Node::Apply) continue;
        const OperatorId target = library_.terms.value(image);
        if (image == operator_image(library_, target)) {
          translation.spellings[id] = library_.operators[target];
        }
      }
    }
  }

  Library& library_;
  std::map<std::string, ArgumentName> names_;
};

}  // namespace

ViewRef make_parameter(Library& library, const std::string& name, const Module& theory) {
  return into_parameter(library, name, identity_view(library, theory));
}

Generic instantiate(Library& library, const Generic& generic,
                    const std::vector<ViewRef>& arguments) {
  Instantiation instantiation(library, generic, arguments);
  return {instantiation.translation.module(generic.module), instantiation.open};
}

ViewRef instantiate(Library& library, const View& view, const std::vector<ViewRef>& arguments) {
  Instantiation instantiation(library, {view.to, view.parameters}, arguments);
  View instance = instantiation.translation.view(view);
  for (const ViewRef& argument : arguments) {
    instance.name += (&argument == arguments.data() ? '{' : ',') + argument->name;
  }
  instance.name += '}';
  instance.parameters = instantiation.open;
  return std::make_shared<View>(std::move(instance));
}

const Module* sum_of(Library& library, std::vector<const Module*> parts) {
  if (parts.size() == 1) return parts[0];
  Module sum;
  sum.form = Module::Form::Sum;
  for (const Module* part : parts) {
    sum.name += (sum.name.empty() ? "" : " + ") + part->name;
    if (sum.principal.empty()) sum.principal = part->principal;
  }
  sum.imports = std::move(parts);
  return intern(library, std::move(sum));
}

}  // namespace trsc::readers::obj
