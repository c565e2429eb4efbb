// The sections before the functions. runtime/bytecode/ reads them in the same order.
#include "backends/bytecode/bytecode.h"

#include <numeric>
#include <stdexcept>

#include "backends/bytecode/writer.h"
#include "flow/description.h"

namespace trsc::bytecode {
namespace {

class FileWriter {
 public:
  FileWriter(const flow::Program& program, const lower::PlugInLinks* plug_in,
             const incremental::PatchLinks* patch)
      : program_(program),
        from_(program, rules::stored_tables(program.signature)),
        plug_in_(plug_in),
        patch_(patch),
        out_{program, plug_in != nullptr ? RTRS_PLUG_IN
                      : patch != nullptr ? RTRS_PATCH
                                         : RTRS_WHOLE_PROGRAM} {
    for (flow::SymbolId id = 0; id < from_.symbols.size(); ++id) {
      out_.file_symbols.push_back(static_cast<flow::SymbolId>(written_.size()));
      out_.is_borrowed.push_back(patch != nullptr ? patch->is_borrowed[id]
                                                  : in_base(id).has_value());
      if (plug_in == nullptr || id >= plug_in->is_unused.size() || !plug_in->is_unused[id])
        written_.push_back(id);
    }
  }

  std::string write() {
    out_.number(out_.form);
    if (plug_in_ != nullptr) {
      out_.text(plug_in_->base_digest);
      out_.text(plug_in_->base_name);
    }
    write_sorts();
    write_symbols();
    if (plug_in_ == nullptr) write_layouts();
    write_terms();
    write_functions(out_);
    if (plug_in_ != nullptr) write_extensions();
    return head() + out_.bytes;
  }

 private:
  std::optional<flow::SymbolId> in_base(flow::SymbolId id) const {
    const bool is_listed = plug_in_ != nullptr && id < plug_in_->in_base.size();
    return is_listed ? plug_in_->in_base[id] : std::nullopt;
  }

  std::string head() const {
    const std::string& body = out_.bytes;
    if (body.size() > UINT32_MAX) throw std::length_error("the bytecode would take over 4 GB");
    std::string bytes = RTRS_BYTECODE_MAGIC;
    for (const std::uint64_t field :
         {std::uint64_t{RTRS_BYTECODE_VERSION}, std::uint64_t{body.size()},
          std::uint64_t{rtrs_checksum(body.data(), body.size())}}) {
      for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(field >> shift);
    }
    return bytes;
  }

  void write_sorts() {
    const rtrs_program& head = from_.head;
    out_.number(from_.sorts.size());
    for (const rtrs_sort_info& sort : from_.sorts) {
      out_.text(sort.name);
      out_.number(sort.form);
      if (sort.form != RTRS_SORT_NAMED) out_.number(sort.first);
      if (sort.form == RTRS_SORT_FUNCTION) out_.number(sort.second);
    }
    out_.number(head.flags & ~RTRS_PROGRAM_MCRL2_TERMS);
    if ((head.flags & RTRS_PROGRAM_INTEGERS) != 0) out_.number(head.integer_sort);
    if ((head.flags & RTRS_PROGRAM_STRINGS) != 0) out_.number(head.string_sort);
    if (plug_in_ != nullptr) return;
    out_.number(head.notation);
    out_.number(head.subsort_count);
    for (const unsigned sort : from_.subsorts) out_.number(sort);
    out_.number(from_.variables.size());
    for (const rtrs_variable_info& variable : from_.variables) {
      out_.text(variable.name);
      out_.number(variable.sort);
    }
  }

  void write_symbol(flow::SymbolId id) {
    const std::optional<flow::SymbolId> inherited = in_base(id);
    out_.number(inherited ? *inherited + 1 : 0);
    if (inherited) return;
    const rtrs_symbol_info& info = from_.symbols[id];
    const rules::Symbol& symbol = program_.signature.symbols[id];
    // Such as a map of Std, which one plug-in may make and another take apart.
    const bool is_shared = plug_in_ != nullptr && symbol.hidden && info.entry == 0 &&
                           symbol.library != rules::LibraryRole::None;
    out_.text(info.name);
    out_.text(rules::syntax_text(symbol));
    out_.number(info.arity);
    out_.number(info.flags | (is_shared ? RTRS_SYMBOL_SHARED : 0));
    out_.number(info.first_profile);
    out_.number(info.profile_count);
    out_.number(info.entry != 0 ? 1 : 0);
  }

