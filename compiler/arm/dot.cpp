#include "arm/dot.h"

#include <fmt/format.h>

#include <filesystem>
#include <optional>

#include "arm/text/spelling.h"
#include "support/utf8.h"

namespace trsc::arm {
namespace {

using Form = Statement::Form;
using NodeId = std::size_t;

constexpr std::size_t longest_term = 48;
constexpr std::size_t longest_line = 200;

/// For the inside of a quoted label, where Graphviz reads escapes and HTML entities.
std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty() && result.size() < longest_line) {
    const utf8::Character next = utf8::first(text);
    const std::size_t length = std::max<std::size_t>(next.length, 1);
    if (next.code == '"' || next.code == '\\') result += '\\';
    result += next.length == 0 || next.code < ' ' ? "?" : text.substr(0, length);
    if (next.code == '&') result += "amp;";
    text.remove_prefix(length);
  }
  return text.empty() ? result : result + "...";
}

class Graph {
 public:
  Graph(const Program& program, const Sources& sources)
      : program_(program), sources_(sources), spelling_(program) {}

  std::string draw(const std::vector<SymbolId>& functions) && {
    out_ = fmt::format("digraph \"{}\" {{\n", escaped(program_.name));
    out_ += R"(  graph [color=gray80];
  node [fontname=monospace, fontsize=10, shape=box, style=filled, fillcolor=white];
  edge [fontname=monospace, fontsize=10];
)";
    for (const SymbolId function : functions) draw_function(function);
    return std::move(out_) + "}\n";
  }

 private:
  /// Where a failure goes. The call's normal form gets its node when something first needs it.
  struct Exit {
    std::optional<NodeId> node;
    bool retries = false;
  };

  void draw_function(SymbolId function) {
    out_ += fmt::format("  subgraph cluster_{} {{\n", function);
    normal_form_.reset();
    const NodeId entry = next_node_++;
    node(entry, escaped(spelling_.head(function)), "shape=plaintext, fontsize=14");
    draw_block(entry, "", program_.functions.at(function).body, {});
    out_ += "  }\n";
  }

  void node(NodeId id, const std::string& label, std::string_view looks) {
    out_ += fmt::format("    n{} [label=\"{}\", {}];\n", id, label, looks);
  }

  void fail(NodeId from, const std::string& label, Exit exit) {
    if (!exit.node && !normal_form_) {
      normal_form_ = next_node_++;
      node(*normal_form_, "normal form", "shape=ellipse, fillcolor=gray92, color=gray50");
    }
    out_ += fmt::format(
        "    n{} -> n{} [label=\" {}\", style=dashed, color=gray50, fontcolor=gray40{}];\n", from,
        exit.node ? *exit.node : *normal_form_, exit.retries ? "next division" : label,
        exit.retries ? ", constraint=false" : "");
  }

  void draw_block(NodeId from, const std::string& label, const Block& block, Exit exit) {
    if (block.empty()) return fail(from, label, exit);
    const NodeId first = next_node_;
    next_node_ += block.size();
    out_ += fmt::format("    n{} -> n{} [label=\" {}\", weight=4];\n", from, first, label);
    for (std::size_t i = 0; i < block.size(); ++i) {
      draw_statement(first + i, block[i], i + 1 < block.size() ? Exit{first + i + 1} : exit);
    }
  }

  void draw_statement(NodeId id, const Statement& statement, Exit exit) {
    const std::string heading = escaped(spelling_.heading(statement, {}, longest_term));
    if (statement.form == Form::Proceed) {
      return node(id, origin(statement) + heading, "fillcolor=\"#dff0d8\"");
    }
    node(id, heading, R"(style="filled,rounded", fillcolor="#dbe9f6")");
    for (const Case& each : statement.cases) {
      draw_block(id, escaped(spelling_.label(each.symbol)), each.body, exit);
    }
    if (statement.form != Form::Select) {
      draw_block(id, statement.form == Form::Check ? "yes" : "", statement.body,
                 statement.searches(program_.terms) ? Exit{id, true} : exit);
    }
    if (statement.form != Form::Let || program_.terms.kind(statement.term) == Kind::Primitive) {
      fail(id, "else", exit);
    }
  }

  std::string origin(const Statement& proceed) const {
    if (!proceed.rule) return "";
    const RuleInfo& rule = program_.rules[*proceed.rule];
    std::string text = rule.label.empty() ? "" : "[" + rule.label + "] ";
    if (rule.place.file != Place::no_file) {
      const Position at = sources_.position(rule.place);
      text += fmt::format("{}:{}", std::filesystem::path(at.path).filename().string(), at.line);
    }
    return text.empty() ? text : escaped(text) + "\\n";
  }

  const Program& program_;
  const Sources& sources_;
  text::Spelling spelling_;
  std::string out_;
  NodeId next_node_ = 0;
  std::optional<NodeId> normal_form_;
};

}  // namespace

std::string dot(const Program& program, const std::vector<SymbolId>& functions,
                const Sources& sources) {
  return Graph(program, sources).draw(functions);
}

}  // namespace trsc::arm
