// A call that is made on every way to its second use needs only its register. This finds the
// others: those that a failed test may have made, and those that a search would make again for each
// division. Each belongs to the innermost statement that binds one of its variables, whose nesting
// is its level.
#include "flow/sharing.h"

#include <unordered_set>

#include "support/scoped_map.h"

namespace trsc::flow {
namespace {

using arm::Kind;
using arm::Statement;

class Finder {
 public:
  explicit Finder(const arm::Terms& terms) : terms_(terms) {}

  SharedCalls find(const arm::Block& body) {
    walk(body, 0);
    return std::move(calls_);
  }

 private:
  /// `search` is the level of the innermost for that searches.
  void walk(const arm::Block& block, std::size_t search) {
    for (const Statement& statement : block) {
      const auto scope = computed_.open();
      arm::for_each_term(statement, [&](TermId term) { compute(term, statement, search); });
      if (statement.form == Statement::Form::Select) {
        walk_cases(statement, search);
        continue;
      }
      const bool is_primitive = terms_.kind(statement.term) == Kind::Primitive;
      const bool binds = is_primitive || statement.segments.size() > 1;
      if (binds) binders_.push_back(&statement);
      if (is_primitive) levels_[statement.local] = binders_.size() - 1;
      for (const arm::Segment& segment : statement.segments)
        levels_[segment.local] = binders_.size() - 1;
      walk(statement.body, statement.searches(terms_) ? binders_.size() - 1 : search);
      if (binds) binders_.pop_back();
    }
  }

  // No case can see what another one computed.
  void walk_cases(const Statement& select, std::size_t search) {
    std::vector<TermId> from_cases;
    for (const arm::Case& each : select.cases) {
      const std::size_t mark = tested_in_order_.size();
      walk(each.body, search);
      for (; tested_in_order_.size() > mark; tested_in_order_.pop_back()) {
        from_cases.push_back(tested_in_order_.back());
        tested_.erase(tested_in_order_.back());
      }
    }
    for (const TermId call : from_cases) note_tested(call);
  }

  void compute(TermId root, const Statement& statement, std::size_t search) {
    const bool is_test = statement.form != Statement::Form::Proceed;
    terms_.visit(root, [&](TermId term) {
      if (!terms_.has_call(term) || computed_.contains(term) || terms_.kind(term) == Kind::Once)
        return false;
      computed_.set(term, true);
      if (terms_.kind(term) != Kind::Apply) return true;
      if ((tested_.contains(term) || (is_test && search > 0 && level(term) < search)) &&
          shared_.insert(term).second) {
        calls_[binders_[level(term)]].push_back(term);
      }
      if (is_test) note_tested(term);
      return true;
    });
  }

  void note_tested(TermId call) {
    if (tested_.insert(call).second) tested_in_order_.push_back(call);
  }

  std::size_t level(TermId root) const {
    std::size_t deepest = 0;
    terms_.visit(root, [&](TermId term) {
      if (terms_.kind(term) == Kind::Variable && levels_.contains(terms_.value(term))) {
        deepest = std::max(deepest, levels_.at(terms_.value(term)));
      }
      return true;
    });
    return deepest;
  }

  const arm::Terms& terms_;
  std::vector<const Statement*> binders_ = {nullptr};
  std::unordered_map<arm::LocalId, std::size_t> levels_;  // Indices into binders_.
  ScopedMap<TermId, bool> computed_;                      // Surely, on the way here.
  std::unordered_set<TermId> tested_;                     // Perhaps.
  std::vector<TermId> tested_in_order_;
  std::unordered_set<TermId> shared_;
  SharedCalls calls_;
};

}  // namespace

SharedCalls find_shared_calls(const arm::Terms& terms, const arm::Function& function) {
  return Finder(terms).find(function.body);
}

}  // namespace trsc::flow
