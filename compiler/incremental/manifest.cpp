#include "incremental/manifest.h"

#include <numeric>
#include <stdexcept>
#include <type_traits>

#include "incremental/code_digests.h"

namespace trsc::incremental {
namespace {

/// Visits each number of a manifest in turn. `Word` writes one, or replaces it by what it reads.
template <class Word>
class Transfer {
 public:
  explicit Transfer(Word word) : word_(word) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (visit(fields), ...);
  }

 private:
  template <class Number>
  requires std::is_scalar_v<Number>
  void visit(Number& number) {
    number = static_cast<Number>(word_(static_cast<std::uint32_t>(number)));
  }

  void visit(SymbolKey& key) {
    const SymbolKey high = word_(static_cast<std::uint32_t>(key >> 32));
    key = high << 32 | word_(static_cast<std::uint32_t>(key));
  }

  template <class Item>
  void visit(std::vector<Item>& items) {
    items.resize(word_(static_cast<std::uint32_t>(items.size())));
    for (Item& item : items) visit(item);
  }

  void visit(std::optional<Digest>& digest) {
    if (word_(digest ? 1 : 0) != 0) visit(*(digest = digest.value_or(Digest{})));
  }

  void visit(Digest& digest) { (*this)(digest[0], digest[1], digest[2], digest[3]); }
  void visit(arm::Range& range) { (*this)(range.kind, range.bits); }
  void visit(Manifest::Symbol& symbol) { (*this)(symbol.key, symbol.arity, symbol.code); }
  void visit(arm::Layout& layout) {
    (*this)(layout.form, layout.symbol, layout.constants, layout.fields, layout.digit_position);
  }
  void visit(Manifest& all) {
    (*this)(all.symbols, all.layouts, all.constants, all.has_typed_fields, all.has_suspensions);
  }

  Word word_;
};

}  // namespace

Manifest manifest_of(const flow::Program& program, std::vector<SymbolKey> keys) {
  add_later_keys(program.signature, keys);
  std::vector<flow::SymbolId> own_numbers(keys.size());
  std::iota(own_numbers.begin(), own_numbers.end(), 0);
  CodeDigests digests(program, own_numbers);
  Manifest manifest{{},
                    program.layouts.all(),
                    std::move(digests.constants),
                    !program.expectations.fields.empty(),
                    program.has_suspensions()};
  for (const flow::SymbolId id : own_numbers)
    manifest.symbols.push_back(
        {keys[id], program.signature.symbols[id].arity, digests.functions[id]});
  return manifest;
}

std::vector<std::uint32_t> to_words(Manifest manifest) {
  std::vector<std::uint32_t> words;
  Transfer([&](std::uint32_t word) { return words.emplace_back(word); })(manifest);
  return words;
}

Manifest from_words(std::span<const std::uint32_t> words) {
  Manifest manifest;
  std::size_t next = 0;
  Transfer([&](std::uint32_t /*unread*/) {
    if (next == words.size()) throw std::logic_error("a manifest is cut short");
    return words[next++];
  })(manifest);
  return manifest;
}

}  // namespace trsc::incremental
