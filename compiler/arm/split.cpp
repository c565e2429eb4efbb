#include "arm/split.h"

#include <unordered_map>
#include <utility>

#include "support/scoped_map.h"

namespace trsc::arm {
namespace {

using Form = Statement::Form;

constexpr std::size_t large_function = 2400;
constexpr std::size_t piece_weight = 600;
constexpr std::size_t shallow_nesting = 16;

/// A piece never fails: it ends by proceeding with what would have been tried next.
class Splitter {
 public:
  Splitter(Program& program, SymbolId symbol)
      : program_(program), terms_(program.terms), symbol_(symbol) {}

  void split(Function& function) {
    std::vector<TermId> arguments;
    for (LocalId i = 0; i < program_.arity(symbol_); ++i) {
      arguments.push_back(terms_.local(i));
      outer_.set(arguments.back(), true);
    }
    shrink(function.body, terms_.make(Kind::Build, symbol_, arguments));
  }

 private:
  /// Exact only up to a piece, or each level of a deep pattern would count all below it.
  std::size_t weigh(const Block& block) const { return weight(terms_, block, piece_weight + 1); }

  std::size_t weigh(Statement& statement) const {
    Block alone;
    alone.push_back(std::move(statement));
    const std::size_t result = weigh(alone);
    statement = std::move(alone.front());
    return result;
  }

  void shrink(Block& block, TermId fallback) {
    std::size_t tail_weight = 0;
    for (std::size_t i = block.size(); i-- > 0;) {
      const std::size_t own = weigh(block[i]);
      if (tail_weight > 0 && tail_weight + own > piece_weight) {
        const auto tail = block.begin() + static_cast<std::ptrdiff_t>(i + 1);
        fallback =
            outline(Block(std::move_iterator(tail), std::move_iterator(block.end())), fallback);
        block.erase(tail, block.end());
        block.push_back(proceed(fallback));
        tail_weight = 0;
      }
      if (own > piece_weight) shrink(block[i], fallback);
      tail_weight += own;
    }
  }

  void shrink(Statement& statement, TermId fallback) {
    if (statement.searches(terms_)) return;  // Failure must come back to the search.
    const auto scope = outer_.open();
    if (terms_.kind(statement.term) == Kind::Primitive) {
      outer_.set(terms_.local(statement.local), true);
    } else if (!terms_.is_value(statement.term)) {
      outer_.set(statement.term, true);
    }
    if (statement.form == Form::Select) {
      shrink_cases(statement, fallback);
      return;
    }
    const auto measured = measured_.open();
    if (statement.form == Form::For) measured_.set(whole(statement.term), least_length(statement));
    for (const Segment& segment : statement.segments) {
      if (statement.segments.size() == 1) break;
      outer_.set(terms_.local(segment.local), true);
      measured_.set(terms_.local(segment.local), segment.minimum);
    }
    shrink(statement.body, fallback);
  }

  TermId whole(TermId list) const {
    return terms_.kind(list) == Kind::Rest ? terms_.child(list, 0) : list;
  }

  std::uint32_t least_length(const Statement& division) const {
    std::uint32_t length =
        terms_.kind(division.term) == Kind::Rest ? terms_.value(division.term) : 0;
    for (const Segment& segment : division.segments) length += segment.minimum;
    const std::uint32_t* known = measured_.find(whole(division.term));
    return known == nullptr ? length : std::max(length, *known);
  }

