#include "incremental/patch.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "incremental/code_digests.h"

namespace trsc::incremental {
namespace {

using rules::SymbolId;

/// Finds the program's symbol for each of the base's, and adds one where there is none.
class Counterparts {
 public:
  Counterparts(rules::Signature& signature, std::vector<SymbolKey>& keys, const Manifest& base)
      : signature_(signature), keys_(keys), base_(base) {
    for (SymbolId id = 0; id < keys.size(); ++id) by_key_.emplace(keys[id], id);
  }

  /// Ask only once for each, so that no two get the same.
  SymbolId take(SymbolId in_base) {
    const Manifest::Symbol& wanted = base_.symbols[in_base];
    const auto found = by_key_.extract(wanted.key);
    if (found && signature_.symbols[found.mapped()].arity == wanted.arity) return found.mapped();
    keys_.push_back(wanted.key);
    return signature_.add_hidden("(gone)", wanted.arity);
  }

 private:
  rules::Signature& signature_;
  std::vector<SymbolKey>& keys_;
  const Manifest& base_;
  std::unordered_map<SymbolKey, SymbolId> by_key_;
};

std::vector<SymbolId> number_as_in_base(rules::Signature& signature, std::vector<SymbolKey>& keys,
                                        const Manifest& base) {
  Counterparts counterparts(signature, keys, base);
  std::vector<std::optional<SymbolId>> numbers(keys.size());
  auto next = static_cast<SymbolId>(base.symbols.size());
  for (SymbolId number = 0; number < next; ++number) {
    const SymbolId id = counterparts.take(number);
    numbers.resize(keys.size());
    numbers[id] = number;
  }
  std::vector<SymbolId> stored;
  stored.reserve(numbers.size());
  for (const std::optional<SymbolId> number : numbers) stored.push_back(number ? *number : next++);
  return stored;
}

/// Two symbols with one key could have changed places since the layouts were adopted.
bool has_layouts_of(const flow::Program& program, const std::vector<SymbolId>& stored,
                    const Manifest& base) {
  const auto is_same = [&](SymbolId own, SymbolId in_base) { return stored[own] == in_base; };
  return std::ranges::equal(
      program.layouts.all(), base.layouts, [&](const arm::Layout& own, const arm::Layout& other) {
        return (own.form == arm::Layout::Form::Enumeration || is_same(own.symbol, other.symbol)) &&
               std::ranges::equal(own.constants, other.constants, is_same);
      });
}

bool keeps_assumptions(const flow::Program& program, const Manifest& base) {
  const bool builds_unchecked = program.signature.input_function ||
                                !std::ranges::all_of(program.primitives, &arm::Primitive::is_pure);
  return !(base.has_typed_fields && builds_unchecked) &&
         (base.has_suspensions || !program.has_suspensions());
}

/// Whether it calls something that is not borrowed, without looking whether that is replaced.
bool relies_on_patch(const flow::Program& program, const flow::Function& caller,
                     const std::vector<bool>& is_borrowed) {
  bool relies = false;
  for_each_instruction(caller, [&](const flow::Instruction& each) {
    if (each.op != flow::Op::CallLeaf) return;
    const flow::Function& callee = program.functions[each.value];
    relies = relies || (!is_borrowed[callee.symbol] && !looks_for_replacement(caller, callee));
  });
  return relies;
}

}  // namespace

bool adopt_layouts(arm::Program& program, std::vector<SymbolKey>& keys, const Manifest& base) {
  Counterparts counterparts(program.signature, keys, base);
  bool suits = true;
  const auto take = [&](SymbolId& symbol, const arm::Layout& layout) {
    symbol = counterparts.take(symbol);
    suits = suits && arm::may_have_layout(program, symbol, layout.form);
  };
  for (arm::Layout layout : base.layouts) {
    if (layout.form != arm::Layout::Form::Enumeration) take(layout.symbol, layout);
    for (SymbolId& constant : layout.constants) take(constant, layout);
    program.layouts.add(std::move(layout));
  }
  program.has_fixed_layouts = true;
  return suits;
}

std::optional<PatchLinks> link_to_base(flow::Program& program, std::vector<SymbolKey> keys,
                                       const Manifest& base) {
  add_later_keys(program.signature, keys);
  PatchLinks links{number_as_in_base(program.signature, keys, base)};
  if (!keeps_assumptions(program, base) || !has_layouts_of(program, links.stored_numbers, base))
    return std::nullopt;
  const CodeDigests digests(program, links.stored_numbers);
  for (const SymbolId number : links.stored_numbers) {
    const std::optional<Digest>& own = digests.functions[links.is_borrowed.size()];
    links.is_borrowed.push_back(own && number < base.symbols.size() &&
                                own == base.symbols[number].code);
  }
  for (const flow::Function& function : program.functions) {  // Leaves come after their callees.
    if (relies_on_patch(program, function, links.is_borrowed))
      links.is_borrowed[function.symbol] = false;
  }
  std::map<Digest, unsigned> by_value;
  for (unsigned i = 0; i < digests.constants.size(); ++i) by_value[digests.constants[i]] = i;
  for (unsigned i = 0; i < base.constants.size(); ++i) {
    if (const auto own = by_value.find(base.constants[i]); own != by_value.end())
      links.aliases.emplace_back(own->second, i);
  }
  return links;
}

}  // namespace trsc::incremental
