// A chooser, such as `if` or `and`, has rules that never look at some of its arguments. Where such
// an argument is costly, the chooser's tests move in front of it: in a result by inlining, and
// elsewhere in a new function whose result the call is.
#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>
#include <utility>

#include "arm/call_graph.h"
#include "optimize/evaluator.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;
using arm::Statement;
using arm::SymbolId;
using Form = arm::Statement::Form;
using Arguments = std::uint32_t;  // A set of positions.

constexpr std::size_t heaviest_chooser = 48;
constexpr unsigned most_arguments = 16;

struct Chooser {
  arm::Block body;
  Arguments optional = 0;
};

/// Gives the arguments that the block may have looked at when it fails.
Arguments find_optional(const arm::Terms& terms, const arm::Block& block, Arguments seen,
                        Arguments& optional) {
  for (const Statement& statement : block) {
    Arguments used = seen;
    arm::for_each_term(statement, [&](TermId root) {
      terms.visit(root, [&](TermId term) {
        if (terms.kind(term) == Kind::Variable) used |= Arguments{1} << terms.value(term);
        return true;
      });
    });
    if (statement.form == Form::Proceed) {
      optional |= ~used;
      break;
    }
    seen = used;
    arm::for_each_body(statement, [&](const arm::Block& body) {
      seen |= find_optional(terms, body, used, optional);
    });
  }
  return seen;
}

/// What is known of the program's functions before any is changed.
struct Survey {
  explicit Survey(const arm::Program& program) : costly(program.signature.symbols.size()) {
    const CallGraph graph = arm::call_graph(program);
    for (const std::vector<SymbolId>& component : graph.components()) {
      for (const SymbolId symbol : component) {
        const std::vector<SymbolId>& callees = graph.callees(symbol);
        costly[symbol] = !program.functions.at(symbol).table &&
                         (graph.is_recursive(symbol) ||
                          std::ranges::any_of(callees, [&](SymbolId f) { return costly[f]; }));
        if (std::ranges::count(callees, symbol) == 0) add_chooser(program, symbol);
      }
    }
  }

  void add_chooser(const arm::Program& program, SymbolId symbol) {
    const arm::Block& body = program.functions.at(symbol).body;
    bool fits = !program.is_hook(symbol) && program.arity(symbol) <= most_arguments &&
                arm::weight(program.terms, body) <= heaviest_chooser;
    arm::for_each_statement(body, [&](const Statement& statement) {
      fits = fits && statement.form != Form::Let && statement.form != Form::For;
    });
    Arguments optional = 0;
    if (fits) find_optional(program.terms, body, 0, optional);
    optional &= (Arguments{1} << std::min(program.arity(symbol), most_arguments)) - 1;
    if (optional != 0) choosers[symbol] = {body, optional};
  }

  std::unordered_map<SymbolId, Chooser> choosers;
  std::vector<bool> costly;  // It may loop or recurse.
};

class Rewriter {
 public:
  Rewriter(arm::Program& program, Survey& survey, std::deque<SymbolId>& pending, SymbolId self)
      : program_(program),
        terms_(program.terms),
        survey_(survey),
        pending_(pending),
        self_(self),
        function_(program.functions.at(self)) {}

  std::size_t rewrite() {
    count_uses();
    rewrite(function_.body);
    return inlined_;
  }

 private:
  void count_uses() {
    arm::for_each_subterm(terms_, function_.body, [&](TermId term) {
      for (const TermId child : terms_.children(term)) ++uses_[child];
    });
    arm::for_each_statement(function_.body, [&](const Statement& statement) {
      arm::for_each_term(statement, [&](TermId root) {
        ++uses_[root];
        if (statement.form != Form::Proceed)
          terms_.visit(root, tested_, [](TermId) { return true; });
      });
    });
  }

  void rewrite(arm::Block& block) {
    for (Statement& statement : block) {
      if (statement.form != Form::Proceed || tested_.contains(statement.term) ||
          !skips_work(statement.term)) {
        arm::for_each_term(statement, [&](TermId& term) { term = outline_within(term); });
        arm::for_each_body(statement, [&](arm::Block& body) { rewrite(body); });
        continue;
      }
      const TermId call =
          terms_.map_children(statement.term, [&](TermId child) { return outline_within(child); });
      arm::Block choice = inline_choice(call, statement.rule);
      block.resize(static_cast<std::size_t>(&statement - block.data()));
      std::ranges::move(choice, std::back_inserter(block));
      ++inlined_;
      return;
    }
  }

  bool is_costly_call(TermId term) const {
    return terms_.kind(term) == Kind::Apply && survey_.costly[terms_.value(term)];
  }

  Arguments optional_arguments(TermId call) const {
    if (terms_.kind(call) != Kind::Apply) return 0;
    const auto chooser = survey_.choosers.find(terms_.value(call));
    return chooser == survey_.choosers.end() ? 0 : chooser->second.optional;
  }

