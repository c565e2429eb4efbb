#include "backends/emit/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cctype>
#include <map>
#include <set>

#include "backends/emit/big_loop.h"
#include "backends/emit/c_text.h"
#include "backends/emit/leaf_functions.h"
#include "backends/emit/words.h"
#include "bytecode/syntax_text.h"
#include "flow/description.h"

namespace trsc::emit {
namespace {

/// Nobody reads a longer array, and C compilers are quicker over numbers than over macros.
constexpr std::size_t most_entries_by_name = 256;

/// An array's definition, with as many entries on a line as fit.
std::string filled_array(std::string_view type, const std::string& name, Texts entries) {
  for (std::string& entry : entries) entry += ',';
  std::string lines = filled_lines(entries);
  lines.pop_back();
  return fmt::format("static const {} {}[] = {{\n{}}};\n", type, name, lines);
}

std::string unsigned_text(unsigned number) {
  return std::to_string(number) + (number > INT32_MAX ? "U" : "");
}

/// Spells each number by `name_of`, if they are few.
template <class NameOf>
Texts spelt(const std::vector<unsigned>& numbers, const NameOf& name_of) {
  Texts texts;
  for (const unsigned each : numbers)
    texts.push_back(numbers.size() <= most_entries_by_name ? name_of(each) : unsigned_text(each));
  return texts;
}

std::string symbol_name(const Names& names, unsigned runtime_symbol) {
  return runtime_symbol == 0 ? "0" : names.symbol(runtime_symbol - RTRS_FIRST_SYMBOL);
}

/// `bits` names the flags from the lowest.
std::string flags_text(unsigned flags, std::string_view prefix,
                       std::initializer_list<const char*> bits) {
  Texts set;
  for (const char* const bit : bits) {
    if ((flags & 1) != 0) set.push_back(fmt::format("RTRS_{}_{}", prefix, bit));
    flags >>= 1;
  }
  assert(flags == 0);
  return set.empty() ? "0" : joined(set, " | ");
}

std::string role_text(rtrs_role role) {
  std::string name = role == RTRS_ROLE_NONE ? "none" : rtrs_role_name(role);
  for (char& c : name) c = static_cast<char>(std::toupper(c));
  return "RTRS_ROLE_" + name;
}

std::string operation_text(const Names& names, unsigned code) {
  constexpr std::array operations{"APPLY",  "BUILD",    "LIST",   "INTEGER",
                                  "STRING", "CONSTANT", "REPEAT", "END"};
  const unsigned operation = code & 7;
  return fmt::format(
      "RTRS_OP(RTRS_OP_{}, {})", operations.at(operation),
      operation <= RTRS_OP_BUILD ? symbol_name(names, code >> 3) : std::to_string(code >> 3));
}

class TableWriter {
 public:
  explicit TableWriter(std::string& out) : out_(out) {}

  /// A C expression for the bytes, which end in a null.
  std::string text(std::string_view bytes) {
    if (bytes.size() <= longest_c_string) return c_string(bytes);
    const std::string name = fmt::format("trsc_text{}", long_texts_++);
    Texts numbers;
    for (const unsigned char byte : bytes) numbers.push_back(std::to_string(byte));
    numbers.emplace_back("0");
    out_ += filled_array("unsigned char", name, numbers);
    return "(const char *)" + name;
  }

  /// Defines an array if it has rows, and gives a C expression for it.
  template <class Row, class Write>
  std::string array(std::string_view type, const std::string& name, const std::vector<Row>& rows,
                    const Write& write, std::string_view columns = {}) {
    if (rows.empty()) return "NULL";
    std::string body = columns.empty() ? "" : fmt::format("  /* {} */\n", columns);
    for (const Row& row : rows) body += "  " + write(row) + ",\n";
    out_ += fmt::format("static {} {}[] = {{\n{}}};\n", type, name, body);
    return name;
  }

  /// The same for short entries.
  std::string filled(const std::string& name, const Texts& entries,
                     std::string_view type = "unsigned") {
    if (entries.empty()) return "NULL";
    out_ += filled_array(type, name, entries);
    return name;
  }

  std::string zeros(const std::string& name, std::size_t count) {
    out_ += fmt::format("static const unsigned {}[{}] = {{0}};\n", name, count);
    return name;
  }

  std::string numbers(const std::string& name, const std::vector<unsigned>& rows) {
    return filled(name, spelt(rows, unsigned_text));
  }

