#include "emit/tables.h"

#include <fmt/core.h>

#include "emit/big_loop.h"
#include "emit/c_text.h"
#include "emit/words.h"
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
                    const Write& write) {
    if (rows.empty()) return "NULL";
    std::string body;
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

std::vector<std::string> signature_fields(const flow::Description& from, TableWriter& out) {
  using std::to_string;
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
  return {fmt::format("{}, {}, {}, {}, {}, {}", head.version, head.flags, head.notation,
                      head.integer_sort, head.string_sort, head.input_function),
          out.array("const rtrs_symbol_info", "trsc_symbols", from.symbols, symbol),
          to_string(head.symbol_count),
          out.array("const rtrs_sort_info", "trsc_sorts", from.sorts, sort),
          to_string(head.sort_count),
          out.numbers("trsc_profiles", from.profiles),
          out.numbers("trsc_subsorts", from.subsorts),
          to_string(head.subsort_count),
          out.array("const rtrs_variable_info", "trsc_variables", from.variables, variable),
          to_string(head.variable_count),
          out.array("const rtrs_layout", "trsc_layouts", from.layouts, layout),
          to_string(head.layout_count),
          out.numbers("trsc_layout_data", from.layout_data),
          out.array("const rtrs_text", "trsc_texts", from.texts, text),
          out.array("const rtrs_table", "trsc_tables", from.tables, table),
          to_string(head.table_count)};
}

std::vector<std::string> code_fields(const flow::Program& program, const flow::Description& from,
                                     TableWriter& out) {
  using std::to_string;
  const rtrs_program& head = from.head;
  std::vector<std::string> parts;
  for (std::uint32_t part = 0; part < program.part_count; ++part) parts.push_back(part_name(part));
  const auto token = [](const rtrs_token_info& row) {
    return fmt::format("{{{}, {}}}", row.part, row.symbol);
  };
  const auto as_is = [](const std::string& name) { return name; };
  const auto function = [](const std::string& name) { return "(rtrs_any_function *)" + name; };
  return {
      out.numbers("trsc_eval_code", program.eval_code),
      to_string(head.eval_count),
      out.numbers("trsc_constant_code", program.constant_code),
      fmt::format("{}, {}", head.built_constant_count, head.constant_count),
      out.array("const rtrs_token_info", "trsc_tokens", from.tokens, token),
      to_string(head.token_count),
      out.array("rtrs_part *const", "trsc_parts", parts, as_is),
      out.array("rtrs_any_function *const", "trsc_externs", program.signature.externs, function),
      fmt::format("{}, {}, {}, {}, {}, NULL, {}", head.extern_count, head.recall_account_count,
                  head.cache_size, head.nursery_slack, head.stack_slack,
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
