#include "flow/operations.h"

#include <map>

namespace trsc::flow {
namespace {

constexpr int any = OperationInfo::any_count;
constexpr unsigned general = in_leaf | in_big_loop;
constexpr unsigned anywhere = general | in_fast;
constexpr bool result = true, no_result = false, bails = true;

}  // namespace

const OperationInfo& info_of(Op op) {
  using enum Meaning;
  static const std::map<Op, OperationInfo> table = {
      {Op::Move, {"move", None, 1, result, general}},
      {Op::Build, {"build", Symbol, any, result, anywhere}},
      {Op::BuildStuck, {"build-rare", Symbol, any, result, anywhere}},
      {Op::Call, {"call", Function, any, result, in_big_loop}},
      {Op::CallLeaf, {"call-leaf", Function, any, result, anywhere}},
      {Op::Primitive, {"primitive", Primitive, any, result, anywhere}},
      {Op::Lookup, {"look-up", Function, any, result, anywhere}},
      {Op::CacheSlot, {"cache-slot", Function, any, result, in_leaf | in_fast}},
      {Op::Cached, {"cached", None, 1, result, in_leaf | in_fast}},
      {Op::Cache, {"cache", None, 2, no_result, in_leaf | in_fast}},
      {Op::SetConstant, {"set-constant", Number, 1, no_result, general}},
      {Op::Fill, {"fill", None, 3, no_result, in_big_loop | in_fast}},
      {Op::Length, {"length", None, 1, result, anywhere}},
      {Op::Element, {"element", None, 2, result, anywhere}},
      {Op::Slice, {"slice", None, 3, result, anywhere}},
      {Op::Join, {"join", None, any, result, anywhere}},
      {Op::Add, {"add", None, 2, result, anywhere}},
      {Op::Subtract, {"subtract", None, 2, result, anywhere}},
      {Op::Minimum, {"minimum", None, 2, result, anywhere}},
      {Op::Scale, {"scale", Number, 1, result, anywhere}},
      {Op::Quotient, {"quotient", Number, 1, result, anywhere}},
      {Op::Lower, {"lower", None, 2, result, anywhere}},
      {Op::Raise, {"raise", Number, 2, result, anywhere}},
      {Op::CheckChain, {"check-chain", Symbol, 1, no_result, anywhere}},
      {Op::LookUpMemo, {"look-up-memo", Number, any, no_result, in_big_loop}},
      {Op::SafePoint, {"safe-point", None, any, no_result, in_big_loop}},
      {Op::Poll, {"poll", None, 0, no_result, in_leaf | in_fast, bails}},
      {Op::Store, {"store", Number, 1, no_result, in_big_loop}},
      {Op::Load, {"load", Number, 0, result, in_big_loop}},
      {Op::Redirect, {"redirect", Symbol, any, no_result, in_big_loop}},
      {Op::Expect, {"expect", Type, 1, no_result, general}},
      {Op::TryFast, {"try-fast", Function, any, no_result, in_big_loop}},
      {Op::Resume, {"resume", None, any, no_result, in_big_loop}},
      {Op::Field, {"field", Number, 1, result, in_fast}},
      {Op::Unwrap, {"unwrap", None, 1, result, in_fast}},
      {Op::TableEntry, {"table-entry", Function, any, result, in_fast}},
      {Op::Prefetch, {"prefetch", None, 1, no_result, in_fast}},
      {Op::Holds, {"holds", Primitive, 2, result, in_fast}},
      {Op::Same, {"same", None, 2, result, in_fast}},
      {Op::Choose, {"choose", None, 3, result, in_fast}},
      {Op::TakeField, {"take-field", Number, 0, result, in_fast}},
      {Op::GiveField, {"give-field", Number, 1, no_result, in_fast}},
      {Op::Wrap, {"wrap", None, 1, result, in_fast, bails}},
      {Op::Arithmetic, {"arithmetic", Primitive, any, result, in_fast, bails}},
      {Op::CallFast, {"call-fast", Function, any, result, in_fast, bails}},
      {Op::CheckType, {"check-type", Type, 1, no_result, in_fast, bails}},
      {Op::CheckHeap, {"check-heap", None, 0, no_result, in_fast, bails}},
      {Op::CheckStack, {"check-stack", None, 0, no_result, in_fast, bails}},
      {Op::CheckMemo, {"check-memo", Number, 0, no_result, in_fast, bails}},
      {Op::CheckOriginal, {"check-original", Symbol, 0, no_result, in_fast, bails}},
  };
  return table.at(op);
}

const OperationInfo& info_of(Exit::Form form) {
  using enum Meaning;
  using Form = Exit::Form;
  static const std::map<Form, OperationInfo> table = {
      {Form::Return, {"return", None, 1, no_result, anywhere}},
      {Form::TailCall, {"tail-call", Function, any, no_result, in_big_loop | in_fast}},
      {Form::Jump, {"jump", None, any, no_result, anywhere}},
      {Form::Select, {"select", None, 1, no_result, anywhere}},
      {Form::IfSame, {"if-same", None, 2, no_result, anywhere}},
      {Form::IfEqual, {"if-equal", None, 2, no_result, anywhere}},
      {Form::IfLess, {"if-less", None, 2, no_result, anywhere}},
      {Form::IfList, {"if-list", None, 1, no_result, anywhere}},
      {Form::IfRangesEqual, {"if-ranges-equal", None, 5, no_result, anywhere}},
      {Form::IfHolds, {"if", Primitive, 2, no_result, in_fast}},
      {Form::BailOut, {"bail-out", None, any, no_result, in_fast}},
      {Form::Unreachable, {"unreachable", None, 0, no_result, in_fast}},
  };
  return table.at(form);
}

}  // namespace trsc::flow