 private:
  std::string& out_;
  unsigned long_texts_ = 0;
};

/// One line of the initialiser of rtrs_program. C89 can't name the fields, so a comment does.
template <class... Values>
std::string fields(std::string_view names, const Values&... values) {
  return fmt::format("/* {} */ {}", names, joined({fmt::format("{}", values)...}, ", "));
}

std::string symbol_table(const Names& names, const flow::Description& from, TableWriter& out) {
  std::vector<const rtrs_syntax*> syntaxes;
  std::map<const rtrs_syntax*, std::size_t> indices;
  for (const rtrs_symbol_info& row : from.symbols) {
    if (row.syntax != nullptr && indices.try_emplace(row.syntax, syntaxes.size()).second)
      syntaxes.push_back(row.syntax);
  }
  const auto syntax = [&](const rtrs_syntax* row) {
    const std::string flags =
        flags_text(row->flags, "SYNTAX",
                   {"MIXFIX", "ITERATED", "QUOTE", "SUCCESSOR", "NEGATION", "FLOAT", "FRACTION",
                    "COMMUTATIVE", "SHARES_NAME", "SHARES_ARGUMENTS", "SHARES_RESULT",
                    "POLYMORPHIC", "SHOWN", "OPERATOR", "UNDECIDED"});
    const Texts texts{out.text(row->spacing), out.text(row->sort), out.text(row->text)};
    return fmt::format("{{{}, {}, {}, {}, {}}}", flags, row->precedence, row->first_kind,
                       row->last_kind, joined(texts, ", "));
  };
  const std::string syntax_table =
      out.array("const rtrs_syntax", "trsc_syntaxes", syntaxes, syntax,
                "flags, precedence, first and last kind, spacing, sort, text");
  const auto symbol = [&](const rtrs_symbol_info& row) {
    const bool is_own_payload = row.arity == 0 && row.kind == RTRS_CONSTANT_KIND;
    return fmt::format(
        "{{{}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}}}", out.text(row.name), row.arity,
        flags_text(row.flags, "SYMBOL", {"HIDDEN", "REPLACEABLE"}),
        row.entry != 0 ? names.return_address(row.entry) : "0",
        row.kind != 0 ? names.kind(row.kind) : "0",
        is_own_payload ? symbol_name(names, row.payload) : std::to_string(row.payload),
        row.first_profile, row.profile_count, symbol_name(names, row.chained), role_text(row.role),
        row.syntax != nullptr ? fmt::format("{} + {}", syntax_table, indices[row.syntax]) : "NULL");
  };
  return out.array("const rtrs_symbol_info", "trsc_symbols", from.symbols, symbol,
                   "name, arity, flags, entry, kind, payload, first profile, profiles, chained, "
                   "role, syntax");
}

std::vector<std::string> signature_fields(const Names& names, const flow::Description& from,
                                          TableWriter& out) {
  const rtrs_program& head = from.head;
  Texts sorts;
  for (const rtrs_sort_info& row : from.sorts) {
    constexpr std::array forms{"NAMED", "LIST", "NONEMPTY_LIST", "FUNCTION"};
    sorts.push_back(fmt::format("{{{}, RTRS_SORT_{}, {}, {}}}", out.text(row.name),
                                forms.at(row.form), row.first, row.second));
  }
  constexpr std::array notations{"TRS", "VERBATIM", "MIXFIX"};
  const auto variable = [&](const rtrs_variable_info& row) {
    return fmt::format("{{{}, {}}}", out.text(row.name), row.sort);
  };
  const auto layout = [&](const rtrs_layout& row) {
    constexpr std::array forms{"ENUMERATION", "COUNT", "TUPLE", "DIGITS", "WRAPPER"};
    return fmt::format("{{RTRS_{}, {}, {}, {}, {}, {}}}", forms.at(row.form),
                       symbol_name(names, row.symbol), symbol_name(names, row.base), row.first,
                       row.count, row.bits);
  };
  const auto text = [&](const rtrs_text& row) {
    return fmt::format("{{{}, {}}}", out.text({row.bytes, row.size}), row.size);
  };
  const auto table = [&](const rtrs_table& row) {
    return fmt::format("{{{}, {}, {}}}", out.text(row.name), row.first_text, row.text_count);
  };
  // In this order, since each call defines an array.
  return {
      fields("version, flags, notation", head.version,
             flags_text(head.flags, "PROGRAM", {"SORTED", "INTEGERS", "STRINGS", "MCRL2_TERMS"}),
             fmt::format("RTRS_NOTATION_{}", notations.at(head.notation))),
      fields("integer and string sorts, input function", head.integer_sort, head.string_sort,
             symbol_name(names, head.input_function)),
      fields("symbols", symbol_table(names, from, out), head.symbol_count),
      fields("sorts", out.filled("trsc_sorts", sorts, "rtrs_sort_info"), head.sort_count),
      fields("profiles", out.numbers("trsc_profiles", from.profiles)),
      fields("subsorts", out.numbers("trsc_subsorts", from.subsorts), head.subsort_count),
      fields("variables",
             out.array("const rtrs_variable_info", "trsc_variables", from.variables, variable),
             head.variable_count),
      fields("layouts",
             out.array("const rtrs_layout", "trsc_layouts", from.layouts, layout,
                       "form, symbol, base, first, count, bits"),
             head.layout_count),
      fields("layout data", out.numbers("trsc_layout_data", from.layout_data)),
      fields("texts", out.array("const rtrs_text", "trsc_texts", from.texts, text),
             head.text_count),
      fields("tables", out.array("const rtrs_table", "trsc_tables", from.tables, table),
             head.table_count)};
}

std::vector<std::string> code_fields(const Names& names, const flow::Description& from,
                                     TableWriter& out) {
  const rtrs_program& head = from.head;
  const flow::Program& program = names.program();
  const auto operation = [&](unsigned code) { return operation_text(names, code); };
  std::vector<std::string> parts;
  for (std::uint32_t part = 0; part < program.part_count; ++part) parts.push_back(part_name(part));
  // Part 0 enters the leaf functions.
  const bool has_leaves = std::ranges::any_of(program.functions, &flow::Function::is_leaf);
  if (!has_leaves) parts[0] = "NULL";
  const bool has_redirects =
      std::ranges::any_of(program.functions, &flow::Function::is_replaceable);
  Texts returns;
  for (const rtrs_return_info& row : from.returns)
    returns.push_back(fmt::format("{{{}, {}}}", row.part, symbol_name(names, row.symbol)));
  const auto as_is = [](const std::string& name) { return name; };
  const auto function = [](const std::string& name) { return "(rtrs_any_function *)" + name; };
  return {
      fields("eval terms, in postfix",
             out.filled("trsc_eval_code", spelt(program.eval_code, operation)), head.eval_count),
      fields("constants", out.filled("trsc_constant_code", spelt(program.constant_code, operation)),
             head.built_constant_count, head.constant_count),
      fields("part and function of each return address",
             out.filled("trsc_returns", returns, "rtrs_return_info"), head.return_count),
      fields("parts", out.array("rtrs_part *const", "trsc_parts", parts, as_is)),
      fields("externs",
             out.array("rtrs_any_function *const", "trsc_externs", program.signature.externs,
                       function),
             head.extern_count),
      fields("memoised components, cache size", head.memo_account_count, head.cache_size),
      fields("slack of nursery and stack", head.nursery_slack, head.stack_slack),
      fields("interpreter, check of fields", "NULL",
             program.expectations.fields.empty() ? "NULL" : "RTRS_IF_FAST(trsc_field_fits)"),
      fields("redirects, call of a leaf, stored numbers",
             has_redirects ? out.zeros("trsc_redirects", RTRS_FIRST_SYMBOL + head.symbol_count)
                           : "NULL",
             has_leaves ? call_leaf_name : "NULL", "NULL", "NULL")};
}

}  // namespace

void write_lookup_tables(const Names& names, std::string& out) {
  const flow::Program& program = names.program();
  std::set<std::uint32_t> used;
  for_each_instruction(program, [&](const flow::Instruction& each) {
    if (each.op == flow::Op::Lookup) used.insert(each.value);
  });
  const auto entry_text = [&](unsigned entry) {
    const bool is_immediate = (entry & 1) != 0;
    return is_immediate ? word(names, {flow::Operand::Form::Word, entry}) : unsigned_text(entry);
  };
  for (const std::uint32_t index : used) {
    const flow::Table& table = program.functions[index].table.value();
    Texts entries = spelt(table.entries, entry_text);
    for (std::string& entry : entries) {
      if (is_spaced(table)) entry = fmt::format("{{{}}}", entry);
    }
    out += filled_array(is_spaced(table) ? "rtrs_spaced_entry" : "unsigned", names.table(index),
                        entries);
  }
}

void write_tables(const Names& names, std::string& out) {
  const flow::Description description(names.program());
  TableWriter writer(out);
  out += '\n';
  const std::string signature = joined(signature_fields(names, description, writer), ",\n  ");
  const std::string code = joined(code_fields(names, description, writer), ",\n  ");
  out +=
      fmt::format("\nstatic const rtrs_program program = {{\n  {},\n  {}}};\n\n", signature, code);
}

}  // namespace trsc::emit
