#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace trsc {

/// Stands for some data: equal digests are taken to mean equal data.
using Digest = std::array<std::uint32_t, 4>;

std::string to_hex(const Digest& digest);

/// Two different series of items of the same types give different digests.
class Digester {
 public:
  Digester& add(std::uint64_t number);
  Digester& add(std::string_view text);
  Digester& add(const Digest& digest);

  Digest finish() const;

 private:
  std::string bytes_;
};

}  // namespace trsc
