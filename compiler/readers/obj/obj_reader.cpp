#include "readers/obj/obj_reader.h"

#include "readers/obj/index/index_script.h"
#include "readers/obj/instance/instance.h"
#include "readers/obj/script/script.h"

namespace trsc::readers {
namespace {

using namespace obj;

Dialect dialect_of(const SourceFile& file) {
  if (file.path.ends_with(".obj")) return Dialect::Obj;
  if (file.path.ends_with(".maude")) return Dialect::Maude;
  return file.text.find("endfm") == std::string::npos &&
                 file.text.find("\nendm") == std::string::npos
             ? Dialect::Obj
             : Dialect::Maude;
}

}  // namespace

rules::Specification read_obj(Context& context, std::uint32_t file) {
  const Dialect dialect = dialect_of(context.sources.file(file));
  Script script(context, dialect);
  script.read_file(file);
  const Module* const last = script.finish();
  if (context.index != nullptr) index_script(script.library(), context);
  rules::Specification specification;
  if (context.diagnostics.has_errors()) return specification;
  if (last == nullptr) {
    context.diagnostics.error({file, 0}, "there is no module here: expected 'fmod' or 'obj'");
    return specification;
  }
  specification.name = last->name;
  specification.language = {
      .with_library = "OBJ3 and Maude modules, which have subsorts and built-in operators",
      .adds_rules_at_declarations = true,
      .as_trs = as_trs};
  specification.signature.sorted = true;
  specification.signature.notation = rules::Notation::Mixfix;
  specification.language.has_mixfix_input = true;
  if (dialect == Dialect::Obj) specification.strategy = rules::Strategy::Jitty;

  const bool takes_input = context.input == Input::Maybe ||
                           (context.input == Input::UnlessEvals && script.reductions().empty());
  std::deque<Instance> instances;
  std::map<const Module*, Instance*> by_module;
  const auto instance_of = [&](const Module* module) {
    Instance*& instance = by_module[module];
    if (instance == nullptr) {
      instance = &instances.emplace_back(script.library(), *module, specification,
                                         takes_input && module == last);
    }
    return instance;
  };
  if (takes_input) instance_of(last)->add_transitions();
  for (const Reduction& reduction : script.reductions()) {
    Instance& instance = *instance_of(reduction.module);
    specification.evals.push_back(reduction.command ? instance.add_command(reduction)
                                                    : instance.add_eval(reduction.term));
  }
  for (Instance& instance : instances) instance.finish();
  Instance::finish_values(instances, specification.signature);
  for (std::uint32_t i = 0; i < specification.rules.size(); ++i) specification.rules[i].origin = i;
  return specification;
}

}  // namespace trsc::readers
