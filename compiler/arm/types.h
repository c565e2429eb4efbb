#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "arm/layouts.h"
#include "rules/signature.h"

namespace trsc::arm {

using rules::SymbolId;

/// A set of words, told by what is on top of their terms. The default is the empty set.
class Type {
 public:
  enum Class : std::uint8_t {
    small = 1,
    chunk = 2,  ///< A string in a word.
    list = 4,
    zero = 8,  ///< "No term", as from a primitive that doesn't apply.
    any_term = 16,
  };

  Type() = default;
  Type(Class only) : classes_(only) {}  // NOLINT(google-explicit-constructor)
  /// The terms with this symbol on top. For a wrapper, only those that are words.
  static Type headed_by(SymbolId symbol);

  Type operator|(const Type& other) const;
  Type without(Class excluded) const;
  Type without(SymbolId symbol) const;
  bool operator==(const Type&) const = default;
  bool is_within(const Type& other) const { return (*this | other) == other; }
  const std::vector<SymbolId>& heads() const { return symbols_; }

  bool is_empty() const { return classes_ == 0 && symbols_.empty(); }
  bool has_classes() const { return classes_ != 0; }
  bool may_be(Class wanted) const;
  bool may_have_head(SymbolId symbol) const;
  bool overlaps(const Type& other) const;
  std::optional<SymbolId> only_head() const;
  /// A type without nodes holds only terms that equal nothing but themselves.
  bool may_be_node(const rules::Signature& signature, const Layouts& layouts) const;
  bool may_be_word(const rules::Signature& signature, const Layouts& layouts) const;

  /// For dumps: `any`, or such as `{small nil cons}`.
  std::string text(const std::function<std::string(SymbolId)>& name) const;

 private:
  std::uint8_t classes_ = 0;
  std::vector<SymbolId> symbols_;  // Sorted; none beside any_term.
};

/// What fast code takes each argument and each field to be. Rules and input may break these, so
/// they are checked: an argument when fast code is entered, and a field when its node is built.
struct Expectations {
  using TypeId = std::uint32_t;
  static constexpr TypeId any = 0, small = 1;

  std::vector<Type> types = {Type::any_term, Type::small};
  std::map<SymbolId, std::vector<TypeId>> arguments;  ///< Of the functions that may be fast.
  std::map<SymbolId, TypeId> results;  ///< Of those that write their results into holes.
  std::map<SymbolId, std::vector<TypeId>> fields;  ///< Of the constructors that have any but `any`.

  TypeId add(const Type& type);
  TypeId field(SymbolId symbol, std::size_t index) const;
};

}  // namespace trsc::arm