  void write_symbols() {
    out_.number(from_.profiles.size());
    for (const unsigned sort : from_.profiles) out_.number(sort);
    out_.number(written_.size());
    for (const flow::SymbolId id : written_) write_symbol(id);
    if (plug_in_ != nullptr) return;
    if (patch_ != nullptr) {
      for (const flow::SymbolId number : patch_->stored_numbers) out_.number(number);
    }
    out_.number(from_.head.extern_count);
    out_.number(from_.head.input_function != 0 ? 1 : 0);
    if (from_.head.input_function != 0) out_.runtime_symbol(from_.head.input_function);
  }

  void write_layouts() {
    using Form = arm::Layout::Form;
    out_.number(from_.layouts.size());
    for (std::size_t i = 0; i < from_.layouts.size(); ++i) {
      const arm::Layout& layout = program_.layouts.all()[i];
      out_.number(from_.layouts[i].form);
      if (layout.form == Form::Enumeration || layout.form == Form::Tuple)
        out_.number(from_.layouts[i].count);
      if (layout.form != Form::Enumeration) out_.symbol(layout.symbol);
      for (const flow::SymbolId constant : layout.constants) out_.symbol(constant);
      if (layout.form == Form::Digits) out_.number(layout.digit_position);
      for (const arm::Range field : layout.fields) {
        out_.number(field.kind);
        out_.number(field.bits);
      }
    }
  }

  void write_code(const std::vector<unsigned>& code) {
    for (const unsigned each : code) {
      const unsigned operation = each & 7;
      out_.number(operation);
      if (operation == RTRS_OP_APPLY || operation == RTRS_OP_BUILD) {
        out_.runtime_symbol(each >> 3);
      } else if (operation != RTRS_OP_END) {
        out_.number(each >> 3);
      }
    }
  }

  void write_terms() {
    out_.number(from_.texts.size());
    for (const rtrs_text& text : from_.texts) out_.text({text.bytes, text.size});
    out_.number(from_.tables.size());
    for (const rtrs_table& table : from_.tables) {
      out_.text(table.name);
      out_.number(table.first_text);
      out_.number(table.text_count);
    }
    out_.number(program_.constant_count);
    out_.number(program_.built_constants.size());
    write_code(program_.constant_code);
    if (plug_in_ != nullptr) return;
    if (patch_ != nullptr) {
      out_.number(patch_->aliases.size());
      for (const auto& [own, compiled] : patch_->aliases) {
        out_.number(own);
        out_.number(compiled);
      }
    }
    out_.number(program_.eval_count);
    write_code(program_.eval_code);
  }

  void write_extensions() {
    out_.number(plug_in_->extensions.size());
    for (const lower::Extension& each : plug_in_->extensions) {
      for (const flow::SymbolId id : {each.hook, each.rules, each.next}) out_.symbol(id);
    }
  }

  const flow::Program& program_;
  const flow::Description from_;
  const lower::PlugInLinks* plug_in_;
  const incremental::PatchLinks* patch_;
  Writer out_;
  std::vector<flow::SymbolId> written_;
};

}  // namespace

std::string whole_program(const flow::Program& program) {
  return FileWriter(program, nullptr, nullptr).write();
}

std::string plug_in(const flow::Program& program, const lower::PlugInLinks& links) {
  return FileWriter(program, &links, nullptr).write();
}

std::string patch(const flow::Program& program, const incremental::PatchLinks& links) {
  return FileWriter(program, nullptr, &links).write();
}

bool is_bytecode(std::string_view start) { return start.starts_with(RTRS_BYTECODE_MAGIC); }

}  // namespace trsc::bytecode
