// The runtime's primitives, called as generated code calls them. GMP's mpz layer is the oracle.
#include "values/values.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rtrs/code.h"
#include "text/printer.h"
#include "text/reader.h"

namespace {

using Number = mpz_class;
using Answer = std::optional<Number>;

class Values : public testing::Test {
 protected:
  void SetUp() override {
    program_.version = RTRS_PROGRAM_VERSION;
    program_.flags = RTRS_PROGRAM_INTEGERS | RTRS_PROGRAM_STRINGS;
    std::array<char, RTRS_MESSAGE_SIZE> message{};
    ASSERT_EQ(rtrs_create_engine(&program_, &e_, message.data()), RTRS_FAULT_NONE);
    m_ = &e_->machine;
  }
  void TearDown() override { rtrs_destroy_engine(e_); }

  rtrs_fault protect(std::function<void()> action) {
    return rtrs_protect(
        e_, [](rtrs_engine*, void* data) { (*static_cast<std::function<void()>*>(data))(); },
        &action);
  }

  rtrs_word integer(const Number& number) {
    const std::string digits = number.get_str();
    return rtrs_integer_from_text(e_, digits.data(), digits.size());
  }

  rtrs_word string(const std::string& text) {
    return rtrs_string_from_bytes(e_, text.data(), text.size());
  }

  std::string text(rtrs_word term, std::size_t budget = 0) {
    if (term == 0) return "stuck";
    rtrs_output out{};
    budget > 0 ? rtrs_print_elided(e_, &out, term, budget) : rtrs_print_term(e_, &out, term);
    return rtrs_output_string(e_, &out);
  }

  void expect_integer(rtrs_word result, const Answer& expected, const char* operation) {
    ASSERT_EQ(text(result), expected ? expected->get_str() : "stuck") << operation;
    if (!expected) return;
    const rtrs_word literal = integer(*expected);
    EXPECT_TRUE(RTRS_EQUAL(m_, result, literal)) << operation << " gave a second form";
  }

