#include "readers/obj/modules/module.h"

#include <algorithm>
#include <set>

namespace trsc::readers::obj {

bool Module::is_theory() const {
  return form == Form::Theory ||
         (form == Form::Sum && std::ranges::any_of(imports, &Module::is_theory));
}

std::vector<const Module*> with_imports(const Module& module) {
  std::vector<const Module*> modules;
  std::set<const Module*> seen{&module};
  std::vector<std::pair<const Module*, std::size_t>> path{{&module, 0}};
  while (!path.empty()) {
    auto& [current, next] = path.back();
    if (next == current->imports.size()) {
      modules.push_back(current);
      path.pop_back();
    } else if (const Module* imported = current->imports[next++]; seen.insert(imported).second) {
      path.emplace_back(imported, 0);
    }
  }
  return modules;
}

}  // namespace trsc::readers::obj
