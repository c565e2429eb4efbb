#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "mcrl2/algebra.h"
#include "rules/signature.h"

namespace trsc::readers::mcrl2 {

/// See runtime/mcrl2/algebra.h, which this wraps. The signature's first sorts are these.
using Type = rtrs_type;
inline constexpr Type any = TYPE_ANY, positive = TYPE_POS, natural = TYPE_NAT, integer = TYPE_INT,
                      real = integer + 1;

inline bool is_number(Type type) { return type >= positive && type <= real; }

/// The cost of putting a wider number where a narrower one is wanted. Widening costs 1 a step.
inline constexpr std::uint64_t narrowing = std::uint64_t{1} << 32;

class Types {
 public:
  enum class Form : std::uint8_t { Named, Function, List = FORM_LIST, FSet, Set, FBag, Bag };

  explicit Types(rules::Signature& signature);
  Types(const Types&) = delete;
  Types& operator=(const Types&) = delete;
  ~Types();

  Type add_named(std::string name);
  Type container(Form form, Type element);
  /// The form that `List`, `Set` and so on name.
  static Form container_named(const std::string& name);
  /// With no arguments, the result itself.
  Type function(const std::vector<Type>& arguments, Type result);

  Form form(Type type) const;
  bool is_container(Type type) const { return form(type) >= Form::List; }
  /// A set or a bag, finite or not.
  bool is_collection(Type type) const { return form(type) > Form::List; }
  Type element(Type type) const { return is_container(type) ? shape(type).first : any; }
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
  Type parameter(Type pattern, Type actual) const {
    return rtrs_parameter_in(&algebra_, pattern, actual);
  }
  Type instantiate(Type pattern, Type parameter);

  /// The signature's sort, which is added on first use. Functions are curried there.
  rules::SortId sort(Type type);

 private:
  struct Info {
    std::string name;
    std::size_t size = 1;
    std::optional<rules::SortId> sort;
  };

  const rtrs_type_info& shape(Type type) const { return algebra_.infos[type]; }
  /// Gives `made`, after adding an Info for each type that is new in `algebra_`.
  Type described(Type made);

  rules::Signature& signature_;
  rtrs_types algebra_;
  std::deque<Info> infos_;
};

}  // namespace trsc::readers::mcrl2
