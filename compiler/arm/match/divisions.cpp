#include "arm/match/divisions.h"

namespace trsc::arm::match {
namespace {

bool is_splice(const Input& input, TermId element) {
  return input.patterns().kind(element) == rules::Kind::Splice;
}

/// The segment that holds a list pattern's elements from `first` to `end`.
Segment measure(const Input& input, const Row& row, TermId pattern, std::uint32_t first,
                std::uint32_t end) {
  Segment segment;
  for (std::uint32_t i = first; i < end; ++i) {
    const TermId element = input.patterns().child(pattern, i);
    const bool splice = is_splice(input, element);
    const TermId bound = splice ? row.binding(input.patterns().child(element, 0)) : no_term;
    if (bound != no_term) {
      segment.lengths_of.push_back(bound);
    } else {
      segment.minimum += row.least_length(element);
      segment.stretches = segment.stretches || splice;
    }
  }
  return segment;
}

Division plan(const Input& input, const Row& row, std::size_t index, bool head_first) {
  const Item& item = row.items()[index];
  const std::uint32_t end = input.patterns().arity(item.pattern);
  Division division{index, item.source, {}, {end}};
  const TermId head = item.first < end ? input.patterns().child(item.pattern, item.first) : no_term;
  if (head != no_term && is_splice(input, head) && item.first + 1 < end) {
    division.segments = {measure(input, row, item.pattern, item.first, item.first + 1),
                         measure(input, row, item.pattern, item.first + 1, end)};
    division.ends = {item.first + 1, end};
  } else if (head_first && item.first == 0 && head != no_term &&
             input.patterns().kind(head) == rules::Kind::Apply) {
    division.segments = {Segment{0, 1, {}, true}};
    division.ends = {1};
  } else {
    division.segments = {measure(input, row, item.pattern, item.first, end)};
  }
  return division;
}

}  // namespace

std::optional<Division> next_division(const Input& input, const Row& row, bool head_first) {
  std::optional<Division> leftmost;
  for (std::size_t i = 0; i < row.items().size(); ++i) {
    if (input.patterns().kind(row.items()[i].pattern) != rules::Kind::List) continue;
    Division division = plan(input, row, i, head_first);
    if (!division.searches()) return division;
    if (!leftmost) leftmost = std::move(division);
  }
  return leftmost;
}

void divide(const Input& input, Row& row, const Division& division, LocalId first_local) {
  const Item item = row.items()[division.item];
  const rules::Terms& patterns = input.patterns();
  Terms& terms = input.terms();
  std::vector<Item> parts;
  std::uint32_t next = item.first;
  LocalId local = first_local;
  for (std::size_t i = 0; i < division.segments.size(); ++i) {
    const std::uint32_t end = division.ends[i];
    const TermId segment = terms.local(local++);
    std::uint32_t placed = 0;
    for (; next < end && !is_splice(input, patterns.child(item.pattern, next)); ++next) {
      parts.push_back({terms.element(segment, placed++), patterns.child(item.pattern, next)});
    }
    const bool only_head =
        division.segments.size() == 1 && next == end && division.segments[i].stretches;
    if (next + 1 == end) {
      parts.push_back(
          {terms.rest(segment, placed), patterns.child(patterns.child(item.pattern, next), 0)});
    } else if (next < end || only_head) {
      parts.push_back({terms.rest(segment, placed), item.pattern, next});
    }
    next = end;
  }
  row.replace(division.item, parts);
}

}  // namespace trsc::arm::match
