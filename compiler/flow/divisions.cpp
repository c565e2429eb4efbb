#include "flow/divisions.h"

#include <algorithm>

namespace trsc::flow {
namespace {

using Test = Exit::Form;

Operand least_length(const arm::Segment& segment, Builder& builder, Expressions& expressions) {
  Operand length = Operand::small(segment.minimum);
  for (const TermId list : segment.lengths_of) {
    const View range = expressions.view(list);
    length = builder.add(length, builder.subtract(range.to, range.from));
  }
  return length;
}

}  // namespace

Division::Division(const arm::Statement& statement, Builder& builder, Expressions& expressions,
                   BlockId failure)
    : builder_(builder), failure_(failure) {
  if (!expressions.is_view(statement.term)) {
    builder.require(Test::IfList, {expressions.value(statement.term)}, true, failure);
  }
  const View whole = expressions.view(statement.term);
  const std::size_t count = statement.segments.size();
  std::vector<Operand> lengths(count);
  std::vector<Operand> needed_from(count + 1, Operand::small(0));
  for (std::size_t i = count; i-- > 0;) {
    lengths[i] = least_length(statement.segments[i], builder, expressions);
    needed_from[i] = builder.add(lengths[i], needed_from[i + 1]);
  }

  auto stretching = std::ranges::count_if(statement.segments, &arm::Segment::stretches);
  const Operand least_end = builder.add(whole.from, needed_from[0]);
  if (stretching == 0) {
    builder.require(Test::IfSame, {least_end, whole.to}, true, failure);
  } else if (needed_from[0] != Operand::small(0)) {
    builder.require(Test::IfLess, {whole.to, least_end}, false, failure);
  }

  Operand from = whole.from;
  for (std::size_t i = 0; i < count; ++i) {
    Operand to;
    if (i + 1 == count) {
      to = whole.to;
    } else if (!statement.segments[i].stretches) {
      to = builder.add(from, lengths[i]);
    } else {
      to = builder.subtract(whole.to, needed_from[i + 1]);
      if (--stretching > 0) {
        const Loop loop{builder.new_register(), to, builder.new_block(), builder.new_block()};
        builder.jump(loop.head, {loop.end}, {builder.add(from, lengths[i])});
        builder.start(loop.head);
        builder.perform(Op::SafePoint, 0, {});
        loops_.push_back(loop);
        to = Operand::in(loop.end);
      }
    }
    segments_.push_back({whole.list, from, to});
    from = to;
  }
}

void Division::close() {
  while (!loops_.empty()) {
    const Loop loop = loops_.back();
    loops_.pop_back();
    builder_.start(loop.step);
    builder_.require(Test::IfLess, {Operand::in(loop.end), loop.last}, true, next());
    builder_.jump(loop.head, {loop.end}, {builder_.add(Operand::in(loop.end), Operand::small(1))});
  }
}

}  // namespace trsc::flow
