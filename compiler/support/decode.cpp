#include "support/decode.h"

#include <array>

#include "support/utf8.h"

namespace trsc {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t width;
  bool big_endian;
};

// UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
constexpr std::array<Encoding, 4> wide_encodings{{{"\xFF\xFE\0\0"sv, 4, false},
                                                  {"\0\0\xFE\xFF"sv, 4, true},
                                                  {"\xFF\xFE"sv, 2, false},
                                                  {"\xFE\xFF"sv, 2, true}}};
constexpr char32_t replacement = 0xFFFD;

char32_t unit_at(std::string_view bytes, std::size_t at, const Encoding& encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    const std::size_t index = encoding.big_endian ? i : encoding.width - 1 - i;
    unit = unit << 8 | static_cast<unsigned char>(bytes[at + index]);
  }
  return unit;
}

/// Whether most of the first units are ASCII in this encoding.
bool looks_like(std::string_view bytes, const Encoding& encoding) {
  const std::string_view start = bytes.substr(0, 4096);
  std::size_t ascii = 0;
  for (std::size_t at = 0; at + encoding.width <= start.size(); at += encoding.width) {
    const char32_t unit = unit_at(start, at, encoding);
    if (unit > 0 && unit < 0x80) ++ascii;
  }
  return ascii * 2 > start.size() / encoding.width;
}

std::string from_wide(std::string_view bytes, const Encoding& encoding) {
  std::string text;
  std::size_t at = 0;
  for (; at + encoding.width <= bytes.size(); at += encoding.width) {
    char32_t code = unit_at(bytes, at, encoding);
    if (encoding.width == 2 && code >> 10 == 0xD800 >> 10 && at + 4 <= bytes.size()) {
      const char32_t low = unit_at(bytes, at + 2, encoding);
      if (low >> 10 == 0xDC00 >> 10) {
        code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
        at += 2;
      }
    }
    utf8::append(text, code > 0x10FFFF || code >> 11 == 0xD800 >> 11 ? replacement : code);
  }
  if (at < bytes.size()) utf8::append(text, replacement);
  return text;
}

std::string from_narrow(std::string_view bytes) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  while (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());
  if (bytes.ends_with('\x1A')) bytes.remove_suffix(1);  // DOS's end-of-file mark.
  std::string text;
  text.reserve(bytes.size());
  const char* const end = bytes.data() + bytes.size();
  for (const char* at = bytes.data(); at != end;) {
    const char* const start = at;
    while (at != end && *at != '\r' && static_cast<unsigned char>(*at) < 0x80) ++at;
    text.append(start, at);
    if (at == end) break;
    if (*at == '\r') {
      const char* after = at;
      while (after != end && *after == '\r') ++after;
      // Returns before a line feed are part of it; others end a line each.
      if (after == end || *after != '\n') text.append(static_cast<std::size_t>(after - at), '\n');
      at = after;
    } else if (const utf8::Character next = utf8::first({at, end}); next.length > 0) {
      text.append(at, next.length);
      at += next.length;
    } else {
      utf8::append(text, static_cast<unsigned char>(*at++));
    }
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  for (const Encoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) return from_narrow(from_wide(bytes, encoding));
  }
  for (const Encoding& encoding : wide_encodings) {
    if (looks_like(bytes, encoding)) return from_narrow(from_wide(bytes, encoding));
  }
  return from_narrow(bytes);
}

}  // namespace trsc
