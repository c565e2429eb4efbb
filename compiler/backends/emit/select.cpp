#include "backends/emit/select.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "backends/emit/words.h"

namespace trsc::emit {
namespace {

using flow::Edge;
using Edges = std::vector<const Edge*>;

constexpr std::size_t least_switch = 4;

class SelectWriter {
 public:
  SelectWriter(const Names& names, const flow::Exit& exit, BlockCode& out)
      : names_(names),
        layouts_(names.program().layouts),
        exit_(exit),
        term_(word(names, exit.inputs[0])),
        out_(out) {}

  void write() {
    out_.rest = {exit_.edges.back().target, ""};
    std::map<unsigned, Edges> constants;
    Edges nodes;
    Edges packed;
    Edges rare_nodes;  // Their symbols have layouts.
    for (const Edge& edge : std::span(exit_.edges).first(exit_.edges.size() - 1)) {
      const unsigned kind = layouts_.kind_of(edge.symbol);
      if (edge.defines.empty()) {
        constants[kind].push_back(&edge);
        continue;
      }
      if (edge.forms != Edge::Forms::Word) (kind == 0 ? nodes : rare_nodes).push_back(&edge);
      if (edge.forms != Edge::Forms::Node && kind != 0) packed.push_back(&edge);
    }
    // A literal is no node, and the C compiler would warn of reading one at its address.
    if (exit_.inputs[0].is_literal()) return word_cases(packed, constants, false);
    const Condition is_node = Condition::of("RTRS_IS_NODE(" + term_ + ")");
    if (nodes.empty()) {
      word_cases(packed, constants, rare_nodes.empty() && exit_.is_total());
      return node_cases(rare_nodes, 0, is_node.unlikely());
    }
    const std::size_t usual = nodes.size();
    nodes.insert(nodes.end(), rare_nodes.begin(), rare_nodes.end());
    if (!packed.empty() || !constants.empty()) {
      node_cases(nodes, usual, is_node);
      return word_cases(packed, constants, exit_.is_total());
    }
    const bool is_sure = (exit_.value & flow::Exit::no_other_words) != 0;
    node_cases(nodes, usual, is_sure ? std::nullopt : std::optional(is_node.likely()));
  }

 private:
  void add(Branch branch) {
    if (branch.test) {
      out_.groups.push_back({"", {std::move(branch)}});
    } else {
      out_.rest = std::move(branch);
    }
  }

  template <class Field>
  static Branch enter(const Edge& edge, const Field& field) {
    Branch branch{edge.target, ""};
    for (unsigned i = 0; i < edge.defines.size(); ++i) {
      if (edge.defines[i] != flow::no_register)
        branch.moves += fmt::format("{} = {}; ", name_of(edge.defines[i]), field(i));
    }
    return branch;
  }

  /// If `are_all`, nothing else comes here, and the last needs no test.
  void word_cases(const Edges& packed, const std::map<unsigned, Edges>& constants, bool are_all) {
    for (const Edge* edge : packed) {
      const unsigned kind = layouts_.kind_of(edge->symbol);
      const bool is_alone =
          layouts_.at(kind).form == arm::Layout::Form::Tuple && exit_.edges.size() == 2;
      Branch branch =
          enter(*edge, [&](unsigned i) { return packed_field(names_, kind, term_, i); });
      if (!are_all || !constants.empty() || edge != packed.back()) {
        const Condition test = is_packed(names_, kind, term_);
        branch.test = is_alone ? test.likely() : test;
      }
      add(std::move(branch));
    }
    for (const auto& [kind, edges] : constants)
      constant_cases(kind, edges, are_all && kind == constants.rbegin()->first);
  }

  void constant_cases(unsigned kind, const Edges& edges, bool are_all) {
    std::vector<Branch> cases;
    for (const Edge* edge : edges) {
      if (are_all && edge == edges.back()) {
        add({edge->target, ""});
      } else if (edges.size() < least_switch) {
        add({edge->target, "", Condition::same(term_, names_.constant(edge->symbol))});
      } else {
        cases.push_back({edge->target, "", std::nullopt,
                         call("RTRS_PAYLOAD", {names_.constant(edge->symbol)}, {})});
      }
    }
    if (cases.empty()) return;
    const std::string guard =
        are_all ? "" : fmt::format("if (RTRS_HAS_KIND({}, {})) ", term_, names_.kind(kind));
    out_.groups.push_back({guard + "switch (RTRS_PAYLOAD(" + term_ + "))", std::move(cases)});
  }

  /// The first `usual` edges are of symbols without layouts. Without `is_node`, the term is one.
  void node_cases(const Edges& edges, std::size_t usual, const std::optional<Condition>& is_node) {
    const bool are_all = (exit_.value & flow::Exit::no_other_nodes) != 0;
    const bool is_switch = (usual > 0 ? usual : edges.size()) >= least_switch;
    std::vector<Branch> cases;
    for (const Edge* edge : edges) {
      Branch branch =
          enter(*edge, [&](unsigned i) { return fmt::format("RTRS_NODE({})[{}]", term_, i + 1); });
      if (is_switch) {
        branch.case_value = names_.symbol(edge->symbol);
        cases.push_back(std::move(branch));
        continue;
      }
      if (!are_all || edge != edges.back()) {
        const Condition test =
            Condition::same("RTRS_NODE(" + term_ + ")[0]", header(names_, edge->symbol));
        branch.test = edge == (usual > 0 ? edges[usual - 1] : edges.back()) ? test.likely() : test;
      }
      if (is_node && edges.size() > 1) {
        cases.push_back(std::move(branch));
        continue;
      }
      if (is_node) branch.test = branch.test ? is_node->both(*branch.test) : *is_node;
      add(std::move(branch));
    }
    if (cases.empty()) return;
    Texts opening;
    if (is_node) opening.push_back("if (" + is_node->holds + ')');
    if (is_switch) opening.push_back("switch (RTRS_NODE_SYMBOL(" + term_ + "))");
    out_.groups.push_back({joined(opening, " "), std::move(cases), is_switch && are_all});
  }

  const Names& names_;
  const arm::Layouts& layouts_;
  const flow::Exit& exit_;
  std::string term_;
  BlockCode& out_;
};

}  // namespace

void add_select(const Names& names, const flow::Exit& exit, BlockCode& block) {
  SelectWriter(names, exit, block).write();
}

}  // namespace trsc::emit
