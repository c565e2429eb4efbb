#include "arm/types.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

namespace trsc::arm {
namespace {

// Keeps the lattice shallow, and the test for a type short.
constexpr std::size_t most_symbols = 32;

}  // namespace

Type Type::headed_by(SymbolId symbol) {
  Type type;
  type.symbols_ = {symbol};
  return type;
}

std::string Type::text(const std::function<std::string(SymbolId)>& name) const {
  if (may_be(any_term)) return "any";
  std::vector<std::string> members;
  if (may_be(small)) members.emplace_back("small");
  if (may_be(chunk)) members.emplace_back("chunk");
  if (may_be(list)) members.emplace_back("list");
  std::ranges::transform(symbols_, std::back_inserter(members), name);
  return fmt::format("{{{}}}", fmt::join(members, " "));
}

Type Type::operator|(const Type& other) const {
  Type both;
  both.classes_ = classes_ | other.classes_;
  std::ranges::set_union(symbols_, other.symbols_, std::back_inserter(both.symbols_));
  if ((both.classes_ & any_term) != 0 || both.symbols_.size() > most_symbols) {
    both.classes_ = any_term | (both.classes_ & zero);
    both.symbols_.clear();
  }
  return both;
}

Type Type::without(Class excluded) const {
  Type rest = *this;
  rest.classes_ &= ~excluded;
  return rest;
}

Type Type::without(SymbolId symbol) const {
  Type rest = *this;
  std::erase(rest.symbols_, symbol);
  return rest;
}

bool Type::may_be(Class wanted) const {
  return (classes_ & (wanted == zero ? zero : wanted | any_term)) != 0;
}

bool Type::may_have_head(SymbolId symbol) const {
  return may_be(any_term) || std::ranges::binary_search(symbols_, symbol);
}

bool Type::overlaps(const Type& other) const {
  return (classes_ & other.classes_) != 0 ||
         (may_be(any_term) && !other.without(zero).is_empty()) ||
         (other.may_be(any_term) && !without(zero).is_empty()) ||
         std::ranges::any_of(symbols_, [&](SymbolId each) { return other.may_have_head(each); });
}

std::optional<SymbolId> Type::only_head() const {
  return classes_ == 0 && symbols_.size() == 1 ? std::optional(symbols_[0]) : std::nullopt;
}

bool Type::may_be_node(const rules::Signature& signature, const Layouts& layouts) const {
  return may_be(list) || std::ranges::any_of(symbols_, [&](SymbolId each) {
           return signature.symbols[each].arity > 0 && layouts.wrapper_kind_of(each) == 0;
         });
}

bool Type::may_be_word(const rules::Signature& signature, const Layouts& layouts) const {
  return (classes_ & ~list) != 0 || std::ranges::any_of(symbols_, [&](SymbolId each) {
           return signature.symbols[each].arity == 0 || layouts.kind_of(each) != 0;
         });
}

Expectations::TypeId Expectations::add(const Type& type) {
  const auto id = static_cast<TypeId>(std::ranges::find(types, type) - types.begin());
  if (id == types.size()) types.push_back(type);
  return id;
}

Expectations::TypeId Expectations::field(SymbolId symbol, std::size_t index) const {
  const auto found = fields.find(symbol);
  return found == fields.end() ? any : found->second[index];
}

}  // namespace trsc::arm
