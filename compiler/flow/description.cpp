#include "flow/description.h"

#include <utility>

namespace trsc::flow {
namespace {

template <class Container>
unsigned count(const Container& container) {
  return static_cast<unsigned>(container.size());
}

using ProfilePlaces = std::map<std::vector<unsigned>, unsigned>;

/// Equal declarations are kept once: a polymorphic symbol has, for each sort, one and a variant.
unsigned first_profile(const rules::Symbol& symbol, ProfilePlaces& places, Description& out) {
  std::vector<unsigned> sorts;
  for (const rules::Profile& profile : symbol.profiles) {
    sorts.push_back(profile.result);
    sorts.insert(sorts.end(), profile.arguments.begin(), profile.arguments.end());
  }
  const auto [entry, is_new] = places.try_emplace(sorts, count(out.profiles));
  if (is_new) out.profiles.insert(out.profiles.end(), sorts.begin(), sorts.end());
  return entry->second;
}

const rtrs_syntax* describe_syntax(rules::Syntax syntax, Description& out) {
  if (syntax == rules::Syntax{}) return nullptr;
  auto& [own, described] = *out.syntaxes.try_emplace(std::move(syntax)).first;
  described = {own.flags,           own.precedence,   own.first_kind,  own.last_kind,
               own.spacing.c_str(), own.sort.c_str(), own.text.c_str()};
  return &described;
}

void describe_symbols(const Program& program, Description& out) {
  ProfilePlaces places;
  for (const rules::Symbol& symbol : program.signature.symbols) {
    const SymbolId id = count(out.symbols);
    const arm::Immediate word = symbol.arity == 0 ? program.layouts.constant(id)
                                                  : arm::Immediate{program.layouts.kind_of(id), 0};
    out.symbols.push_back({symbol.name.c_str(), symbol.arity,
                           symbol.hidden ? RTRS_SYMBOL_HIDDEN : 0, 0, word.kind, word.payload,
                           first_profile(symbol, places, out), count(symbol.profiles),
                           symbol.is_chain() ? runtime_symbol(symbol.origin.source.value()) : 0,
                           symbol.role, describe_syntax(rules::runtime_syntax(symbol), out)});
  }
  for (const Function& function : program.functions) {
    if (!function.is_loop) out.symbols[function.symbol].entry = function.entry_address;
    if (program.signature.symbols[function.symbol].is_hook)
      out.symbols[function.symbol].flags |= RTRS_SYMBOL_REPLACEABLE;
  }
}

void describe_sorts(const rules::Signature& signature, Description& out) {
  for (const rules::Sort& sort : signature.sorts) {
    out.sorts.push_back(
        {sort.name.c_str(), static_cast<unsigned>(sort.form), sort.first, sort.second});
  }
  for (const auto& [lower, upper] : signature.subsorts)
    out.subsorts.insert(out.subsorts.end(), {lower, upper});
  for (const rules::DeclaredVariable& variable : signature.variables) {
    out.variables.push_back({variable.name.c_str(), variable.sort});
  }
}

rtrs_layout describe_layout(const arm::Layout& layout, std::vector<unsigned>& data) {
  const unsigned symbol = runtime_symbol(layout.symbol);
  const unsigned first = count(data);
  switch (layout.form) {
    case arm::Layout::Form::Enumeration:
      for (const SymbolId member : layout.constants) data.push_back(runtime_symbol(member));
      return {RTRS_ENUMERATION, 0, 0, first, count(layout.constants), 0};
    case arm::Layout::Form::Count:
      return {RTRS_COUNT, symbol, runtime_symbol(layout.constants[0]), 0, 0, 0};
    case arm::Layout::Form::Tuple:
      for (const arm::Range& field : layout.fields)
        data.insert(data.end(), {field.kind, field.bits});
      return {RTRS_TUPLE, symbol, 0, first, count(layout.fields), layout.field_bits()};
    case arm::Layout::Form::Wrapper:
      return {RTRS_WRAPPER, symbol, 0, 0, 0, 0};
    case arm::Layout::Form::Digits:
      break;
  }
  return {RTRS_DIGITS,
          symbol,
          runtime_symbol(layout.constants[0]),
          layout.fields[0].kind,
          layout.digit_position,
          layout.field_bits()};
}

void describe_texts(const Program& program, Description& out) {
  const auto add = [&](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) out.texts.push_back({text.c_str(), text.size()});
  };
  add(program.texts);
  for (const auto& [name, rows] : out.table_rows) {
    out.tables.push_back({name.c_str(), count(out.texts), count(rows)});
    add(rows);
  }
}

}  // namespace

Description::Description(const Program& program, rules::Tables rows) : table_rows(std::move(rows)) {
  const rules::Signature& signature = program.signature;
  describe_symbols(program, *this);
  describe_sorts(signature, *this);
  describe_texts(program, *this);
  for (const arm::Layout& layout : program.layouts.all())
    layouts.push_back(describe_layout(layout, layout_data));
  for (const ReturnAddress& return_address : program.returns)
    returns.push_back({return_address.part, runtime_symbol(return_address.symbol)});

  head.version = RTRS_PROGRAM_VERSION;
  head.flags = (signature.sorted ? RTRS_PROGRAM_SORTED : 0) |
               (signature.integer_sort ? RTRS_PROGRAM_INTEGERS : 0) |
               (signature.string_sort ? RTRS_PROGRAM_STRINGS : 0) |
               (signature.mcrl2_terms ? RTRS_PROGRAM_MCRL2_TERMS : 0);
  head.notation = static_cast<unsigned>(signature.notation);
  head.integer_sort = signature.integer_sort.value_or(0);
  head.string_sort = signature.string_sort.value_or(0);
  head.input_function = signature.input_function ? runtime_symbol(*signature.input_function) : 0;
  head.symbols = symbols.data();
  head.symbol_count = count(symbols);
  head.sorts = sorts.data();
  head.sort_count = count(sorts);
  head.profiles = profiles.data();
  head.subsorts = subsorts.data();
  head.subsort_count = count(signature.subsorts);
  head.variables = variables.data();
  head.variable_count = count(variables);
  head.layouts = layouts.data();
  head.layout_count = count(layouts);
  head.layout_data = layout_data.data();
  head.texts = texts.data();
  head.text_count = count(texts);
  head.tables = tables.data();
  head.table_count = count(tables);
  head.eval_code = program.eval_code.data();
  head.eval_count = program.eval_count;
  head.constant_code = program.constant_code.data();
  head.built_constant_count = count(program.built_constants);
  head.constant_count = program.constant_count;
  head.returns = returns.data();
  head.return_count = count(returns);
  head.extern_count = count(signature.externs);
  head.cache_size = program.cache_size;
  head.memo_account_count = program.memo_account_count;
  head.nursery_slack = program.nursery_slack;
  head.stack_slack = program.stack_slack;
}

}  // namespace trsc::flow
