#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "check/system.h"

namespace trsc::check {

/// A discrimination tree of the left-hand sides. It finds a superset of the rules that are asked
/// for, since it ignores sorts, repeated variables, list variables and special symbols.
class RuleIndex {
 public:
  enum class Wanted : std::uint8_t {
    Covering,        ///< They match every instance of the term.
    Overlapping,     ///< They match some instance.
    AfterRewriting,  ///< They match some instance, whatever the calls in its arguments give.
  };

  explicit RuleIndex(System& system);
  /// Of these alone. Those of one symbol must be in the order of trial.
  RuleIndex(System& system, const std::vector<const Rule*>& rules);

  /// A rule that `accepts` takes, among the first `turns` of the term's symbol. It starts a search
  /// in the system's budget.
  const Rule* find(TermId term, Wanted wanted, std::size_t turns,
                   const std::function<bool(const Rule&)>& accepts) const;

 private:
  using Key = std::tuple<Kind, std::uint32_t, std::uint32_t>;  ///< With the value and the arity.
  struct Node {
    std::map<Key, std::uint32_t> next;
    std::uint32_t after_any = 0;  ///< 0 if there is none.
    std::vector<const Rule*> rules;
  };

  Key key(TermId term) const;
  bool is_open(TermId term) const;
  void add(const Rule& rule);

  System& system_;
  const rules::Terms& terms_;
  std::vector<Node> nodes_;
};

}  // namespace trsc::check
