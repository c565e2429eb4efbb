#include "backends/emit/names.h"

#include <fmt/format.h>

#include <unordered_map>
#include <unordered_set>

#include "backends/emit/c_text.h"
#include "flow/description.h"

namespace trsc::emit {
namespace {

constexpr std::size_t longest_stem = 32;
constexpr std::size_t longest_operator = 6;

/// The name's ASCII letters and digits, with one underscore for each gap.
std::string stem_of(std::string_view name) {
  std::string stem;
  for (const char c : name.substr(0, longest_stem)) {
    if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')) {
      stem += c;
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (stem.ends_with('_')) stem.pop_back();
  if (!stem.empty()) return stem;
  // An operator is spelt out: `_<=_` is `lt_eq`.
  static const std::map<char, const char*> words = {
      {'+', "plus"},  {'-', "minus"}, {'*', "star"},  {'/', "slash"}, {'<', "lt"},  {'>', "gt"},
      {'=', "eq"},    {'!', "bang"},  {'&', "amp"},   {'|', "bar"},   {'^', "hat"}, {'.', "dot"},
      {',', "comma"}, {';', "semi"},  {':', "colon"}, {'#', "hash"}};
  for (const char c : name.substr(0, longest_operator)) {
    if (words.contains(c)) stem += (stem.empty() ? "" : "_") + std::string(words.at(c));
  }
  return stem.empty() ? "op" : stem;
}

class UniqueNames {
 public:
  std::string take(const std::string& stem) {
    std::string name = stem;
    while (!taken_.insert(name).second) name = fmt::format("{}_{}", stem, ++repeats_[stem]);
    return name;
  }

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::size_t> repeats_;
};

template <class Define>
std::string enumeration(std::string_view title, const std::set<std::uint32_t>& members,
                        const Define& define) {
  if (members.empty()) return "";
  std::vector<std::string> entries;
  for (const std::uint32_t member : members) entries.push_back(define(member) + ',');
  entries.back().pop_back();
  return fmt::format("/* {} */\nenum {{\n{}}};\n", title, filled_lines(entries));
}

}  // namespace

Names::Names(const flow::Program& program) : program_(program) {
  UniqueNames symbols;
  for (const rules::Symbol& symbol : program.signature.symbols)
    symbols_.push_back(symbols.take(stem_of(symbol.name)));
  for (const flow::Function& function : program.functions) {
    const std::string& own = symbols_[function.symbol];
    functions_.push_back(function.is_loop ? symbols.take(own + "_loop") : own);
  }
  UniqueNames returns;
  returns_.resize(program.returns.size());
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    if (program.functions[i].is_leaf)
      returns_[program.functions[i].entry_address - RTRS_FIRST_RETURN] =
          returns.take("R_" + functions_[i]);
    for_each_instruction(program.functions[i], [&](const flow::Instruction& each) {
      if (each.return_address != 0)
        returns_[each.return_address - RTRS_FIRST_RETURN] = returns.take("R_" + functions_[i]);
    });
  }
}

std::string Names::symbol(flow::SymbolId symbol) const {
  used_symbols_.insert(symbol);
  return "S_" + symbols_[symbol];
}

std::string Names::constant(flow::SymbolId symbol) const {
  used_constants_.insert(symbol);
  return "C_" + symbols_[symbol];
}

std::string Names::kind(unsigned kind) const {
  if (kind == RTRS_CONSTANT_KIND) return "RTRS_CONSTANT_KIND";
  used_kinds_.insert(kind);
  const arm::Layout& layout = program_.layouts.at(kind);
  const bool is_enumeration = layout.form == arm::Layout::Form::Enumeration;
  return "K_" + symbols_[is_enumeration ? layout.constants[0] : layout.symbol];
}

const std::string& Names::return_address(std::uint32_t return_address) const {
  used_returns_.insert(return_address);
  return returns_[return_address - RTRS_FIRST_RETURN];
}

std::string Names::label(std::uint32_t function, std::string_view place) const {
  const std::string& name = functions_[function];
  return fmt::format("{}{}__{}", name[0] <= '9' ? "_" : "", name, place);
}

std::string Names::type_test(flow::TypeId type) const {
  used_type_tests_.insert(type);
  if (type == arm::Expectations::small) return "trsc_is_small";
  const std::vector<flow::SymbolId>& heads = program_.expectations.types[type].heads();
  return fmt::format("trsc_is_{}_type{}", heads.empty() ? "built_in" : symbols_[heads.back()],
                     type);
}

std::string Names::primitive(std::uint32_t index) const {
  return fmt::format("rtrs_primitive_{}", program_.primitives[index]->name);
}

std::string Names::definitions() const {
  std::string constants;
  for (const flow::SymbolId id : used_constants_) {
    const arm::Immediate word = program_.layouts.constant(id);
    constants +=
        fmt::format("#define C_{} RTRS_IMMEDIATE({}, {})\n", symbols_[id], kind(word.kind),
                    word.kind == RTRS_CONSTANT_KIND ? symbol(id) : std::to_string(word.payload));
  }
  const auto define = [](const std::string& name, unsigned number) {
    return fmt::format("{} = {}", name, number);
  };
  return enumeration(
             "Symbols.", used_symbols_,
             [&](flow::SymbolId id) { return define(symbol(id), flow::runtime_symbol(id)); }) +
         enumeration("The kinds of terms that are stored in a word.", used_kinds_,
                     [&](unsigned each) { return define(kind(each), each); }) +
         enumeration("Return addresses: the places where a function starts or resumes.",
                     used_returns_,
                     [&](std::uint32_t each) { return define(return_address(each), each); }) +
         constants;
}

}  // namespace trsc::emit
