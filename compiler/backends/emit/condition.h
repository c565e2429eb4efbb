#pragma once

#include <string>

namespace trsc::emit {

/// A C condition with its opposite, so that a jump may be written on either: `a == b` and `a != b`.
struct Condition {
  std::string holds, fails;

  /// Of a call, or another expression that binds as tightly.
  static Condition of(const std::string& call) { return {call, '!' + call}; }
  static Condition constant(bool value) { return {value ? "1" : "0", value ? "0" : "1"}; }
  static Condition same(const std::string& a, const std::string& b) {
    return {a + " == " + b, a + " != " + b};
  }

  Condition opposite() const { return {fails, holds}; }
  Condition likely() const {
    return {"RTRS_LIKELY(" + holds + ')', "RTRS_UNLIKELY(" + fails + ')'};
  }
  Condition unlikely() const { return opposite().likely().opposite(); }
  /// Neither may be the opposite of another `both`, since no brackets are added.
  Condition both(const Condition& next) const {
    return {holds + " && " + next.holds, fails + " || " + next.fails};
  }
};

}  // namespace trsc::emit
