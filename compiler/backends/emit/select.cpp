#include "backends/emit/select.h"

#include <fmt/format.h>

#include <map>
#include <span>

#include "backends/emit/words.h"

namespace trsc::emit {
namespace {

using flow::Edge;

constexpr std::size_t least_switch = 4;

std::string hinted(std::string_view hint, const std::string& test) {
  return hint.empty() ? test : fmt::format("{}({})", hint, test);
}

std::string guard(const std::string& test, bool is_sure) {
  return is_sure ? "" : "if (" + test + ") ";
}

class SelectWriter {
 public:
  SelectWriter(const Names& names, const flow::Exit& exit,
               const std::function<std::string(flow::BlockId)>& label)
      : names_(names),
        layouts_(names.program().layouts),
        exit_(exit),
        label_(label),
        term_(word(names, exit.inputs[0])) {}

  SelectText write() {
    std::string tests = cases();
    return {std::move(tests), rest_};
  }

 private:
  using Edges = std::vector<const Edge*>;

  std::string cases() {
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
    if (nodes.empty()) {
      return word_cases(packed, constants, rare_nodes.empty() && exit_.is_total()) +
             node_cases(rare_nodes, 0, "RTRS_UNLIKELY");
    }
    const std::size_t usual = nodes.size();
    nodes.insert(nodes.end(), rare_nodes.begin(), rare_nodes.end());
    const bool has_words = !packed.empty() || !constants.empty();
    const std::string boxed = node_cases(nodes, usual, has_words ? "" : "RTRS_LIKELY");
    return boxed + word_cases(packed, constants, exit_.is_total());
  }

  /// A case that needs no test and no loads is left to the jump after the text.
  template <class Field>
  std::string last_case(const Edge& edge, const Field& field) {
    if (std::ranges::count(edge.defines, flow::no_register) != std::ssize(edge.defines))
      return "  " + enter(edge, field);
    rest_ = edge.target;
    return "";
  }

  template <class Field>
  std::string enter(const Edge& edge, const Field& field) const {
    std::string loads;
    for (unsigned i = 0; i < edge.defines.size(); ++i) {
      if (edge.defines[i] != flow::no_register)
        loads += fmt::format("{} = {}; ", name_of(edge.defines[i]), field(i));
    }
    const std::string jump = fmt::format("goto {};", label_(edge.target));
    return (loads.empty() ? jump : "{ " + loads + jump + " }") + "\n";
  }

  /// If `are_all`, nothing else comes here, and the last needs no test.
  std::string word_cases(const Edges& packed, const std::map<unsigned, Edges>& constants,
                         bool are_all) {
    std::string text;
    for (const Edge* edge : packed) {
      const unsigned kind = layouts_.kind_of(edge->symbol);
      const bool is_alone =
          layouts_.at(kind).form == arm::Layout::Form::Tuple && exit_.edges.size() == 2;
      const std::string test =
          hinted(is_alone ? "RTRS_LIKELY" : "", is_packed(names_, kind, term_));
      const auto field = [&](unsigned i) { return packed_field(names_, kind, term_, i); };
      text += are_all && constants.empty() && edge == packed.back()
                  ? last_case(*edge, field)
                  : "  " + guard(test, false) + enter(*edge, field);
    }
    for (const auto& [kind, edges] : constants)
      text += constant_cases(kind, edges, are_all && kind == constants.rbegin()->first);
    return text;
  }

  std::string constant_cases(unsigned kind, const Edges& edges, bool are_all) {
    const bool is_switch = edges.size() >= least_switch;
    std::string text;
    for (const Edge* edge : edges) {
      if (are_all && edge == edges.back()) {
        rest_ = edge->target;
        break;
      }
      const std::string constant = names_.constant(edge->symbol);
      text += is_switch ? fmt::format("    case RTRS_PAYLOAD({}): ", constant)
                        : "  " + guard(term_ + " == " + constant, false);
      text += fmt::format("goto {};\n", label_(edge->target));
    }
    if (!is_switch) return text;
    return fmt::format("  {}switch (RTRS_PAYLOAD({})) {{\n{}  }}\n",
                       guard(call("RTRS_HAS_KIND", {term_}, {names_.kind(kind)}), are_all), term_,
                       text);
  }

  /// The first `usual` edges are of symbols without layouts.
  std::string node_cases(const Edges& edges, std::size_t usual, std::string_view hint) const {
    if (edges.empty()) return "";
    const bool are_all = (exit_.value & flow::Exit::no_other_nodes) != 0;
    const bool is_switch = (usual > 0 ? usual : edges.size()) >= least_switch;
    std::string text;
    for (const Edge* edge : edges) {
      const bool is_last = edge == (usual > 0 ? edges[usual - 1] : edges.back());
      const std::string test =
          fmt::format("RTRS_NODE({})[0] == {}", term_, header(names_, edge->symbol));
      text += is_switch ? fmt::format("    case {}: ", names_.symbol(edge->symbol))
                        : "    " + guard(hinted(is_last ? "RTRS_LIKELY" : "", test),
                                         are_all && edge == edges.back());
      text +=
          enter(*edge, [&](unsigned i) { return fmt::format("RTRS_NODE({})[{}]", term_, i + 1); });
    }
    if (is_switch && are_all) text += "    default: RTRS_UNREACHABLE();\n";
    const bool is_node =
        !hint.empty() && usual > 0 && (exit_.value & flow::Exit::no_other_words) != 0;
    const std::string node_test = guard(hinted(hint, "RTRS_IS_NODE(" + term_ + ")"), is_node);
    if (edges.size() == 1) return "  " + node_test + text.substr(text.find_first_not_of(' '));
    return fmt::format("  {}{}{{\n{}  }}\n", node_test,
                       is_switch ? fmt::format("switch (RTRS_NODE_SYMBOL({})) ", term_) : "", text);
  }

  const Names& names_;
  const arm::Layouts& layouts_;
  const flow::Exit& exit_;
  const std::function<std::string(flow::BlockId)>& label_;
  std::string term_;
  flow::BlockId rest_ = exit_.edges.back().target;
};

}  // namespace

SelectText select(const Names& names, const flow::Exit& exit,
                  const std::function<std::string(flow::BlockId)>& label) {
  return SelectWriter(names, exit, label).write();
}

}  // namespace trsc::emit
