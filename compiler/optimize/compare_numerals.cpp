// Patterns such as s(s(s(z))) become a select for each level. A numeral is one word, so where all
// the paths of such a tree end in the base, one comparison for each path does.
#include <algorithm>

#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;
using arm::Statement;

constexpr std::size_t least_depth = 2;

class NumeralFinder {
 public:
  explicit NumeralFinder(arm::Program& program)
      : layouts_(program.layouts), terms_(program.terms) {}

  std::size_t trees() const { return trees_; }

  void rewrite(arm::Block& block) {
    arm::Block changed;
    for (Statement& statement : block) {
      const std::vector<Path> paths = paths_of(statement);
      if (paths.empty()) {
        changed.push_back(std::move(statement));
        continue;
      }
      for (const Path& path : paths) {
        Statement check{Statement::Form::Check, statement.term, std::move(*path.body)};
        check.other = path.numeral;
        changed.push_back(std::move(check));
      }
      ++trees_;
    }
    block = std::move(changed);
    for (Statement& statement : block)
      arm::for_each_body(statement, [&](arm::Block& body) { rewrite(body); });
  }

 private:
  struct Path {
    TermId numeral;
    std::size_t depth;
    arm::Block* body;
  };

  /// In the order in which they are tried; none unless the statement is such a tree.
  std::vector<Path> paths_of(Statement& select) {
    unsigned kind = 0;
    for (const arm::Case& each : select.cases)
      kind = std::max(kind, layouts_.count_kind_of(each.symbol));
    if (kind == 0) return {};
    const arm::Layout& count = layouts_.at(kind);
    std::vector<Path> paths;
    if (!collect(select, count, {terms_.make(Kind::Build, count.constants[0]), 0, nullptr},
                 paths) ||
        std::ranges::none_of(paths, [](const Path& path) { return path.depth >= least_depth; })) {
      return {};
    }
    const TermId inside = terms_.make(Kind::Field, 0, {select.term});
    bool looks_inside = false;
    for (const Path& path : paths) {
      arm::for_each_subterm(terms_, *path.body,
                            [&](TermId term) { looks_inside = looks_inside || term == inside; });
    }
    return looks_inside ? std::vector<Path>{} : paths;
  }

  bool collect(Statement& select, const arm::Layout& count, const Path& here,
               std::vector<Path>& paths) {
    for (arm::Case& each : select.cases) {
      if (each.symbol == count.constants[0]) {
        paths.push_back({here.numeral, here.depth, &each.body});
        continue;
      }
      if (each.symbol != count.symbol) return false;
      const TermId inside = terms_.make(Kind::Field, 0, {select.term});
      const Path below{terms_.make(Kind::Build, count.symbol, {here.numeral}), here.depth + 1};
      for (Statement& inner : each.body) {
        if (inner.form != Statement::Form::Select || inner.term != inside ||
            !collect(inner, count, below, paths))
          return false;
      }
    }
    return true;
  }

  const arm::Layouts& layouts_;
  arm::Terms& terms_;
  std::size_t trees_ = 0;
};

}  // namespace

std::size_t compare_numerals(arm::Program& program) {
  NumeralFinder finder(program);
  for (auto& [symbol, function] : program.functions) finder.rewrite(function.body);
  return finder.trees();
}

}  // namespace trsc::optimize
