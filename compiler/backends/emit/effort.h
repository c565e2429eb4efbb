#pragma once

#include <cstddef>
#include <string>

namespace trsc::emit {

/// gcc takes three times as long at -O2 as at -O1, for code that is a quarter faster. So a very
/// large program gets -O2 only for its first functions, which are those that the others call.
class Effort {
 public:
  explicit Effort(std::string& out, std::size_t spent_elsewhere = 0)
      : out_(out), spent_(spent_elsewhere) {}

  /// Comes before a C function of this size, as flow::size_of counts it.
  void spend(std::size_t size);
  /// Comes after the last one.
  void finish();

 private:
  std::string& out_;
  std::size_t spent_;
  bool is_lowered_ = false;
};

}  // namespace trsc::emit
