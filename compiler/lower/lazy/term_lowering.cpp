#include "lower/lazy/term_lowering.h"

#include <algorithm>

#include "lower/lazy/variables.h"

namespace trsc::lower::lazy {

TermLowering::TermLowering(Output& output, const Rule& rule)
    : output_(output),
      program_(output.program()),
      terms_(program_.terms()),
      rule_(rule),
      holds_(rule.variables.size(), Holds::Nothing),
      demand_(program_, rule) {}

void TermLowering::demand(TermId term) {
  demand_.add(term);
  ready_.clear();
}

// ---- Eager places ----

TermId TermLowering::value(TermId term) {
  if (program_.is_inert(term)) return term;
  if (const auto found = values_.find(term); found != values_.end()) return found->second;
  const auto delayed = delays_.find(term);
  const TermId result = delayed == delays_.end() ? compute_value(term)
                                                 : output_.call(Helper::Force, {delayed->second});
  return values_[term] = result;
}

TermId TermLowering::compute_value(TermId term) {
  const Kind kind = terms_.kind(term);
  if (kind == Kind::Variable) {
    return holds(term) == Holds::Normal ? term : output_.call(Helper::Force, {term});
  }
  std::vector<TermId> children = terms_.children(term);
  if (kind == Kind::Splice && terms_.is_variable(children[0])) {
    if (holds(children[0]) == Holds::Normal) return term;
    const TermId elements = terms_.list({term});
    return terms_.splice(output_.call(Helper::Resume, {elements}));
  }
  const bool is_call = program_.is_call(term);
  Delayed delayed(children.size());
  for (std::size_t i = 0; i < children.size(); ++i) {
    const TermId child = children[i];
    delayed[i] = is_call && program_[terms_.value(term)].may_delay(i) && !is_ready(child);
    if (program_.is_lazy_place(term, i)) {
      children[i] = written(child);
    } else {
      children[i] = delayed[i] ? delay(child) : value(child);
    }
  }
  if (!is_call) return terms_.with_children(term, children);
  return terms_.apply(output_.variant(terms_.value(term), delayed), children);
}

// ---- Arguments that JITty may not need ----

/// Whether the term's value is computed anyway, or takes only a few steps more.
bool TermLowering::is_ready(TermId term) {
  if (program_.is_inert(term) || demand_.has(term)) return true;
  if (terms_.is_variable(term)) return holds(term) == Holds::Normal;
  if (const auto found = ready_.find(term); found != ready_.end()) return found->second;
  bool ready = !program_.is_call(term) || program_[terms_.value(term)].cheap;
  for (std::size_t i = 0; ready && i < terms_.arity(term); ++i) {
    const TermId child = terms_.child(term, i);
    ready = program_.is_lazy_place(term, i) ? has_only_ready_variables(child) : is_ready(child);
  }
  return ready_[term] = ready;
}

/// Whether the term can be put in a lazy place without forcing anything new.
bool TermLowering::has_only_ready_variables(TermId term) {
  bool ready = true;
  program_.for_each_subterm(term, [&](TermId part) {
    if (!terms_.is_variable(part) || holds(part) != Holds::Delayed) return;
    ready = ready && demand_.has(part);
  });
  return ready;
}

TermId TermLowering::delay(TermId term) {
  if (is_ready(term)) return value(term);
  if (terms_.is_variable(term) || terms_.is_splice(term)) return term;
  if (const auto found = delays_.find(term); found != delays_.end()) return found->second;
  const TermId result = compute_delay(term);
  return delays_[term] = result;
}

TermId TermLowering::compute_delay(TermId term) {
  bool can_build = is_own_recipe(term);
  for (std::size_t i = 0; can_build && i < terms_.arity(term); ++i) {
    can_build = !program_.is_lazy_place(term, i) || has_only_ready_variables(terms_.child(term, i));
  }
  const TermId work = can_build ? term : outline(program_, rule_, term);
  return suspend_unseen(build(work, [&](TermId child) { return delay(child); }));
}

TermId TermLowering::suspend_unseen(TermId work) {
  return output_.call(Helper::SuspendUnseen, {work});
}

/// Whether resuming the term's top, built as it stands, does what the rule says.
bool TermLowering::is_own_recipe(TermId term) const {
  if (terms_.kind(term) == Kind::Build) return !program_[terms_.value(term)].defined;
  return std::ranges::none_of(terms_.children(term), [&](TermId child) {
    return terms_.is_splice(child) && !terms_.is_variable(terms_.child(child, 0));
  });
}

/// The term's top without rewriting, for a suspension to hold.
template <class Translate>
TermId TermLowering::build(TermId term, Translate translate) {
  std::vector<TermId> children = terms_.children(term);
  for (std::size_t i = 0; i < children.size(); ++i) {
    children[i] = program_.is_lazy_place(term, i) ? written(children[i]) : translate(children[i]);
  }
  if (terms_.kind(term) == Kind::List) return terms_.with_children(term, children);
  output_.make_resumable(terms_.value(term));
  return terms_.build(terms_.value(term), children);
}

// ---- Lazy places ----

TermId TermLowering::written(TermId term) {
  if (program_.is_inert(term)) return term;
  if (terms_.is_variable(term)) {
    return holds(term) == Holds::Written ? term : value(term);
  }
  if (terms_.is_splice(term)) {
    const TermId child = terms_.child(term, 0);
    return terms_.is_variable(child) ? term : written(child);
  }
  if (const auto found = writtens_.find(term); found != writtens_.end()) return found->second;
  const TermId result = compute_written(term);
  return writtens_[term] = result;
}

TermId TermLowering::compute_written(TermId term) {
  if (is_normal_as_written(term)) return value(term);
  const bool is_call = program_.is_call(term);
  if (is_call &&
      program_.symbol(terms_.value(term)).origin.maker == rules::Origin::Maker::Applications) {
    return written_application(term);
  }
  if (is_call && program_.signature().input_function == terms_.value(term)) {
    const TermId quoted = output_.call(Helper::Quote, {written(terms_.child(term, 0))});
    return suspend_with_recipe(quoted, term);
  }
  const TermId shown = build(term, [&](TermId child) { return written(child); });
  if (!is_own_recipe(term)) {
    return suspend_with_recipe(output_.call(Helper::SuspendIfNeeded, {shown}), term);
  }
  // A term of constructors may be packed in a word, which no suspension would equal.
  const bool may_be_packed = !is_call && terms_.kind(term) != Kind::List;
  return output_.call(may_be_packed ? Helper::SuspendIfNeeded : Helper::Suspend, {shown});
}

/// `F(X)` is seen as the function that F holds, with one argument more.
TermId TermLowering::written_application(TermId term) {
  TermId result = written(terms_.child(term, 0));
  for (std::size_t i = 1; i < terms_.arity(term); ++i) {
    result = output_.call(Helper::Extend, {result, written(terms_.child(term, i))});
  }
  return output_.call(Helper::SuspendIfNeeded, {result});
}

TermId TermLowering::suspend_with_recipe(TermId shown, TermId term) {
  const TermId recipe = outline(program_, rule_, term);
  const TermId work = build(recipe, [&](TermId child) { return written(child); });
  return output_.call(Helper::SuspendAs, {shown, suspend_unseen(work)});
}

bool TermLowering::is_normal_as_written(TermId term) {
  if (program_.is_inert(term)) return true;
  if (terms_.is_variable(term)) return holds(term) != Holds::Written;
  if (program_.is_call(term)) return false;
  for (std::size_t i = 0; i < terms_.arity(term); ++i) {
    if (!program_.is_lazy_place(term, i) && !is_normal_as_written(terms_.child(term, i))) {
      return false;
    }
  }
  return true;
}

}  // namespace trsc::lower::lazy
