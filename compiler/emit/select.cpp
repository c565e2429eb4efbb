#include "emit/select.h"

#include <fmt/core.h>

#include <map>
#include <span>

#include "emit/words.h"
#include "flow/description.h"

namespace trsc::emit {
namespace {

using flow::Edge;

constexpr std::size_t least_switch = 4;

std::string hinted(std::string_view hint, const std::string& test) {
  return hint.empty() ? test : fmt::format("{}({})", hint, test);
}

class SelectWriter {
 public:
  SelectWriter(const flow::Program& program, const flow::Exit& exit,
               const std::function<std::string(flow::BlockId)>& label)
      : program_(program), exit_(exit), label_(label), term_(word(exit.inputs[0])) {}

  std::string write() const {
    std::map<unsigned, std::vector<const Edge*>> constants;
    std::vector<const Edge*> nodes;
    std::string packed;
    bool nodes_are_rare = true;
    for (const Edge& edge : std::span(exit_.edges).first(exit_.edges.size() - 1)) {
      const unsigned kind = program_.layouts.kind_of(edge.symbol);
      if (edge.defines.empty()) {
        constants[kind].push_back(&edge);
        continue;
      }
      nodes.push_back(&edge);
      nodes_are_rare = nodes_are_rare && kind != 0;
      if (kind != 0) packed += packed_case(edge, kind);
    }
    std::string immediates = packed;
    for (const auto& [kind, edges] : constants) immediates += constant_cases(kind, edges);
    // A literal is no node, and the C compiler would warn of reading one at its address.
    const bool may_be_node =
        exit_.inputs[0].is_register() || exit_.inputs[0].form == flow::Operand::Form::Constant;
    const std::string boxed = may_be_node ? node_cases(nodes, nodes_are_rare) : "";
    return (nodes_are_rare ? immediates + boxed : boxed + immediates) +
           fmt::format("  goto {};\n", label_(exit_.edges.back().target));
  }

 private:
  template <class Field>
  std::string enter(const Edge& edge, const Field& field) const {
    std::string text = "{ ";
    for (unsigned i = 0; i < edge.defines.size(); ++i) {
      if (edge.defines[i] != flow::no_register)
        text += fmt::format("{} = {}; ", name_of(edge.defines[i]), field(i));
    }
    return fmt::format("{}goto {}; }}\n", text, label_(edge.target));
  }

  std::string packed_case(const Edge& edge, unsigned kind) const {
    const arm::Layout& layout = program_.layouts.at(kind);
    const bool is_alone = layout.form == arm::Layout::Form::Tuple && exit_.edges.size() == 2;
    return fmt::format("  if ({}) ",
                       hinted(is_alone ? "RTRS_LIKELY" : "", is_packed(layout, kind, term_))) +
           enter(edge, [&](unsigned i) { return packed_field(layout, kind, term_, i); });
  }

  std::string constant_cases(unsigned kind, const std::vector<const Edge*>& edges) const {
    const bool is_switch = edges.size() >= least_switch;
    std::string text;
    for (const Edge* edge : edges) {
      const arm::Immediate constant = program_.layouts.constant(edge->symbol);
      text += is_switch ? fmt::format("    case {}: ", constant.payload)
                        : fmt::format("  if ({} == {}) ", term_,
                                      word(flow::Operand::immediate(constant)));
      text += fmt::format("goto {};\n", label_(edge->target));
    }
    if (!is_switch) return text;
    return fmt::format("  if (RTRS_HAS_KIND({0}, {1})) switch (RTRS_PAYLOAD({0})) {{\n{2}  }}\n",
                       term_, kind, text);
  }

  std::string node_cases(const std::vector<const Edge*>& edges, bool are_rare) const {
    if (edges.empty()) return "";
    const bool is_switch = edges.size() >= least_switch;
    std::string text;
    for (const Edge* edge : edges) {
      const char* hint = edge == edges.back() ? "RTRS_LIKELY" : "";
      const std::string test =
          fmt::format("RTRS_NODE({})[0] == {}", term_, header(program_, edge->symbol));
      text += is_switch ? fmt::format("    case {}: ", flow::runtime_symbol(edge->symbol))
                        : fmt::format("    if ({}) ", hinted(hint, test));
      text +=
          enter(*edge, [&](unsigned i) { return fmt::format("RTRS_NODE({})[{}]", term_, i + 1); });
    }
    const char* hint = are_rare                                 ? "RTRS_UNLIKELY"
                       : exit_.edges.size() == edges.size() + 1 ? "RTRS_LIKELY"
                                                                : "";
    return fmt::format("  if ({}) {}{{\n{}  }}\n", hinted(hint, "RTRS_IS_NODE(" + term_ + ")"),
                       is_switch ? fmt::format("switch (RTRS_NODE_SYMBOL({})) ", term_) : "", text);
  }

  const flow::Program& program_;
  const flow::Exit& exit_;
  const std::function<std::string(flow::BlockId)>& label_;
  std::string term_;
};

}  // namespace

std::string select(const flow::Program& program, const flow::Exit& exit,
                   const std::function<std::string(flow::BlockId)>& label) {
  return SelectWriter(program, exit, label).write();
}

}  // namespace trsc::emit
