#include "backends/emit/tables.h"

#include <fmt/core.h>

#include <algorithm>

#include "backends/emit/big_loop.h"
#include "backends/emit/c_text.h"
#include "backends/emit/words.h"
#include "flow/description.h"

namespace trsc::emit {
namespace {

constexpr std::size_t numbers_a_line = 20;

class TableWriter {
 public:
  explicit TableWriter(std::string& out) : out_(out) {}

  /// A C expression for the bytes, which end in a null.
  std::string text(std::string_view bytes) {
    if (bytes.size() <= longest_c_string) return c_string(bytes);
    const std::string name = fmt::format("trsc_text{}", long_texts_++);
    out_ += fmt::format("static const unsigned char {}[] = {{", name);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      out_ += fmt::format("{}{},", i % numbers_a_line == 0 ? "\n  " : "",
                          static_cast<unsigned char>(bytes[i]));
    }
    out_ += "0};\n";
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

  std::string numbers(const std::string& name, const std::vector<unsigned>& rows) {
    if (rows.empty()) return "NULL";
    out_ += number_array(name, rows);
    return name;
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

std::vector<std::string> signature_fields(const flow::Description& from, TableWriter& out) {
  const rtrs_program& head = from.head;
  const auto symbol = [&](const rtrs_symbol_info& row) {
    const std::string name = out.text(row.name);
    return fmt::format("{{{}, {}, {}, {}, {}, {}, {}, {}, {}}}", name, out.text(row.notation),
                       row.arity, row.flags, row.entry, row.kind, row.payload, row.first_profile,
                       row.profile_count);
  };
  const auto sort = [&](const rtrs_sort_info& row) {
    return fmt::format("{{{}, {}, {}, {}}}", out.text(row.name), row.form, row.first, row.second);
  };
  const auto variable = [&](const rtrs_variable_info& row) {
    return fmt::format("{{{}, {}}}", out.text(row.name), row.sort);
  };
  const auto layout = [](const rtrs_layout& row) {
    return fmt::format("{{{}, {}, {}, {}, {}, {}}}", row.form, row.symbol, row.base, row.first,
                       row.count, row.bits);
  };
  const auto text = [&](const rtrs_text& row) {
    return fmt::format("{{{}, {}}}", out.text({row.bytes, row.size}), row.size);
  };
  const auto table = [&](const rtrs_table& row) {
    return fmt::format("{{{}, {}, {}}}", out.text(row.name), row.first_text, row.text_count);
  };
  // In this order, since each call defines an array.
  return {fields("version, flags, notation", head.version, head.flags, head.notation),
          fields("integer and string sorts, input function", head.integer_sort, head.string_sort,
                 head.input_function),
          fields("symbols",
                 out.array("const rtrs_symbol_info", "trsc_symbols", from.symbols, symbol,
                           "name, notation, arity, flags, entry address, kind, payload, first "
                           "profile, profiles"),
                 head.symbol_count),
          fields("sorts", out.array("const rtrs_sort_info", "trsc_sorts", from.sorts, sort),
                 head.sort_count),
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
          fields("texts", out.array("const rtrs_text", "trsc_texts", from.texts, text)),
          fields("tables", out.array("const rtrs_table", "trsc_tables", from.tables, table),
                 head.table_count)};
}

std::vector<std::string> code_fields(const flow::Program& program, const flow::Description& from,
                                     TableWriter& out) {
  const rtrs_program& head = from.head;
  std::vector<std::string> parts;
  for (std::uint32_t part = 0; part < program.part_count; ++part) parts.push_back(part_name(part));
  // Part 0 enters the leaf functions.
  if (std::ranges::none_of(program.functions,
                           [](const flow::Function& each) { return each.part == 0; }))
    parts[0] = "NULL";
  const auto return_address = [](const rtrs_return_info& row) {
    return fmt::format("{{{}, {}}}", row.part, row.symbol);
  };
  const auto as_is = [](const std::string& name) { return name; };
  const auto function = [](const std::string& name) { return "(rtrs_any_function *)" + name; };
  return {fields("eval terms, in postfix", out.numbers("trsc_eval_code", program.eval_code),
                 head.eval_count),
          fields("constants", out.numbers("trsc_constant_code", program.constant_code),
                 head.built_constant_count, head.constant_count),
          fields("returns",
                 out.array("const rtrs_return_info", "trsc_returns", from.returns, return_address,
                           "part, symbol"),
                 head.return_count),
          fields("parts", out.array("rtrs_part *const", "trsc_parts", parts, as_is)),
          fields("externs",
                 out.array("rtrs_any_function *const", "trsc_externs", program.signature.externs,
                           function),
                 head.extern_count),
          fields("memoised components, cache size", head.memo_account_count, head.cache_size),
          fields("slack of nursery and stack", head.nursery_slack, head.stack_slack),
          fields("interpreter, check of fields", "NULL",
                 program.expectations.fields.empty() ? "NULL" : "RTRS_IF_FAST(trsc_field_fits)")};
}

}  // namespace

std::string number_array(const std::string& name, const std::vector<unsigned>& numbers) {
  std::string text = fmt::format("static const unsigned {}[] = {{", name);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i % numbers_a_line == 0) text += "\n  ";
    text += std::to_string(numbers[i]) + (numbers[i] > INT32_MAX ? "U," : ",");
  }
  return text + "};\n";
}

void write_tables(const flow::Program& program, std::string& out) {
  const flow::Description description(program);
  TableWriter writer(out);
  out += '\n';
  const std::string signature = joined(signature_fields(description, writer), ",\n  ");
  const std::string code = joined(code_fields(program, description, writer), ",\n  ");
  out +=
      fmt::format("\nstatic const rtrs_program program = {{\n  {},\n  {}}};\n\n", signature, code);
}

}  // namespace trsc::emit