  bool skips_work(TermId call) const {
    bool costly = false;
    for (unsigned i = 0; optional_arguments(call) >> i != 0; ++i) {
      if ((optional_arguments(call) >> i & 1) == 0) continue;
      terms_.visit(terms_.child(call, i), [&](TermId term) {
        costly = costly || is_costly_call(term);
        return !costly && !terms_.is_source(term);
      });
    }
    return costly;
  }

  arm::Block inline_choice(TermId call, std::optional<std::uint32_t> rule) {
    const Chooser& chooser = survey_.choosers.at(terms_.value(call));
    const std::vector<TermId> arguments = terms_.children(call);
    Evaluator::Bindings bindings;
    for (arm::LocalId i = 0; i < arguments.size(); ++i) bindings[terms_.local(i)] = arguments[i];
    arm::Block block;
    const auto bind = [&](TermId term) {
      return Evaluator(program_).instantiate(term, bindings, std::identity());
    };
    append_changed(terms_, chooser.body, bind, block);
    arm::for_each_statement(block, [&](Statement& statement) {
      if (statement.form == Form::Proceed) statement.rule = rule;
    });
    if (arm::can_fail(terms_, block))
      block.push_back(arm::proceed(terms_.make(Kind::Build, terms_.value(call), arguments)));

    // What every rule needs is computed first, and so written once.
    std::vector<Statement> lets;
    for (unsigned i = 0; i < arguments.size(); ++i) {
      if ((chooser.optional >> i & 1) != 0 || !terms_.has_call(arguments[i])) continue;
      lets.push_back({Form::Let, arguments[i]});
      lets.back().local = function_.local_count++;
    }
    for (; !lets.empty(); lets.pop_back()) {
      lets.back().body = std::exchange(block, {});
      block.push_back(std::move(lets.back()));
    }
    return block;
  }

  TermId outline_within(TermId term) {
    if (!terms_.has_call(term)) return term;
    if (const auto done = outlined_.find(term); done != outlined_.end()) return done->second;
    const std::unordered_set<TermId> own = own_subterms(term);
    const TermId result =
        std::ranges::any_of(own, [&](TermId each) { return is_costly_call(each); })
            ? outline(term, own)
            : terms_.map_children(term, [&](TermId child) { return outline_within(child); });
    return outlined_[term] = result;
  }

  /// What only the optional arguments of a call use. The rest may be needed anyway, and must not
  /// be computed twice.
  std::unordered_set<TermId> own_subterms(TermId call) {
    std::map<TermId, std::uint32_t> uses;  // A child is less than its parents.
    for (unsigned i = 0; optional_arguments(call) >> i != 0; ++i) {
      if ((optional_arguments(call) >> i & 1) != 0) ++uses[terms_.child(call, i)];
    }
    std::unordered_set<TermId> own;
    while (!uses.empty()) {
      const auto [term, count] = *uses.rbegin();
      uses.erase(term);
      if (terms_.is_value(term) || terms_.is_source(term) || count < uses_[term]) continue;
      own.insert(term);
      for (const TermId child : terms_.children(term)) ++uses[child];
    }
    return own;
  }

  TermId outline(TermId call, const std::unordered_set<TermId>& own) {
    std::vector<TermId> arguments;
    std::unordered_map<TermId, TermId> renamed;
    const auto rename = [&](const auto& self, TermId term) -> TermId {
      if (terms_.is_value(term)) return term;
      if (const auto done = renamed.find(term); done != renamed.end()) return done->second;
      if (term == call || own.contains(term) || terms_.kind(term) == Kind::Splice) {
        const TermId inner =
            terms_.map_children(term, [&](TermId child) { return self(self, child); });
        return renamed[term] = inner;
      }
      arguments.push_back(outline_within(term));
      return renamed[term] = terms_.local(static_cast<arm::LocalId>(arguments.size() - 1));
    };
    const TermId result = rename(rename, call);
    const auto arity = static_cast<unsigned>(arguments.size());
    const SymbolId choice =
        program_.signature.add_hidden(program_.signature.symbols[self_].name, arity);
    program_.functions[choice] = {arity, {arm::proceed(result)}};
    survey_.costly.push_back(true);
    pending_.push_back(choice);
    return terms_.make(Kind::Apply, choice, arguments);
  }

  arm::Program& program_;
  arm::Terms& terms_;
  Survey& survey_;
  std::deque<SymbolId>& pending_;
  SymbolId self_;
  arm::Function& function_;
  std::unordered_map<TermId, std::uint32_t> uses_;
  std::unordered_set<TermId> tested_;
  std::unordered_map<TermId, TermId> outlined_;
  std::size_t inlined_ = 0;
};

}  // namespace

std::size_t choose_before_computing(arm::Program& program) {
  Survey survey(program);
  std::deque<SymbolId> pending;
  for (const auto& [symbol, function] : program.functions) pending.push_back(symbol);
  std::size_t choices = 0;
  for (; !pending.empty() && !survey.choosers.empty(); pending.pop_front())
    choices += Rewriter(program, survey, pending, pending.front()).rewrite();
  return choices;
}

}  // namespace trsc::optimize
