#include "values/unicode.h"

int rtrs_is_character(unsigned long code) {
  return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

size_t rtrs_decode_utf8(const char *bytes, size_t size, unsigned long *code) {
  static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char lead = (unsigned char)bytes[0];
  const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  size_t i;
  *code = lead;
  if (lead < 0x80) return 1;
  if (lead < 0xC0 || lead > 0xF4 || length > size) return 0;
  *code = lead & 0x7FU >> length;
  for (i = 1; i < length; ++i) {
    if (!RTRS_IS_CONTINUATION(bytes[i])) return 0;
    *code = *code << 6 | ((unsigned char)bytes[i] & 0x3FU);
  }
  return *code >= least[length] && rtrs_is_character(*code) ? length : 0;
}

size_t rtrs_encode_utf8(unsigned long code, char *bytes) {
  static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
  const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  size_t i;
  for (i = length - 1; i > 0; --i, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
  bytes[0] = (char)(leads[length] | code);
  return length;
}

int rtrs_is_space(unsigned long code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200B) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x2060 ||
         code == 0x3000 || code == 0xFEFF;
}

int rtrs_is_name_character(unsigned long code) {
  /* The blocks of punctuation and symbols. All else beyond ASCII passes for a letter. */
  static const unsigned long others[][2] = {
      {0x80, 0xA9},     {0xAB, 0xB4},     {0xB6, 0xB9},     {0xBB, 0xBF},     {0xD7, 0xD7},
      {0xF7, 0xF7},     {0x1680, 0x1680}, {0x2000, 0x200B}, {0x200E, 0x206F}, {0x20A0, 0x20CF},
      {0x2190, 0x2BFF}, {0x2E00, 0x2E7F}, {0x3000, 0x3004}, {0x3008, 0x3020}, {0xFE10, 0xFE1F},
      {0xFE30, 0xFE6F}, {0xFEFF, 0xFF0F}, {0xFF1A, 0xFF20}, {0xFFF0, 0xFFFF}, {0x1F000, 0x1FAFF}};
  size_t i;
  if (code < 0x80) {
    return (code | 0x20) - 'a' < 26 || code - '0' < 10 || code == '_' || code == '\'';
  }
  for (i = 0; i < sizeof others / sizeof *others && others[i][0] <= code; ++i) {
    if (code <= others[i][1]) return 0;
  }
  return 1;
}