  rtrs_program program_{};
  rtrs_engine* e_ = nullptr;
  rtrs_machine* m_ = nullptr;
};

// Both sides of each boundary between forms and fast paths, and some longer numbers.
std::vector<Number> samples() {
  std::vector<Number> numbers = {0, 1, 2, 3, 12};
  for (const unsigned bits : {14, 28, 29, 30, 32, 60, 61, 63, 64, 128, 256}) {
    for (const int offset : {-1, 0, 1}) numbers.emplace_back((Number(1) << bits) + offset);
  }
  gmp_randclass random(gmp_randinit_default);
  for (const unsigned bits : {50, 100, 700}) numbers.emplace_back(random.get_z_bits(bits) << 70);
  for (std::size_t i = numbers.size(); i-- > 1;) numbers.emplace_back(-numbers[i]);
  return numbers;
}

Answer divided(void (*divide)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Number& a, const Number& b) {
  if (b == 0) return std::nullopt;
  Number result;
  divide(result.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  return result;
}

#define CHECK(name, expected, ...)                                         \
  expect_integer(rtrs_primitive_##name(m_, __VA_ARGS__), expected, #name); \
  expect_integer((rtrs_primitive_##name)(m_, __VA_ARGS__), expected, #name)

TEST_F(Values, BinaryOperationsAgreeWithMpz) {
  const auto check = [&](const Number& x, const Number& y) {
    const rtrs_word a = integer(x), b = integer(y), yes = RTRS_SMALL(1), no = RTRS_SMALL(0);
    CHECK(int_add, Number(x + y), a, b);
    CHECK(int_sub, Number(x - y), a, b);
    CHECK(int_mul, Number(x * y), a, b);
    CHECK(int_div, divided(mpz_fdiv_q, x, y), a, b);
    CHECK(int_mod, divided(mpz_fdiv_r, x, y), a, b);
    CHECK(int_quo, divided(mpz_tdiv_q, x, y), a, b);
    CHECK(int_rem, divided(mpz_tdiv_r, x, y), a, b);
    CHECK(int_and, Number(x & y), a, b);
    CHECK(int_or, Number(x | y), a, b);
    CHECK(int_xor, Number(x ^ y), a, b);
    CHECK(int_lt, Number(x < y ? 1 : 0), a, b, yes, no);
    CHECK(int_le, Number(x <= y ? 1 : 0), a, b, yes, no);
    expect_integer(rtrs_primitive_int_gcd(m_, a, b), Number(gcd(x, y)), "int_gcd");
    rtrs_make_room(e_);
  };
  const std::vector<Number> numbers = samples();
  for (const Number& x : numbers) {
    for (const Number& y : numbers) {
      ASSERT_EQ(protect([&] { check(x, y); }), RTRS_FAULT_NONE);
      ASSERT_FALSE(HasFailure()) << x.get_str() << " and " << y.get_str();
    }
  }
}

TEST_F(Values, OtherOperationsAgreeWithMpz) {
  const auto check = [&](const Number& x) {
    const rtrs_word a = integer(x);
    CHECK(int_neg, Number(-x), a);
    expect_integer(rtrs_primitive_int_sqrt(m_, a), x < 0 ? Answer() : Number(sqrt(x)), "int_sqrt");
    for (const unsigned n : {0, 1, 2, 5, 61, 64, 65, 128, 300}) {
      Number power;
      mpz_pow_ui(power.get_mpz_t(), x.get_mpz_t(), n);
      expect_integer(rtrs_primitive_int_pow(m_, a, RTRS_SMALL(n)), power, "int_pow");
      expect_integer(rtrs_primitive_int_shl(m_, a, RTRS_SMALL(n)), Number(x << n), "int_shl");
      expect_integer(rtrs_primitive_int_shr(m_, a, RTRS_SMALL(n)), Number(x >> n), "int_shr");
    }
    expect_integer(rtrs_primitive_int_pow(m_, a, RTRS_SMALL(-1)), {}, "int_pow");
    expect_integer(rtrs_primitive_int_shl(m_, a, RTRS_SMALL(-1)), {}, "int_shl");
    long value = 0;
    ASSERT_EQ(rtrs_integer_to_long(a, &value) != 0, x.fits_slong_p());
    if (x.fits_slong_p()) expect_integer(rtrs_integer_from_long(e_, value), x, "from_long");
    rtrs_make_room(e_);
  };
  for (const Number& x : samples()) {
    ASSERT_EQ(protect([&] { check(x); }), RTRS_FAULT_NONE);
    ASSERT_FALSE(HasFailure()) << x.get_str();
  }
}

TEST_F(Values, HugeResultsAreRefusedAtOnce) {
  for (const auto primitive : {rtrs_primitive_int_pow, rtrs_primitive_int_shl}) {
    for (const Number& count : {Number(Number(1) << 50), Number(Number(1) << 100)}) {
      rtrs_word operand = 0;
      ASSERT_EQ(protect([&] { operand = integer(count); }), RTRS_FAULT_NONE);
      EXPECT_EQ(protect([&] { primitive(m_, RTRS_SMALL(3), operand); }), RTRS_FAULT_MEMORY);
      EXPECT_EQ(protect([&] { primitive(m_, RTRS_SMALL(0), operand); }), RTRS_FAULT_NONE);
    }
  }
}

TEST_F(Values, SmallResultsAllocateNothing) {
  const rtrs_word* before = m_->hp;
  const rtrs_word large = RTRS_SMALL(1 << 28);
  EXPECT_EQ(rtrs_primitive_int_mul(m_, large, RTRS_SMALL(-1)), RTRS_SMALL(-(1 << 28)));
  EXPECT_EQ(rtrs_primitive_int_mod(m_, RTRS_SMALL(-7), RTRS_SMALL(2)), RTRS_SMALL(1));
  EXPECT_EQ(m_->hp, before);
}

TEST_F(Values, PositionsInStringsCountCharacters) {
  const auto check = [&] {
    const rtrs_word s = string("aöbaö"), pattern = string("aö");
    const auto substr = [&](int start, int length) {
      return text(rtrs_primitive_str_substr(m_, s, RTRS_SMALL(start), RTRS_SMALL(length)));
    };
    EXPECT_EQ(substr(1, 2), "\"öb\"");
    EXPECT_EQ(substr(3, 9), "\"aö\"");
    EXPECT_EQ(substr(9, 1), "\"\"");
    EXPECT_EQ(substr(-1, 1), "stuck");
    std::string found, found_last, found_empty;
    for (int start = 0; start <= 6; ++start) {
      found += text(rtrs_primitive_str_find(m_, s, pattern, RTRS_SMALL(start))) + " ";
      found_last += text(rtrs_primitive_str_rfind(m_, s, pattern, RTRS_SMALL(start))) + " ";
      found_empty += text(rtrs_primitive_str_find(m_, s, string(""), RTRS_SMALL(start))) + " ";
    }
    EXPECT_EQ(found, "0 3 3 3 -1 -1 -1 ");
    EXPECT_EQ(found_last, "0 0 0 3 3 3 3 ");
    EXPECT_EQ(found_empty, "0 1 2 3 4 5 -1 ");
    EXPECT_EQ(text(rtrs_primitive_str_ascii(m_, string("ö"))), "246");
    EXPECT_EQ(text(rtrs_primitive_str_ascii(m_, pattern)), "stuck");
    EXPECT_EQ(text(rtrs_primitive_str_char(m_, RTRS_SMALL(246))), "\"ö\"");
    EXPECT_EQ(text(rtrs_primitive_str_char(m_, RTRS_SMALL(-1))), "stuck");
    EXPECT_EQ(rtrs_primitive_is_string(m_, s, RTRS_SMALL(1), RTRS_SMALL(0)), RTRS_SMALL(1));
    EXPECT_EQ(rtrs_primitive_is_int(m_, s, RTRS_SMALL(1), RTRS_SMALL(0)), RTRS_SMALL(0));
  };
  EXPECT_EQ(protect(check), RTRS_FAULT_NONE);
}

TEST_F(Values, ElidedTermsKeepToTheirBudget) {
  const std::string whole = "f(g(h(a,b),k(k(k(k(c))))),[1,2,3,4,5,6,7,8,9,10,11,12],\"text\")";
  const auto check = [&] {
    const rtrs_input* input = rtrs_read_one(e_, "test", whole.data(), whole.size());
    rtrs_run_code(e_, input->code, &input->words, RTRS_CODE_INPUT);
    const rtrs_word term = e_->arguments.words[e_->arguments.count - 1];
    EXPECT_EQ(text(term, whole.size()), whole);
    EXPECT_EQ(text(term, 24), "f(g(...),[...],\"text\")");
    for (std::size_t budget = 1; budget < whole.size(); ++budget) {
      EXPECT_LE(text(term, budget).size(), budget);
    }
  };
  EXPECT_EQ(protect(check), RTRS_FAULT_NONE) << e_->message;
}

}  // namespace
