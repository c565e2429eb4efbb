#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine.h"
#include "text/output.h"
#include "tools/explain/theory.h"

namespace trsc::explain {

using Word = rtrs_word;

/// The engine raised this fault.
struct Raised {
  rtrs_fault fault;
};

/// Some neighbours among the elements of a list or the operands of an operator.
struct Slice {
  Word list = 0;  ///< Or, if `is_lone`, the one operand of a term that lacks the operator.
  std::size_t from = 0, to = 0;
  bool is_lone = false;
  std::optional<SymbolId> operation;  ///< None for a list.

  std::size_t size() const { return to - from; }
  Slice part(std::size_t first, std::size_t count) const {
    return {list, from + first, from + first + count, is_lone, operation};
  }
};

/// What a variable stands for: nothing yet, a term or a slice.
struct Value {
  Word term = 0;
  std::optional<Slice> slice;
  bool is_set() const { return term != 0 || slice; }
};

using Bindings = std::vector<Value>;

/// The engine's terms, for C++. A fault becomes a `Raised`. Every word that it gives lies outside
/// the nursery, so it stays where it is, and is kept alive until `release`.
class Workbench {
 public:
  Workbench(rtrs_engine* engine, const Theory& theory, bool prefix_form);
  ~Workbench();
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;

  /// The term that was on top of the argument stack.
  Word answer();
  /// The stuck calls that decided conditions while it was computed, each after its rule's index.
  std::vector<std::pair<std::size_t, Word>> deciding_calls();
  std::size_t mark() const { return e_->arguments.count; }
  void release(std::size_t mark) { e_->arguments.count = mark; }

  unsigned symbol(Word term) const { return rtrs_view_symbol(e_, term); }
  std::size_t arity(Word term) const { return rtrs_view_arity(e_, term); }
  Word argument(Word term, std::size_t index) const { return rtrs_view_argument(e_, term, index); }
  Word at(const Slice& slice, std::size_t index) const;
  Word list(const std::vector<Word>& elements);
  Slice elements(Word list) const { return {list, 0, arity(list), false, std::nullopt}; }
  /// None for the operator's identity, and one for any other term without it on top.
  Slice operands(Word term, SymbolId operation);

  bool equal(Word a, Word b);
  std::string least_sort(Word term);
  /// The function that `term` applies to its last `count` arguments.
  Word without_arguments(Word term, std::size_t count);
  /// The integer that `s_`, or else `-_`, turns into this one; 0 if there is none.
  Word numeral_argument(Word integer, bool is_successor);

  Word as_term(const Value& value);
  /// Variables without a value stand as their names.
  Word build(TermId term, const rules::Rule& rule, const Bindings& bindings);
  Word normalize(TermId term, const rules::Rule& rule, const Bindings& bindings);

  std::string show(Word term);

 private:
  class Coder;

  /// No object with a destructor may live within `action`.
  void guarded(const std::function<void()>& action);
  Word keep(const std::function<Word()>& make);

  rtrs_engine* e_;
  const Theory& theory_;
  bool prefix_form_;
  std::size_t base_;
  rtrs_output text_{};
};

}  // namespace trsc::explain
