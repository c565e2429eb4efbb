#include "support/digest.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/uuid/name_generator_sha1.hpp>

namespace trsc {

std::string to_hex(const Digest& digest) { return fmt::format("{:08x}", fmt::join(digest, "")); }

Digester& Digester::add(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes_ += static_cast<char>(number | 0x80);
  bytes_ += static_cast<char>(number);
  return *this;
}

Digester& Digester::add(std::string_view text) {
  add(text.size()).bytes_ += text;
  return *this;
}

Digester& Digester::add(const Digest& digest) {
  for (const std::uint32_t part : digest) add(part);
  return *this;
}

// A UUID by name is Boost's public way to SHA-1.
Digest Digester::finish() const {
  const boost::uuids::uuid id =
      boost::uuids::name_generator_sha1(boost::uuids::uuid{})(bytes_.data(), bytes_.size());
  Digest digest{};
  std::size_t index = 0;
  for (const std::uint32_t byte : id) {
    digest.at(index / 4) = digest.at(index / 4) << 8 | byte;
    ++index;
  }
  return digest;
}

}  // namespace trsc
