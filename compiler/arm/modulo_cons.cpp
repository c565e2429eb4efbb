#include "arm/modulo_cons.h"

namespace trsc::arm {

bool is_stuck_call(const Program& program, TermId term) {
  return program.terms.kind(term) == Kind::Build &&
         program.functions.contains(program.terms.value(term));
}

unsigned raised_kind(const Program& program, TermId term) {
  const Terms& terms = program.terms;
  if (terms.kind(term) == Kind::Raise) return Stride::decode(terms.value(term)).kind;
  return terms.kind(term) == Kind::Build ? program.layouts.count_kind_of(terms.value(term)) : 0;
}

std::vector<TermId> modulo_cons_spine(const Program& program, SymbolId self, TermId result,
                                      Function::ModuloCons modulo_cons, unsigned count_kind) {
  const Terms& terms = program.terms;
  std::vector<TermId> spine = {result};
  while (modulo_cons != Function::ModuloCons::None && terms.has_call(spine.back())) {
    const TermId term = spine.back();
    if (terms.kind(term) == Kind::Apply && terms.value(term) == self && term != result)
      return spine;
    if (modulo_cons == Function::ModuloCons::Count) {
      if (raised_kind(program, term) != count_kind) break;
      spine.push_back(terms.child(term, 0));
      continue;
    }
    // With a layout, a node's form depends on the argument that is still missing.
    if (terms.kind(term) != Kind::Build || program.layouts.kind_of(terms.value(term)) != 0) break;
    if (is_stuck_call(program, term)) break;
    TermId next = no_term;
    for (const TermId child : terms.children(term)) {
      terms.visit(child, [&](TermId inner) {
        if (terms.kind(inner) == Kind::Apply && terms.value(inner) == self) next = child;
        return terms.kind(inner) == Kind::Build;
      });
    }
    if (next == no_term) break;
    spine.push_back(next);
  }
  return {};
}

}  // namespace trsc::arm