  /// Runs of small cases move to a piece that selects again; a large case is shrunk in place.
  void shrink_cases(Statement& select, TermId fallback) {
    std::vector<Case*> run;
    std::size_t run_weight = 0;
    const auto move_run = [&] {
      if (run.empty()) return;
      Block piece = {Statement{Form::Select, select.term}};
      for (Case* each : run) piece[0].cases.push_back(std::move(*each));
      const TermId call = outline(std::move(piece), fallback);
      for (Case* each : run) each->body = {proceed(call)};
      run.clear();
      run_weight = 0;
    };
    for (Case& each : select.cases) {
      const std::size_t own = weigh(each.body);
      if (own <= piece_weight) {
        if (run_weight + own > piece_weight) move_run();
        run.push_back(&each);
        run_weight += own + 1;
        continue;
      }
      const auto scope = outer_.open();
      for (unsigned i = 0; i < program_.arity(each.symbol); ++i) {
        outer_.set(terms_.make(Kind::Field, i, {select.term}), true);
      }
      ++nesting_;
      shrink(each.body, fallback);
      --nesting_;
      // A piece for each select of a long pattern would pass on all that is matched, each time.
      const bool is_chain = nesting_ >= shallow_nesting && select.cases.size() == 1;
      if (is_chain && weigh(each.body) <= piece_weight) continue;
      if (can_fail(terms_, each.body)) each.body.push_back(proceed(fallback));
      each.body = {proceed(outline(std::move(each.body), fallback))};
    }
    move_run();
  }

  bool is_outer(TermId term) const {
    const Kind kind = terms_.kind(term);
    if (kind != Kind::Element && kind != Kind::Rest) return outer_.contains(term);
    const std::uint32_t* length = measured_.find(terms_.child(term, 0));
    return length != nullptr && terms_.value(term) + (kind == Kind::Element ? 1 : 0) <= *length;
  }

  /// Makes a function of a block, and gives the call that stands for it.
  TermId outline(Block block, TermId fallback) {
    if (can_fail(terms_, block)) block.push_back(proceed(fallback));
    std::vector<TermId> arguments;
    std::unordered_map<TermId, TermId> renamed;
    std::unordered_set<TermId> seen;
    for_each_statement(block, [&](const Statement& statement) {
      for_each_term(statement, [&](TermId root) {
        terms_.visit(root, seen, [&](TermId term) {
          if (!is_outer(term)) return true;
          renamed[term] = terms_.local(static_cast<LocalId>(arguments.size()));
          arguments.push_back(term);
          return false;
        });
      });
    });

    auto next_local = static_cast<LocalId>(arguments.size());
    const auto renumber = [&](LocalId& local) {
      renamed[terms_.local(local)] = terms_.local(next_local);
      local = next_local++;
    };
    for_each_statement(block, [&](Statement& statement) {
      for_each_term(statement, [&](TermId& term) { term = rename(term, renamed); });
      if (statement.form == Form::Let) renumber(statement.local);
      for (Segment& segment : statement.segments) renumber(segment.local);
    });
    const SymbolId piece = program_.signature.add_hidden(program_.signature.symbols[symbol_].name,
                                                         static_cast<unsigned>(arguments.size()));
    program_.functions[piece] = {next_local, std::move(block)};
    return terms_.make(Kind::Apply, piece, arguments);
  }

  TermId rename(TermId term, std::unordered_map<TermId, TermId>& renamed) {
    if (terms_.is_value(term)) return term;
    if (const auto found = renamed.find(term); found != renamed.end()) return found->second;
    const TermId result =
        terms_.map_children(term, [&](TermId child) { return rename(child, renamed); });
    return renamed[term] = result;
  }

  Program& program_;
  Terms& terms_;
  SymbolId symbol_;
  std::size_t nesting_ = 0;                    // The large cases round the statement at hand.
  ScopedMap<TermId, bool> outer_;              // What the statements round a piece have computed.
  ScopedMap<TermId, std::uint32_t> measured_;  // Lists, and how many elements they surely have.
};

}  // namespace

void split_large_functions(Program& program) {
  if (std::exchange(program.is_split, true)) return;
  std::vector<SymbolId> large;
  for (const auto& [symbol, function] : program.functions) {
    if (weight(program.terms, function.body) > large_function) large.push_back(symbol);
  }
  for (const SymbolId symbol : large) Splitter(program, symbol).split(program.functions[symbol]);
}

}  // namespace trsc::arm
