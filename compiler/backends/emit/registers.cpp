// What the C compiler warns of depends on the text, where a test with a known outcome or a move to
// the same register is left out. So the text is what is searched.
#include "backends/emit/registers.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "backends/emit/words.h"

namespace trsc::emit {
namespace {

constexpr std::size_t registers_a_line = 10;

struct Uses {
  std::map<flow::Register, bool> is_read;  ///< Has each register that is named.
  bool reads_machine = false;
};

bool is_in_identifier(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

Uses find_uses(std::string_view text) {
  Uses uses;
  std::string_view previous;
  bool may_vanish = false;  // Without fast code, RTRS_EXPECT drops its arguments.
  while (!text.empty()) {
    if (!is_in_identifier(text[0])) {
      if (text[0] == ';') may_vanish = false;
      text.remove_prefix(text.starts_with("/*") ? text.find("*/", 2) + 2 : 1);
      continue;
    }
    const auto size = std::ranges::find_if_not(text, is_in_identifier) - text.begin();
    const std::string_view name = text.substr(0, static_cast<std::size_t>(size));
    text.remove_prefix(name.size());
    may_vanish = may_vanish || name == "RTRS_EXPECT";
    flow::Register number = 0;
    if (name[0] == 'r' && size > 1 &&
        std::from_chars(name.data() + 1, text.data(), number).ptr == text.data()) {
      uses.is_read[number] |= !may_vanish && !text.starts_with(" = ");
    }
    // A primitive's macro need not use the machine.
    uses.reads_machine |= name == "m" && !may_vanish && !previous.starts_with("rtrs_primitive_");
    previous = name;
  }
  return uses;
}

}  // namespace

std::string declare_registers(flow::Register arity, std::string_view statements) {
  Uses uses = find_uses(statements);
  Texts unread;
  if (!uses.reads_machine) unread.emplace_back("(void)m;");
  for (flow::Register i = 0; i < arity; ++i) {
    if (!uses.is_read[i]) unread.push_back("(void)" + name_of(i) + ";");
  }
  std::string text;
  std::size_t count = 0;
  for (const auto& [number, is_read] : uses.is_read) {
    if (number < arity) continue;
    const bool starts_line = count++ % registers_a_line == 0;
    if (starts_line && !text.empty()) text += ";\n";
    text += (starts_line ? "  RTRS_REGISTERS " : ", ") + name_of(number) + " = 0";
  }
  if (!text.empty()) text += ";\n";
  return unread.empty() ? text : text + "  " + joined(unread, " ") + "\n";
}

}  // namespace trsc::emit
