#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rules/signature.h"

namespace trsc::readers::mcrl2 {

/// A sort with its aliases unfolded. Equal sorts are equal numbers.
using Type = std::uint32_t;

/// runtime/mcrl2/types.h relies on these being the signature's first sorts. `any` is what is not
/// known, such as the elements of `[]`, and the parameter of a polymorphic operation.
inline constexpr Type any = 0, positive = 1, natural = 2, integer = 3, real = 4;

inline bool is_number(Type type) { return type >= positive && type <= real; }

/// The cost of putting a wider number where a narrower one is wanted. Widening costs 1 a step.
inline constexpr std::uint64_t narrowing = std::uint64_t{1} << 32;

class Types {
 public:
  enum class Form : std::uint8_t { Named, Function, List, FSet, Set, FBag, Bag };

  explicit Types(rules::Signature& signature);

  Type add_named(std::string name);
  Type container(Form form, Type element) { return compound(form, {element}); }
  /// The form that `List`, `Set` and so on name.
  static Form container_named(const std::string& name);
  /// With no arguments, the result itself.
  Type function(std::vector<Type> arguments, Type result);

  Form form(Type type) const { return infos_[type].form; }
  bool is_container(Type type) const { return form(type) >= Form::List; }
  /// A set or a bag, finite or not.
  bool is_collection(Type type) const { return form(type) > Form::List; }
  Type element(Type type) const { return is_container(type) ? infos_[type].parts[0] : any; }
  /// The arguments that it takes before the result is no function.
  std::size_t curried_arity(Type type) const;
  std::vector<Type> arguments(Type type) const;
  Type result(Type type) const;
  /// Cut short if it is long.
  const std::string& name(Type type) const { return infos_[type].name; }
  /// The number of names in it when it is written out.
  std::size_t size(Type type) const { return infos_[type].size; }

  /// The least type that both fit.
  std::optional<Type> join(Type a, Type b);
  std::optional<std::uint64_t> cost(Type actual, Type wanted) const;
  /// What `any` in `pattern` stands for if that is to be `actual`.
  Type parameter(Type pattern, Type actual) const;
  Type instantiate(Type pattern, Type parameter);

  /// The signature's sort, which is added on first use. Functions are curried there.
  rules::SortId sort(Type type);

 private:
  struct Info {
    Form form = Form::Named;
    std::string name;
    std::vector<Type>
        parts;  ///< A container's elements, or a function's arguments and then result.
    std::size_t size = 1;
    std::optional<rules::SortId> sort;
  };

  Type compound(Form form, std::vector<Type> parts);
  /// The least form that both have, if they have equally many parts.
  std::optional<Form> common_form(Type a, Type b) const;

  rules::Signature& signature_;
  std::deque<Info> infos_;
  std::map<std::pair<Form, std::vector<Type>>, Type> compounds_;
};

}  // namespace trsc::readers::mcrl2
