// A symbol has at most one layout, so the choices come in the order of their gain. A wrong guess
// costs only time: a term that does not fit its symbol's layout is an ordinary node.
#include <algorithm>
#include <map>
#include <optional>

#include "optimize/classes.h"
#include "optimize/expected_types.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Layout;
using arm::Layouts;
using arm::SymbolId;
using Symbols = std::vector<SymbolId>;

constexpr std::size_t largest_enumeration = 1 << 16;
constexpr std::size_t fewest_leaves = 4;
constexpr unsigned narrowest_number = 14;
constexpr std::size_t most_cases_paired = 16;
constexpr std::size_t most_wrappers = 64;

class LayoutChooser {
 public:
  explicit LayoutChooser(arm::Program& program)
      : program_(program), layouts_(program.layouts), classes_(program), types_(program) {}

  void choose() {
    choose_wrappers();
    choose_counts();
    for (const auto& [id, members] : classes_.constructors()) choose_enumeration(members);
    for (const auto& [id, members] : classes_.constructors()) choose_digits(id, members);
    // A tuple may hold one that was chosen in an earlier round.
    for (std::size_t before = 0; before != layouts_.all().size();) {
      before = layouts_.all().size();
      for (const auto& [id, members] : classes_.constructors()) {
        for (const SymbolId symbol : members) choose_tuple(symbol);
      }
    }
    for (const auto& [id, members] : classes_.constructors()) choose_leaves(members);
  }

 private:
  bool is_free(SymbolId symbol, Layout::Form form = Layout::Form::Tuple) const {
    return may_have_layout(program_, symbol, form) && !layouts_.is_full() &&
           layouts_.kind_of(symbol) == 0;
  }
  bool is_constant(SymbolId symbol) const { return program_.arity(symbol) == 0; }

  void choose_wrappers() {
    for (SymbolId symbol = 0; symbol < program_.signature.symbols.size(); ++symbol) {
      if (program_.arity(symbol) == 1 && is_free(symbol, Layout::Form::Wrapper) &&
          types_.argument(symbol, 0) == arm::Type::small && layouts_.all().size() < most_wrappers)
        layouts_.add({Layout::Form::Wrapper, symbol});
    }
  }

  /// A chain's base is the constant that is most often told from its constructor.
  void choose_counts() {
    std::map<std::pair<SymbolId, SymbolId>, std::size_t> scores;
    const auto score = [&](const Symbols& symbols) {
      if (symbols.size() > most_cases_paired) return;
      for (const SymbolId step : symbols) {
        if (program_.arity(step) != 1 || classes_.argument(step, 0) != classes_.result(step) ||
            !types_.argument(step, 0).may_have_head(step))
          continue;
        for (const SymbolId base : symbols) {
          if (is_constant(base)) ++scores[{step, base}];
        }
      }
    };
    for (const auto& [symbol, function] : program_.functions) {
      if (program_.signature.symbols[symbol].generic) continue;
      arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
        Symbols cases;
        for (const arm::Case& each : statement.cases) cases.push_back(each.symbol);
        score(cases);
        if (cases.size() == 1 && classes_.constructors().contains(classes_.result(cases[0]))) {
          const Symbols& members = classes_.constructors().at(classes_.result(cases[0]));
          if (members.size() == 2) score(members);
        }
      });
    }
    std::vector<std::pair<std::size_t, std::pair<SymbolId, SymbolId>>> order;
    for (const auto& [pair, count] : scores) order.emplace_back(count, pair);
    std::ranges::stable_sort(order, [](const auto& a, const auto& b) { return a.first > b.first; });
    for (const auto& [count, pair] : order) {
      if (is_free(pair.first) && is_free(pair.second))
        layouts_.add({Layout::Form::Count, pair.first, {pair.second}});
    }
  }

  void choose_enumeration(const Symbols& members) {
    if (members.size() >= 2 && members.size() <= largest_enumeration &&
        std::ranges::all_of(members,
                            [&](SymbolId each) { return is_constant(each) && is_free(each); })) {
      layouts_.add({Layout::Form::Enumeration, 0, members});
    }
  }

  /// The many constants of a sort that has more, such as the digits of numerals, may index tables.
  void choose_leaves(Symbols members) {
    std::erase_if(members, [&](SymbolId each) { return !is_constant(each) || !is_free(each); });
    if (members.size() >= fewest_leaves) choose_enumeration(members);
  }

  void choose_digits(ClassId id, const Symbols& members) {
    if (members.size() != 2 || !is_free(members[0]) || !is_free(members[1])) return;
    const SymbolId base = members[is_constant(members[0]) ? 0 : 1];
    const SymbolId step = members[is_constant(members[0]) ? 1 : 0];
    if (!is_constant(base) || program_.arity(step) != 2) return;
    for (unsigned position = 0; position < 2; ++position) {
      const std::optional<arm::Range> digit =
          classes_.range(classes_.argument(step, position), layouts_);
      if (classes_.argument(step, 1 - position) == id && digit && digit->bits == 1) {
        layouts_.add({Layout::Form::Digits, step, {base}, {*digit}, position});
      }
    }
  }

  void choose_tuple(SymbolId symbol) {
    if (is_constant(symbol) || !is_free(symbol)) return;
    Layout layout{Layout::Form::Tuple, symbol};
    for (unsigned i = 0; i < program_.arity(symbol); ++i) {
      const std::optional<arm::Range> range =
          classes_.range(classes_.argument(symbol, i), layouts_);
      if (!range) return;
      layout.fields.push_back(*range);
    }
    const auto numbers =
        static_cast<unsigned>(std::ranges::count(layout.fields, 0U, &arm::Range::bits));
    if (layout.field_bits() + numbers * narrowest_number > Layouts::payload_bits) return;
    const unsigned room = Layouts::payload_bits - layout.field_bits();
    for (arm::Range& field : layout.fields) {
      if (field.bits == 0) field.bits = std::min(Layouts::count_bits, room / numbers);
    }
    layouts_.add(std::move(layout));
  }

  arm::Program& program_;
  Layouts& layouts_;
  Classes classes_;
  ExpectedTypes types_;
};

}  // namespace

std::size_t choose_layouts(arm::Program& program) {
  if (!program.has_fixed_layouts) LayoutChooser(program).choose();
  return program.layouts.all().size();
}

}  // namespace trsc::optimize
