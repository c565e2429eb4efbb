#include "readers/obj/terms/best_parse.h"

#include <algorithm>

#include "readers/obj/modules/sort_names.h"
#include "readers/obj/terms/term_text.h"

namespace trsc::readers::obj {
namespace {

constexpr int max_parses = 1024;

/// Builds the terms of a chart's parses, one after another.
class Forest {
 public:
  struct Parse {
    Parsed parsed;
    int ill_sorted = 0;
    /// In OBJ3, of parses that differ only in which namesakes they mean, the one with the lowest
    /// sorts wins. These are a hash of the names in postfix order, and a sum that grows downwards.
    std::size_t shape = 0, lowness = 0;
    std::vector<OperatorId> qualified;  ///< By their modules.

    bool is_better_than(const Parse& other) const {
      if (ill_sorted != other.ill_sorted) return ill_sorted < other.ill_sorted;
      return shape == other.shape && lowness > other.lowness;
    }
  };

  Forest(Library& library, const TermParser& parser, Chart& chart,
         const std::vector<Parsed>& leaves)
      : library_(library), parser_(parser), chart_(chart), leaves_(leaves) {}

  Parse current() {
    score_ = {};
    values_.clear();
    for (const Step& step : chart_.steps()) {
      if (step.production == none) {
        values_.push_back(leaves_[step.origin]);
      } else {
        reduce(parser_.grammar().production(step.production));
      }
    }
    score_.parsed = values_.back();
    return score_;
  }

  /// Goes on to the next parse, if there is one.
  bool next() { return chart_.next(); }

 private:
  bool breaks_qualifier(const Production& production, const Parsed& parsed) const {
    const Scope& scope = parser_.scope();
    if (production.within_sort != none) return !scope.fits(parsed.sort, production.within_sort);
    if (production.within_module == nullptr || library_.terms.kind(parsed.term) != Node::Apply) {
      return false;
    }
    const std::size_t family = scope.family_number(library_.terms.value(parsed.term));
    return std::ranges::none_of(with_imports(*production.within_module), [&](const Module* part) {
      return std::ranges::any_of(part->operators,
                                 [&](OperatorId id) { return scope.family_number(id) == family; });
    });
  }

  void reduce(const Production& production) {
    if (!values_.empty() && breaks_qualifier(production, values_.back())) ++score_.ill_sorted;
    if (production.within_module != nullptr &&
        library_.terms.kind(values_.back().term) == Node::Apply) {
      score_.qualified.push_back(library_.terms.value(values_.back().term));
    }
    if (production.action == Production::Action::Pass) return;
    const Scope& scope = parser_.scope();
    const auto first = values_.end() - std::ranges::count_if(production.parts, &Part::is_hole);
    std::vector<TermId> children;
    std::vector<SortIndex> sorts;
    for (auto value = first; value != values_.end(); ++value) {
      children.push_back(value->term);
      sorts.push_back(value->sort);
    }
    values_.erase(first, values_.end());
    Parsed made;
    if (production.node == Node::HasSort || production.node == Node::SortTest ||
        production.node == Node::Membership) {
      const std::string& sort = scope.name(static_cast<SortIndex>(production.value));
      made.term = library_.terms.make_text(production.node, sort, children);
      if (production.node == Node::SortTest) made.sort = *scope.value_sort(Values::Truth);
    } else {
      made.term = library_.terms.make(production.node, production.value, children);
    }
    if (production.node == Node::Apply) {
      made.sort = scope.result_sort(scope.family(production.value), sorts);
      if (made.sort == every_sort) made.sort = production.category;
      score_.ill_sorted += static_cast<int>(scope.is_kind(made.sort));
      if (library_.dialect == Dialect::Obj) {
        const std::size_t name =
            std::hash<std::string>{}(library_.operators[production.value].name);
        score_.shape = (score_.shape * 31 + name) * 31 + values_.size();
        score_.lowness += scope.supersort_count(made.sort);
      }
    }
    values_.push_back(made);
  }

  Library& library_;
  const TermParser& parser_;
  Chart& chart_;
  const std::vector<Parsed>& leaves_;
  Parse score_;
  std::vector<Parsed> values_;
};

}  // namespace

Parsed best_parse(Library& library, const TermParser& parser, Chart& chart,
                  const std::vector<Parsed>& leaves, Place place) {
  const Scope& scope = parser.scope();
  Forest forest(library, parser, chart, leaves);
  Forest::Parse best = forest.current();
  std::optional<Parsed> rival;
  std::optional<Parsed> any_other;
  for (int count = 1; forest.next(); ++count) {
    const Forest::Parse parse = forest.current();
    if (parse.parsed.term == best.parsed.term) {
      if (parse.ill_sorted < best.ill_sorted) rival.reset();
      best.ill_sorted = std::min(best.ill_sorted, parse.ill_sorted);
      continue;
    }
    any_other = parse.is_better_than(best) ? best.parsed : parse.parsed;
    if (parse.is_better_than(best)) {
      best = parse;
      rival.reset();
    } else if (!best.is_better_than(parse)) {
      rival = parse.parsed;
    }
    if (count >= max_parses && !rival) rival = any_other;
    if (rival &&
        ((best.ill_sorted == 0 && library.dialect == Dialect::Maude) || count >= max_parses))
      break;
  }
  library.qualified_by_module.insert(best.qualified.begin(), best.qualified.end());
  if (!rival) return best.parsed;
  const auto show = [&](const Parsed& parsed) {
    return bracketed_text(library, parsed.term) +
           (parsed.sort == none ? "" : ", of sort " + shown_name(scope.name(parsed.sort)));
  };
  throw Fault{place,
              "this term is ambiguous; add parentheses, or 'prec' and 'gather'",
              {"one parse is " + show(best.parsed), "another is " + show(*rival)}};
}

}  // namespace trsc::readers::obj
