#include "lower/instrument/templates.h"

#include <algorithm>
#include <map>
#include <set>

#include "probes/tables.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::instrument {
namespace {

using rules::Kind;
using rules::Rule;

// Past these, a side of a rule is shown as "...".
constexpr unsigned max_depth = 100;
constexpr std::size_t max_nodes = 2000;

class TemplateMaker {
 public:
  TemplateMaker(rules::Terms& terms, const Rule& written, const Rule& lowered)
      : terms_(terms), written_(written), lowered_(lowered) {
    // A rule that was copied into a call has the caller's variables before its own.
    for (std::uint32_t i = 0; i < lowered.variables.size(); ++i) {
      if (lowered.variables[i].first_of_rule == written.origin) offset_ = i;
    }
    for (const TermId pattern : patterns_of(lowered)) note_bound(pattern);
  }

  Templates make() {
    const TermId sides = list({side(written_.left), side(written_.right)});
    return {sides, list(bindings_)};
  }

 private:
  void note_bound(TermId pattern) {
    for_each_subterm(terms_, pattern, [&](TermId term) {
      if (terms_.kind(term) == Kind::Variable) bound_.insert(term);
    });
  }

  TermId list(const std::vector<TermId>& elements) { return terms_.make(Kind::List, 0, elements); }
  TermId number(std::size_t n) { return terms_.make_text(Kind::Integer, std::to_string(n)); }
  TermId name(const std::string& text) {
    return list({number(RTRS_TEMPLATE_NAME), terms_.make_text(Kind::String, text)});
  }

  TermId side(TermId term) {
    nodes_ = 0;
    return encode(term, 0, false);
  }

  TermId written_variable(std::uint32_t index, unsigned depth) {
    const TermId replacement = lowered_.variables[offset_ + index].replacement;
    if (replacement != no_term) return encode(replacement, depth, true);
    return variable(offset_ + index, written_.variables[index].name);
  }

  TermId variable(std::uint32_t index, const std::string& if_unbound) {
    const TermId own = terms_.make(Kind::Variable, index);
    if (!bound_.contains(own)) return name(if_unbound);
    const auto [entry, is_new] = positions_.try_emplace(own, bindings_.size());
    if (is_new) {
      const bool is_one = lowered_.variables[index].length == rules::Variable::Length::One;
      bindings_.push_back(is_one ? own : list({terms_.make(Kind::Splice, 0, {own})}));
    }
    return list({number(RTRS_TEMPLATE_BINDING), number(entry->second)});
  }

  static rtrs_template_form form_of(Kind kind) {
    if (kind == Kind::List) return RTRS_TEMPLATE_LIST;
    if (kind == Kind::Splice) return RTRS_TEMPLATE_SPLICE;
    return kind == Kind::ApplyVariable ? RTRS_TEMPLATE_APPLICATION : RTRS_TEMPLATE_SYMBOL;
  }

  /// `is_lowered` says which of the two rules the term's variables belong to.
  TermId encode(TermId term, unsigned depth, bool is_lowered) {
    const Kind kind = terms_.kind(term);
    if (depth > max_depth || ++nodes_ > max_nodes || kind == Kind::Primitive) return name("...");
    if (kind == Kind::Variable) {
      return is_lowered ? variable(terms_.value(term), "...")
                        : written_variable(terms_.value(term), depth);
    }
    if (kind == Kind::Integer || kind == Kind::String) {
      return list({number(RTRS_TEMPLATE_VALUE), term});
    }
    std::vector<TermId> parts{number(form_of(kind)), number(terms_.value(term))};
    for (const TermId child : terms_.children(term)) {
      parts.push_back(encode(child, depth + 1, is_lowered));
      if (kind == Kind::List && nodes_ > max_nodes) break;
    }
    return list(parts);
  }

  rules::Terms& terms_;
  const Rule& written_;
  const Rule& lowered_;
  std::uint32_t offset_ = 0;
  std::set<TermId> bound_;
  std::map<TermId, std::size_t> positions_;
  std::vector<TermId> bindings_;
  std::size_t nodes_ = 0;
};

}  // namespace

Templates make_templates(rules::Terms& terms, const Rule& written, const Rule& lowered) {
  return TemplateMaker(terms, written, lowered).make();
}

}  // namespace trsc::instrument
