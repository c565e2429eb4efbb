// What must hold of any file's layout, on random programs with random white space and comments.
#include <gtest/gtest.h>

#include <random>

#include "driver/session.h"
#include "harness/harness.h"
#include "rules/print_term.h"
#include "tools/format/format.h"

namespace {

/// Writes a program with a mark wherever white space may be.
class Generator {
 public:
  static constexpr char optional_space = '\1', needed_space = '\2';

  explicit Generator(unsigned seed) : random_(seed), has_std_(seed % 4 != 0) {}

  std::string program() {
    std::string text = has_std_ ? "imports Std\n" : "imports String\n";
    for (unsigned i = 1 + below(6); i > 0; --i) text += rule() + needed_space;
    text += "eval";
    variable_ = "7";
    for (unsigned i = 1 + below(2); i > 0; --i) text += needed_space + call(4);
    return text;
  }

 private:
  unsigned below(unsigned end) { return static_cast<unsigned>(random_() % end); }
  std::string one_of(const std::vector<std::string>& all) {
    return all[below(static_cast<unsigned>(all.size()))];
  }
  static std::string sign(const std::string& text) {
    return optional_space + text + optional_space;
  }
  static std::string word(const std::string& text) { return needed_space + text + needed_space; }

  std::string several(unsigned count, unsigned depth) {
    std::string text = optional_space + term(depth);
    while (--count > 0) text += sign(",") + term(depth);
    return text + optional_space;
  }

  std::string call(unsigned depth) {
    const unsigned arity = 1 + below(3);
    const std::string name = one_of({"c", "cons", "a_rather_long_name"}) + std::to_string(arity);
    return name + '(' + several(arity, depth - 1) + ')';
  }

  std::string term(unsigned depth) {
    if (depth == 0 || below(5) == 0)
      return one_of({variable_, "a", "größe", "-3", "|a %b|", "\"50% \\\" off\"", "[]"});
    const unsigned choice = below(has_std_ ? 9 : 4);
    if (choice < 3) return call(depth);
    if (choice == 3) return '[' + several(1 + below(4), depth - 1) + ']';
    if (choice == 4) return '(' + several(1 + below(2), depth - 1) + ')';
    if (choice == 5) return one_of({"-", word("not")}) + call(depth);
    std::string text = term(depth - 1);
    if (choice == 6) {
      text = word("if") + text + word("then") + term(depth - 1);
      return text + word("else") + term(depth - 1);
    }
    text += word(one_of({"+", "-", "*", "div", "++", "and", "or"}));
    return text + term(depth - 1);
  }

  std::string conditions() {
    std::string text;
    for (unsigned i = 1 + below(3); i > 0; --i) {
      text += call(2) + sign(one_of({"=", "!="}));
      text += call(3) + (i > 1 ? sign(",") : "");
    }
    return text;
  }

  std::string rule() {
    std::string text = below(3) == 0 ? '[' + sign(one_of({"l", "default-1.a"})) + ']' : "";
    text += optional_space;
    if (below(3) == 0) text += conditions() + word("==>");
    text += "f(X" + sign(",") + "[_*" + sign(",") + "Y+])" + sign("=") + term(4);
    return has_std_ && below(2) == 0 ? text + word("when") + conditions() : text;
  }

  std::mt19937 random_;
  bool has_std_;
  std::string variable_ = "X";
};

/// No blank line, since the layout keeps those.
std::string with_spaces(const std::string& marked, unsigned seed, bool has_comments) {
  std::mt19937 random(seed);
  const std::vector<std::string> spaces{"", " ", "  \t", "\n", "\n    "};
  std::string text;
  for (const char c : marked) {
    if (c != Generator::optional_space && c != Generator::needed_space) {
      text += c;
    } else if (has_comments && random() % 15 == 0) {
      text += (random() % 2 == 0 ? " % #" : "\n% #") + std::to_string(text.size()) + '\n';
    } else if (text.find_last_not_of(" \t") != text.rfind('\n')) {
      const std::size_t least = c == Generator::needed_space ? 1 : 0;
      text += spaces[least + random() % (spaces.size() - least)];
    }
  }
  return text;
}

std::string layout_of(const std::string& text) {
  const trsc::format::Result result = trsc::format::format_text("a.trs", text);
  EXPECT_TRUE(result.text) << result.diagnostics.render(result.sources) << text;
  return result.text.value_or("");
}

std::vector<std::string> comments_of(const std::string& text) {
  std::vector<std::string> comments;
  for (const std::string& line : harness::lines_of(text)) {
    if (const std::size_t at = line.find("% #"); at != std::string::npos)
      comments.push_back(line.substr(at));
  }
  return comments;
}

std::string rules_of(const std::string& text) {
  return trsc::rules::dump_rules(trsc::driver::Session({}, "a.trs", text).read().value());
}

constexpr unsigned rounds = 100;

TEST(Property, WhiteSpaceHasNoEffectAndLinesFit) {
  for (unsigned seed = 0; seed < rounds; ++seed) {
    const std::string marked = Generator(seed).program();
    const std::string layout = layout_of(with_spaces(marked, 1, false));
    ASSERT_EQ(layout_of(with_spaces(marked, 2, false)), layout) << seed;
    ASSERT_EQ(layout_of(layout), layout) << seed;
    for (const std::string& line : harness::lines_of(layout)) {
      const auto is_start = [](char byte) { return (byte & 0xC0) != 0x80; };
      ASSERT_LE(std::ranges::count_if(line, is_start), 100) << layout;
      ASSERT_FALSE(line.ends_with(' ')) << layout;
    }
  }
}

TEST(Property, CommentsAndRulesAreKeptAndASecondRunChangesNothing) {
  for (unsigned seed = 0; seed < rounds; ++seed) {
    const std::string text = with_spaces(Generator(seed).program(), seed, true);
    const std::string layout = layout_of(text);
    ASSERT_EQ(comments_of(layout), comments_of(text)) << seed;
    ASSERT_EQ(layout_of(layout), layout) << seed;
    if (seed >= rounds / 5) continue;
    ASSERT_EQ(rules_of(layout), rules_of(text)) << seed;
  }
}

}  // namespace
