// The compiler as a library.
#include "driver/session.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using testing::HasSubstr;
using trsc::Diagnostic;
using trsc::driver::Report;
using trsc::driver::Session;

constexpr const char* dead_rule = "f(X) = X\nf(apple) = pear\n";

std::vector<Diagnostic> diagnostics_of(Session& session) {
  std::vector<Diagnostic> all;
  for (const Report& report : session.take_reports()) {
    all.insert(all.end(), report.diagnostics.all().begin(), report.diagnostics.all().end());
  }
  return all;
}

TEST(Session, GivesAnErrorWithItsRangeAndPrintsNothing) {
  const std::string text = "f(X) = g(Unbound, X)\n";
  testing::internal::CaptureStderr();
  Session session({}, "spec.trs", text);
  EXPECT_FALSE(session.translated());
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  const Diagnostic error = diagnostics_of(session).at(0);
  EXPECT_EQ(error.level, Diagnostic::Level::Error);
  EXPECT_EQ(text.substr(error.place.offset, error.place.size), "Unbound");
  EXPECT_TRUE(session.take_reports().empty());
}

TEST(Session, TreatsWarningsAsTheSettingsSay) {
  Session plain({}, "spec.trs", dead_rule);
  EXPECT_TRUE(plain.lowered());
  EXPECT_EQ(diagnostics_of(plain).at(0).level, Diagnostic::Level::Warning);

  Session strict({.warnings_are_errors = true}, "spec.trs", dead_rule);
  EXPECT_FALSE(strict.lowered());
  EXPECT_THAT(diagnostics_of(strict).at(0).message, HasSubstr("[-Werror]"));

  Session quiet({.hide_warnings = true}, "spec.trs", dead_rule);
  EXPECT_TRUE(quiet.lowered());
  EXPECT_TRUE(diagnostics_of(quiet).empty());
}

TEST(Session, ReportsAMissingFile) {
  const harness::TemporaryFolder folder;
  Session session({}, folder.path("missing.trs"));
  EXPECT_FALSE(session.read());
  EXPECT_THAT(diagnostics_of(session).at(0).message, HasSubstr("cannot read"));
}

TEST(Session, DumpsAfterEveryPass) {
  for (const std::string& pass : trsc::driver::all_passes()) {
    Session session({.dumped_passes = {pass}}, harness::source_path("examples/nrev.trs"));
    ASSERT_TRUE(session.with_fast_functions());
    const std::vector<Report> reports = session.take_reports();
    ASSERT_EQ(reports.size(), 1U) << pass;
    EXPECT_THAT(reports[0].text, HasSubstr("append")) << pass;
  }
}

TEST(Session, DumpsTheSymbolsThatPassesMake) {
  Session session({.dumped_passes = {"laziness", "memo"}}, "spec.trs",
                  "sorts S\nfunctions\n  f(S) : S {memo}\nequations\nf(X) = X");
  ASSERT_TRUE(session.lowered());
  const std::vector<Report> reports = session.take_reports();
  ASSERT_EQ(reports.size(), 2U);
  EXPECT_EQ(reports[0].text, "f(X) = X\n");
  EXPECT_THAT(reports[1].text, HasSubstr("f@1(X) = X\n"));
}

TEST(Session, ARangeCoversTheWholeTermOrName) {
  const std::string start = "sorts A B\nfunctions\n  a : A\n  f(A) : A\n  g(A, A) : B\nequations\n";
  for (const std::string culprit : {"g(a, f( a ))", "|no such|"}) {
    const std::string text = start + "  f(a) = f(" + culprit + " )\n";
    Session session({}, "spec.trs", text);
    EXPECT_FALSE(session.read());
    const Diagnostic error = diagnostics_of(session).at(0);
    EXPECT_EQ(text.substr(error.place.offset, error.place.size), culprit) << error.message;
  }
}

TEST(Sources, ATokenIsAWordAStringAnOperatorOrABracket) {
  trsc::Sources sources;
  const std::string text = R"(größe' := (("a\"b", "open)";
  const std::uint32_t file = sources.add("text", text + "\n");
  const auto token_at = [&](const std::string& start) {
    const auto offset = static_cast<std::uint32_t>(text.find(start));
    return text.substr(offset, sources.token_size({file, offset}));
  };
  EXPECT_EQ(token_at("g"), "größe'");
  EXPECT_EQ(token_at(":"), ":=");
  EXPECT_EQ(token_at("("), "(");
  EXPECT_EQ(token_at("\""), R"("a\"b")");
  EXPECT_EQ(token_at("\"open"), "\"open");
  EXPECT_EQ(token_at(" "), "");
}

}  // namespace
