#include "flow/expressions.h"

#include <algorithm>
#include <stdexcept>

#include "rtrs/program.h"

namespace trsc::flow {

using arm::Kind;

TermId arithmetic_of(const arm::Terms& terms, const arm::Function& function) {
  const TermId call = function.is_leaf ? arm::built_in_operation(terms, function) : no_term;
  const bool is_on_integers =
      call != no_term && arm::primitive_of(terms, call).takes == arm::Primitive::Takes::Integers;
  return is_on_integers ? call : no_term;
}

void Expressions::share(TermId call) {
  shared_[call] = builder_.new_register();
  builder_.move(shared_[call], Operand{});
}

std::uint32_t Expressions::callee(TermId call) const {
  return translation_.function_indices.at(terms_.value(call));
}

bool Expressions::has_shortcut(TermId call) const {
  return shared_.contains(call) || translation_.target.functions[callee(call)].table.has_value();
}

bool Expressions::is_arithmetic(TermId term) const {
  bool is_all = terms_.kind(term) == Kind::Apply;
  terms_.visit(term, [&](TermId inner) {
    if (terms_.kind(inner) == Kind::Apply)
      is_all = is_all && translation_.target.functions[callee(inner)].is_rare;
    return is_all;
  });
  return is_all;
}

bool Expressions::is_view(TermId term) const {
  return terms_.kind(term) == Kind::Rest || views_.contains(term);
}

Operand Expressions::value(TermId term) {
  if (terms_.is_value(term)) return translation_.constants.operand(term);
  if (const Operand* known = values_.find(term)) return *known;
  const Operand result = compute(term);
  values_.set(term, result);
  return result;
}

// Calls come first, so that no node is built only to be saved in a frame.
std::vector<Operand> Expressions::values(const std::vector<TermId>& terms) {
  for (const TermId term : terms) {
    if (!should_wait(term, terms)) compute_calls(term);
  }
  for (const TermId term : terms) compute_calls(term);
  std::vector<Operand> operands;
  operands.reserve(terms.size());
  for (const TermId term : terms) operands.push_back(value(term));
  return operands;
}

// In `add(scale(Ys, X), mul(Xs, Ys))`, a rule of mul, each level of the recursion would keep a new
// list. What that list is made from is there anyway.
bool Expressions::should_wait(TermId term, const std::vector<TermId>& siblings) const {
  if (terms_.kind(term) != Kind::Apply || !function_.argument_types) return false;
  const auto recurs = [&](TermId root) {
    bool found = false;
    terms_.visit(root, [&](TermId inner) {
      found =
          found || (terms_.kind(inner) == Kind::Apply &&
                    translation_.target.functions[callee(inner)].component == function_.component);
      return !found && terms_.has_call(inner);
    });
    return found;
  };
  const arm::Function& called = translation_.source.functions.at(terms_.value(term));
  return called.modulo_cons == arm::Function::ModuloCons::Nodes && !recurs(term) &&
         std::ranges::any_of(siblings, recurs);
}

void Expressions::compute_calls(TermId term) {
  terms_.visit(term, [&](TermId inner) {
    if (!terms_.has_call(inner) || is_computed(inner)) return false;
    const bool is_call = terms_.kind(inner) == Kind::Apply || terms_.kind(inner) == Kind::Once;
    if (is_call) value(inner);
    return !is_call;
  });
}

View Expressions::view(TermId term) {
  if (const View* known = views_.find(term)) return *known;
  View result;
  if (terms_.kind(term) == Kind::Rest) {
    result = view(terms_.child(term, 0));
    result.from = builder_.add(result.from, Operand::small(terms_.value(term)));
  } else {
    const Operand list = value(term);
    result = {list, Operand::small(0), builder_.compute(Op::Length, 0, {list})};
  }
  views_.set(term, result);
  return result;
}

Operand Expressions::amount(TermId term) {
  const Operand strides = value(terms_.child(term, 1));
  const unsigned length = arm::Stride::decode(terms_.value(term)).length;
  return length == 1 ? strides : builder_.compute(Op::Scale, length, {strides});
}

Operand Expressions::compute(TermId term) {
  const std::uint32_t own = terms_.value(term);
  switch (terms_.kind(term)) {
    case Kind::Variable:
    case Kind::Rest: {
      if (!is_view(term)) break;
      const View range = view(term);
      return builder_.compute(Op::Slice, 0, {range.list, range.from, range.to});
    }
    case Kind::Element: {
      const View range = view(terms_.child(term, 0));
      return builder_.compute(Op::Element, 0,
                              {range.list, builder_.add(range.from, Operand::small(own))});
    }
    case Kind::Build: {
      const bool stuck =
          translation_.function_indices.contains(own) && !translation_.is_matched[own];
      return builder_.compute(stuck ? Op::BuildStuck : Op::Build, own,
                              values(terms_.children(term)));
    }
    case Kind::Apply:
      return call(term);
    case Kind::List:
      return join(term);
    case Kind::Once:
      return once(term);
    case Kind::Quotient:
      return builder_.compute(Op::Quotient, own, values(terms_.children(term)));
    case Kind::Minimum:
      return builder_.compute(Op::Minimum, 0, values(terms_.children(term)));
    case Kind::Lower:
      return builder_.compute(Op::Lower, 0, {value(terms_.child(term, 0)), amount(term)});
    case Kind::Raise:
      return builder_.compute(Op::Raise, arm::Stride::decode(own).kind,
                              {value(terms_.child(term, 0)), amount(term)});
    default:
      break;
  }
  throw std::logic_error("a meta-term names something that is not in scope");
}

Register Expressions::shortcut(TermId call, const std::vector<Operand>& arguments) {
  if (const auto shared = shared_.find(call); shared != shared_.end()) return shared->second;
  return builder_.compute(Op::Lookup, callee(call), arguments).as_register();
}

Operand Expressions::call(TermId term) {
  const std::vector<Operand> arguments = values(terms_.children(term));
  if (!has_shortcut(term)) {
    const Register result = builder_.new_register();
    make_call(result, term, arguments);
    return Operand::in(result);
  }
  const Register result = shortcut(term, arguments);
  const BlockId done = builder_.new_block();
  builder_.require_zero(Operand::in(result), true, !shared_.contains(term), done);
  make_call(result, term, arguments);
  builder_.jump(done);
  builder_.start(done);
  return Operand::in(result);
}

void Expressions::make_call(Register result, TermId call, const std::vector<Operand>& arguments) {
  const TermId operation =
      arithmetic_of(terms_, translation_.source.functions.at(terms_.value(call)));
  if (operation == no_term) {
    builder_.assign(result, is_leaf(call) ? Op::CallLeaf : Op::Call, callee(call), arguments);
    return;
  }
  std::vector<Operand> inputs;
  for (const TermId input : terms_.children(operation))
    inputs.push_back(terms_.is_value(input) ? value(input) : arguments[terms_.value(input)]);
  builder_.assign(result, Op::Primitive, primitive_index(operation), std::move(inputs));
  const BlockId done = builder_.new_block();
  builder_.require_zero(Operand::in(result), true, true, done);
  builder_.assign(result, Op::CallLeaf, callee(call), arguments);
  builder_.jump(done);
  builder_.start(done);
}

Operand Expressions::once(TermId term) {
  const std::uint32_t slot = translation_.constants.slot(term);
  const Operand constant{Operand::Form::Constant, slot};
  const BlockId done = builder_.new_block();
  builder_.require_zero(constant, true, true, done);
  {
    const Scope scope = open();
    builder_.perform(Op::SetConstant, slot, {value(terms_.child(term, 0))});
  }
  builder_.jump(done);
  builder_.start(done);
  return constant;
}

Operand Expressions::join(TermId term) {
  compute_calls(term);
  std::vector<Operand> pieces;
  for (const TermId element : terms_.children(term)) {
    if (terms_.kind(element) != Kind::Splice) {
      pieces.insert(pieces.end(), {value(element), Operand{}, Operand{}});
    } else if (const TermId spliced = terms_.child(element, 0); is_view(spliced)) {
      const View range = view(spliced);
      pieces.insert(pieces.end(), {range.list, range.from, range.to});
    } else {
      pieces.insert(pieces.end(),
                    {value(spliced), Operand{Operand::Form::Word, RTRS_SPLICE}, Operand{}});
    }
  }
  return builder_.compute(Op::Join, 0, std::move(pieces));
}

std::uint32_t Expressions::primitive_index(TermId term) {
  std::vector<const arm::Primitive*>& all = translation_.target.primitives;
  const arm::Primitive* primitive = &arm::primitive_of(terms_, term);
  const auto index = static_cast<std::uint32_t>(std::ranges::find(all, primitive) - all.begin());
  if (index == all.size()) all.push_back(primitive);
  return index;
}

Operand Expressions::primitive(TermId term, const std::vector<Operand>& inputs) {
  return builder_.compute(Op::Primitive, primitive_index(term), inputs);
}

}  // namespace trsc::flow
