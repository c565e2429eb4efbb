#include "tools/testing/junit.h"

#include <fmt/format.h>

#include "support/utf8.h"

namespace trsc::testing {
namespace {

/// What XML can't hold at all becomes U+FFFD.
std::string xml_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const utf8::Character next = utf8::first(text);
    const char32_t code = next.code;
    const bool is_space = code == '\n' || code == '\t' || code == '\r';
    if (next.length == 0 || (code < ' ' && !is_space) || code == 0xFFFE || code == 0xFFFF) {
      escaped += "&#65533;";
    } else if (is_space || code == '<' || code == '>' || code == '&' || code == '"') {
      escaped += fmt::format("&#{};", static_cast<unsigned>(code));
    } else {
      escaped += text.substr(0, next.length);
    }
    text.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return escaped;
}

std::string test_case(const Suite& suite, const Outcome& outcome) {
  const std::string start = fmt::format(
      R"(    <testcase classname="{}" name="{}: {}" time="{:.3f}")", xml_text(suite.name),
      xml_text(outcome.place), xml_text(outcome.text), outcome.seconds);
  if (outcome.failure.empty()) return start + "/>\n";
  const std::string_view lines = outcome.failure;
  return fmt::format("{}>\n      <failure message=\"{}\">{}</failure>\n    </testcase>\n", start,
                     xml_text(lines.substr(0, lines.find('\n')).substr(2)), xml_text(lines));
}

}  // namespace

std::string junit_xml(const std::vector<Suite>& suites) {
  std::string body;
  std::size_t tests = 0;
  std::size_t failures = 0;
  for (const Suite& suite : suites) {
    tests += suite.outcomes.size();
    failures += suite.failures();
    body += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
                        xml_text(suite.name), suite.outcomes.size(), suite.failures());
    for (const Outcome& outcome : suite.outcomes) body += test_case(suite, outcome);
    body += "  </testsuite>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites tests=\"{}\" failures=\"{}\" errors=\"0\">\n{}</testsuites>\n",
      tests, failures, body);
}

}  // namespace trsc::testing
