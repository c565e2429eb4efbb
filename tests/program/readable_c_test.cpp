// The generated C is for reading too.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using testing::Not;

std::string generated_c(const std::string& text, const std::string& format = "trs") {
  const Outcome outcome = run_trsc({"-", "--format", format}, {.input = text});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

const char* const kOneEquation = "map f: Nat -> Nat; var n: Nat;\neqn f(n) = n + 1;\n";

// The label that a line jumps to at its end, as it would be defined; or nothing.
std::string last_jump(const std::string& line) {
  const std::size_t start = line.rfind("goto ");
  if (start == std::string::npos) return "";
  return line.substr(start + 5, line.find(';', start) - start - 5) + ':';
}

TEST(ReadableC, FallsIntoTheNextBlock) {
  const std::vector<std::string> lines =
      lines_of(generated_c(read_file(source_path("examples/nrev.trs"))) +
               generated_c(kOneEquation, "mcrl2"));
  std::size_t jumps = 0;
  for (std::size_t i = 0; i + 2 < lines.size(); ++i) {
    const std::string label = last_jump(lines[i]);
    if (label.empty()) continue;
    ++jumps;
    EXPECT_NE(lines[i + 1], label) << lines[i];
    if (lines[i].starts_with("  if (") && lines[i + 1].starts_with("  goto ")) {
      EXPECT_NE(lines[i + 2], label) << lines[i];
    }
  }
  EXPECT_GT(jumps, 100U);
}

TEST(ReadableC, CastsOnlyUnreadParametersToVoid) {
  EXPECT_THAT(generated_c(read_file(source_path("examples/nrev.trs"))), Not(HasSubstr("(void)")));
  // A label is a comment, and no use of a C variable of that name.
  const std::string c = generated_c("[m] first(X, Y) = X\n[r1] left(X, Y) = X\n");
  EXPECT_THAT(c, HasSubstr("{\n  (void)m; (void)r1;\n  /* [m]"));
  EXPECT_THAT(c, HasSubstr("{\n  (void)m; (void)r1;\n  /* [r1]"));
}

// Most of it is the library's operators, which input terms may call.
TEST(ReadableC, IsSmallForOneEquation) {
  EXPECT_LT(lines_of(generated_c(kOneEquation, "mcrl2")).size(), 1750U);
}

TEST(ReadableC, CitesOnlyLinesThatCanBeOpened) {
  const std::string c = generated_c(kOneEquation, "mcrl2");
  EXPECT_THAT(c, HasSubstr("/* stdin:2 */"));
  EXPECT_THAT(c, Not(HasSubstr("<mCRL2 library>")));
}

}  // namespace
