#include "tools/lsp/framing.h"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <charconv>
#include <utility>

namespace trsc::lsp {
namespace {

constexpr std::size_t longest_body = std::size_t{256} << 20;
constexpr std::size_t longest_header_line = 4096;
constexpr std::string_view length_field = "content-length:";

bool is_field(std::string_view line) {
  const std::size_t colon = line.find(':');
  return colon != std::string_view::npos &&
         std::ranges::all_of(line.substr(0, colon),
                             [](unsigned char c) { return std::isalnum(c) != 0 || c == '-'; });
}

/// Whether a call that has failed is worth repeating. A client may hand over a descriptor that does
/// not block.
bool wait_to_repeat(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (poll(&wanted, 1, -1) >= 0 || errno == EINTR));
}

}  // namespace

void Unframer::add(std::string_view bytes) {
  bytes_.erase(0, std::exchange(taken_, 0));
  bytes_ += bytes;
}

std::optional<Unframer::Frame> Unframer::next() {
  while (true) {
    const std::string_view rest = std::string_view(bytes_).substr(taken_);
    if (is_in_body_) {
      if (rest.size() < *length_) return std::nullopt;
      taken_ += *length_;
      is_in_body_ = has_header_ = false;
      return Frame{std::string(rest.substr(0, *std::exchange(length_, std::nullopt)))};
    }
    const std::size_t end = rest.find('\n');
    const char* flaw = nullptr;
    if (end != std::string_view::npos) {
      taken_ += end + 1;
      flaw = take_header_line(rest.substr(0, end));
    } else if (rest.size() > longest_header_line) {
      taken_ += rest.size() - longest_header_line / 2;  // A header may have begun at its end.
      flaw = "a header's line is too long";
    } else {
      return std::nullopt;
    }
    const bool is_news = flaw != nullptr && !is_lost_;
    is_lost_ = (is_lost_ || flaw != nullptr) && !length_;
    if (is_news) return Frame{{}, flaw};
  }
}

const char* Unframer::take_header_line(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (line.empty()) {
    is_in_body_ = length_.has_value();
    return std::exchange(has_header_, false) && !length_ ? "a header has no Content-Length"
                                                         : nullptr;
  }
  has_header_ = true;
  const auto* const field =
      std::find_end(line.begin(), line.end(), length_field.begin(), length_field.end(),
                    [](unsigned char a, char b) { return std::tolower(a) == b; });
  if (field == line.end())
    return is_field(line) ? nullptr : "expected a header with Content-Length";
  const char* digits = field + length_field.size();
  while (digits != line.end() && *digits == ' ') ++digits;
  std::size_t length = 0;
  const auto [after, error] = std::from_chars(digits, line.end(), length);
  length_.reset();
  if (error != std::errc() || std::any_of(after, line.end(), [](char c) { return c != ' '; }))
    return "Content-Length is no number";
  if (length > longest_body) return "a message is larger than the limit of 256 MiB";
  length_ = length;
  return field == line.begin() ? nullptr : "stray bytes come before a header";
}

std::string framed(const Json& message) {
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !wait_to_repeat(descriptor, POLLOUT)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

std::string read_some(int descriptor) {
  std::array<char, 1 << 16> block;
  while (true) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count >= 0) return {block.data(), static_cast<std::size_t>(count)};
    if (!wait_to_repeat(descriptor, POLLIN)) return {};
  }
}

}  // namespace trsc::lsp
