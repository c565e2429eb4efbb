#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// For each argument, whether it may be a suspension of JITty's.
using Delayed = std::vector<bool>;

/// The functions through which lowered rules reach suspensions; see runtime/suspension.c.
enum class Helper : std::uint8_t {
  Force,
  Resume,    ///< Rewrites what a suspension holds.
  Dispatch,  ///< Makes the call that a term stands for, if it is of a library function.
  Operand,   ///< The input function, for an argument that may be a helper's own list or number.
  Written,
  Suspend,
  SuspendUnseen,
  SuspendIfNeeded,
  SuspendAs,
  Quote,
  Extend,
};

/// Makes the plain rules: each function's own, and on demand its variants and the helpers.
class Output {
 public:
  explicit Output(Program& program) : program_(program), terms_(program.terms()) {}

  std::vector<Rule> make_rules() &&;

  Program& program() const { return program_; }
  /// The function for calls whose marked arguments are delayed. It may expect more to be.
  SymbolId variant(SymbolId id, Delayed delayed);
  TermId call(Helper helper, const std::vector<TermId>& arguments);
  /// Says that suspensions may hold a call of this symbol.
  void make_resumable(SymbolId id);

 private:
  /// A function from one step of its strategy on.
  struct Variant {
    SymbolId function = 0;
    std::size_t step = 0;
    Delayed delayed;
    bool operator<(const Variant& other) const;
  };

  SymbolId symbol_of(const Variant& variant);
  void add_variant_rules(const Variant& variant, SymbolId id);
  void add_applier_rules(const Variant& variant, SymbolId id);
  Delayed all_that_may_be_delayed(SymbolId id) const;

  // In helpers.cpp.
  SymbolId symbol_of(Helper helper);
  void add_force_rules(SymbolId force);
  void add_operand_rules(SymbolId operand);
  void add_resume_rule(SymbolId id);
  void add_argumentwise_rules(SymbolId function, SymbolId each, bool takes_any_symbol);
  bool shares_last_rule(SymbolId id) const;
  bool is_dispatched(SymbolId id) const { return program_[id].defined && shares_last_rule(id); }
  void add_dispatch_rules(SymbolId dispatch);
  void add_input_function();
  void add_input_rule(SymbolId input, SymbolId id);

  Program& program_;
  rules::Terms& terms_;
  std::vector<Rule> rules_;
  std::map<Variant, SymbolId> variants_;
  std::map<SymbolId, unsigned> variant_counts_;
  std::deque<std::pair<Variant, SymbolId>> pending_;
  std::map<Helper, SymbolId> helpers_;
  std::set<SymbolId> resumable_;
  bool resumes_any_symbol_ = false;
};

}  // namespace trsc::lower::lazy
