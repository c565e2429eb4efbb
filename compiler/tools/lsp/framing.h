#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "tools/lsp/protocol.h"

namespace trsc::lsp {

/// Cuts a stream of bytes into messages, each a `Content-Length` header, a blank line and a body.
/// After bytes that are no header it goes on at the next `Content-Length`.
class Unframer {
 public:
  struct Frame {
    std::string body;
    const char* flaw = nullptr;  ///< If set, there is no body.
  };

  void add(std::string_view bytes);
  /// Nothing until more has been added.
  std::optional<Frame> next();

 private:
  const char* take_header_line(std::string_view line);

  std::string bytes_;
  std::size_t taken_ = 0;
  std::optional<std::size_t> length_;
  bool has_header_ = false;
  bool is_in_body_ = false;
  bool is_lost_ = false;  ///< A flaw has been reported, and no length has followed.
};

std::string framed(const Json& message);

/// False if the reader has gone.
bool write_all(int descriptor, std::string_view bytes);
/// Waits for some bytes. There are none at the end of the stream.
std::string read_some(int descriptor);

}  // namespace trsc::lsp
