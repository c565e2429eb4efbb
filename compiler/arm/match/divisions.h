#pragma once

#include <optional>
#include <vector>

#include "arm/match/row.h"

namespace trsc::arm::match {

/// The next for statement on one of a row's lists. It places as little as it can, so that each
/// element is tested before the next length is searched.
struct Division {
  std::size_t item = 0;
  TermId list = no_term;
  std::vector<Segment> segments;    ///< Their locals are not chosen yet.
  std::vector<std::uint32_t> ends;  ///< For each, where its part of the pattern ends.

  bool searches() const {
    return segments.size() == 2 && segments[0].stretches && segments[1].stretches;
  }
};

/// A division that needs no search if the row has one, else that of its leftmost list. With
/// `head_first`, a list that starts with a symbol is only asked for that element, which lets
/// rules for lists of different lengths share a select on it.
std::optional<Division> next_division(const Input& input, const Row& row, bool head_first);

/// Replaces the row's list by its parts, given a local for each segment.
void divide(const Input& input, Row& row, const Division& division, LocalId first_local);

}  // namespace trsc::arm::match
