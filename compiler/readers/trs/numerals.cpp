#include "readers/trs/numerals.h"

#include <fmt/format.h>
#include <gmp.h>

#include <cstring>

#include "readers/syntax/scanner.h"
#include "rules/names.h"

namespace trsc::readers::trs {

std::optional<std::string> decimal_numeral(std::string_view name, Place place) {
  if (name.empty() || name[0] < '0' || name[0] > '9') return std::nullopt;
  const int base = name.starts_with("0x") ? 16 : name.starts_with("0b") ? 2 : 10;
  std::string digits(name.substr(base == 10 ? 0 : 2));
  std::erase(digits, '_');
  if (base == 10) return rules::is_numeral(digits) ? std::optional(digits) : std::nullopt;
  mpz_t value;
  const bool is_valid = mpz_init_set_str(value, digits.c_str(), base) == 0;
  std::string decimal(is_valid ? mpz_sizeinbase(value, 10) + 1 : 0, '\0');
  if (is_valid) decimal.resize(std::strlen(mpz_get_str(decimal.data(), 10, value)));
  mpz_clear(value);
  if (is_valid) return decimal;
  throw syntax::SyntaxError(
      place, fmt::format("after '{}' come only the digits {}; a symbol of this name is written "
                         "between bars",
                         name.substr(0, 2), base == 2 ? "0 and 1" : "0 to 9 and a to f"));
}

}  // namespace trsc::readers::trs
