#include "random/built_ins.h"

#include <gmp.h>

#include <algorithm>
#include <cstring>
#include <map>

namespace random_test {
namespace {

class Integer {
 public:
  explicit Integer(const std::string& digits) { mpz_init_set_str(value_, digits.c_str(), 10); }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;
  ~Integer() { mpz_clear(value_); }

  mpz_ptr get() { return value_; }

  Term term() const {
    std::string digits(mpz_sizeinbase(value_, 10) + 2, '\0');
    digits.resize(std::strlen(mpz_get_str(digits.data(), 10, value_)));
    return call(digits);
  }

 private:
  mpz_t value_;
};

bool is_numeral(const std::string& text) {
  const std::size_t first = text.starts_with('-') ? 1 : 0;
  return text.size() > first && text.find_first_not_of("0123456789", first) == std::string::npos;
}

bool is_integer(const Term& term) { return is_numeral(term->name); }
bool is_string(const Term& term) { return term->name.starts_with('"'); }

Term truth(bool holds) { return call(holds ? "true" : "false"); }
Term string_term(const std::string& text) { return call('"' + text + '"'); }
std::string unquoted(const Term& string) { return string->name.substr(1, string->name.size() - 2); }

// As they are printed. The generator's only escape is \000, and its UTF-8 is well formed.
std::vector<std::string> characters_of(const Term& string) {
  std::vector<std::string> characters;
  for (const char byte : unquoted(string)) {
    const bool in_escape =
        !characters.empty() && characters.back()[0] == '\\' && characters.back().size() < 4;
    if (!in_escape && (static_cast<unsigned char>(byte) & 0xC0U) != 0x80) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

std::string bytes_of(const Term& string) {
  std::string bytes;
  for (const std::string& each : characters_of(string))
    bytes += each[0] == '\\' ? std::string(1, '\0') : each;
  return bytes;
}

Term integer_result(const std::string& name, const Terms& operands) {
  static const std::map<std::string, void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr)> operations = {
      {"int_add", mpz_add},    {"int_sub", mpz_sub},    {"int_mul", mpz_mul},
      {"int_div", mpz_fdiv_q}, {"int_mod", mpz_fdiv_r}, {"int_neg", mpz_sub}};
  Integer a(name == "int_neg" ? "0" : operands.front()->name);
  Integer b(operands.back()->name);
  if (name == "int_lt") return truth(mpz_cmp(a.get(), b.get()) < 0);
  if (name == "int_le") return truth(mpz_cmp(a.get(), b.get()) <= 0);
  if ((name == "int_div" || name == "int_mod") && operands.back()->name == "0") return nullptr;
  operations.at(name)(a.get(), a.get(), b.get());
  return a.term();
}

Term string_result(const std::string& name, const Term& a, const Term& b) {
  if (name == "str_concat") return string_term(unquoted(a) + unquoted(b));
  if (name == "str_lt") return truth(bytes_of(a) < bytes_of(b));
  if (name == "str_length") return call(std::to_string(characters_of(a).size()));
  if (name == "str_to_int") return is_numeral(unquoted(a)) ? Integer(unquoted(a)).term() : nullptr;
  if (name != "str_chars") return nullptr;
  Terms characters;
  for (const std::string& each : characters_of(a)) characters.push_back(string_term(each));
  return list(characters);
}

Term joined(const Term& pieces) {
  if (pieces->kind != Kind::List || !std::ranges::all_of(pieces->arguments, is_string))
    return nullptr;
  std::string text;
  for (const Term& piece : pieces->arguments) text += unquoted(piece);
  return string_term(text);
}

}  // namespace

Term built_in_result(const Term& term) {
  const std::string& name = term->name;
  const Terms& operands = term->arguments;
  if (name == "str_join") return joined(operands[0]);
  if (name == "str_of_int")
    return is_integer(operands[0]) ? string_term(operands[0]->name) : nullptr;
  if (name.starts_with("int_") && std::ranges::all_of(operands, is_integer))
    return integer_result(name, operands);
  if (name.starts_with("str_") && std::ranges::all_of(operands, is_string))
    return string_result(name, operands.front(), operands.back());
  return nullptr;
}

}  // namespace random_test
