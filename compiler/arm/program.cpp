#include "arm/program.h"

#include <algorithm>

#include "arm/primitives.h"

namespace trsc::arm {

bool Statement::searches(const Terms& terms) const {
  if (terms.kind(term) == Kind::Primitive) return primitive_of(terms, term).is_generator();
  return std::ranges::count_if(segments, &Segment::stretches) > 1;
}

Statement proceed(TermId term, std::optional<std::uint32_t> rule) {
  Statement statement;
  statement.term = term;
  statement.rule = rule;
  return statement;
}

bool can_fail(const Terms& terms, const Block& block) {
  if (block.empty()) return true;
  const Statement& last = block.back();
  if (last.form == Statement::Form::Let && terms.kind(last.term) != Kind::Primitive) {
    return can_fail(terms, last.body);
  }
  return last.form != Statement::Form::Proceed;
}

// Terms as written may hold calls, which the runtime must find without unpacking words. Fast code
// takes a wrapper for a constructor.
bool may_have_layout(const Program& program, SymbolId symbol, Layout::Form form) {
  return !program.functions.contains(symbol) ||
         (!program.signature.input_function && form != Layout::Form::Wrapper);
}

bool is_memoised(const Function& function) {
  bool found = false;
  for_each_statement(function.body, [&](const Statement& statement) {
    found = found || !statement.memo_keys.empty();
  });
  return found;
}

std::vector<bool> matched_symbols(const Program& program) {
  std::vector<bool> matched(program.signature.symbols.size());
  for (const auto& [symbol, function] : program.functions) {
    for_each_statement(function.body, [&](const Statement& statement) {
      for (const Case& each : statement.cases) matched[each.symbol] = true;
    });
  }
  return matched;
}

std::size_t weight(const Terms& terms, const Block& block, std::size_t enough) {
  std::size_t total = 0;
  for (auto statement = block.begin(); statement != block.end() && total < enough; ++statement) {
    total += 1 + statement->cases.size();
    for_each_term(*statement, [&](TermId root) {
      if (terms.is_source(root) || terms.is_value(root)) return;
      terms.visit(root, [&](TermId term) {
        if (terms.is_source(term)) return false;
        total += terms.kind(term) == Kind::Apply ? 3 : 1;
        return true;
      });
    });
    for_each_body(*statement, [&](const Block& body) {
      if (total < enough) total += weight(terms, body, enough - total);
    });
  }
  return total;
}

}  // namespace trsc::arm
