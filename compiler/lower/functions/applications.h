#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "lower/functions/families.h"
#include "rules/specification.h"

namespace trsc::lower {

/// The functions that stand for applied variables, made on demand. There are some for each shape
/// of sort, so that a call reaches only the functions that its variable can hold.
class Applications {
 public:
  Applications(rules::Specification& specification, const Families& families)
      : specification_(specification), terms_(specification.terms), families_(families) {}

  /// A term for the first of `parts`, a function of that shape, applied to the others.
  TermId apply(const std::string& shape, const std::vector<TermId>& parts);

  /// The condition that `term` is an application that the patterns in `parts` match.
  rules::Condition match(const std::string& shape, const std::vector<TermId>& parts, TermId term);

  std::vector<rules::Rule> take_rules() { return std::move(rules_); }

 private:
  using Key = std::pair<std::string, std::size_t>;

  /// Gives `visit` each symbol of that shape, and the one that has `count` arguments more.
  template <class Visit>
  void for_each_extension(const std::string& shape, std::size_t count, Visit visit) const;

  rules::Specification& specification_;
  rules::Terms& terms_;
  const Families& families_;
  std::map<Key, rules::SymbolId> appliers_;
  std::map<Key, std::pair<rules::SymbolId, rules::SymbolId>> splitters_;
  std::vector<rules::Rule> rules_;
};

}  // namespace trsc::lower
