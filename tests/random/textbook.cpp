#include <numeric>
#include <sstream>
#include <stdexcept>

#include "harness/files.h"
#include "harness/paths.h"
#include "random/shapes.h"

namespace random_test {
namespace {

struct Page {
  std::string file;
  std::vector<std::string> needs;
  std::vector<std::string> lines;
};

void read_pages(const std::string& file, std::map<std::string, Page>& pages) {
  std::string title;
  const std::string text = harness::read_file(harness::source_path("tests/random/" + file));
  for (const std::string& line : harness::lines_of(text)) {
    if (line.starts_with("page ")) {
      std::istringstream words(line.substr(5));
      words >> title;
      if (!pages.emplace(title, Page{file}).second) throw std::logic_error("two pages " + title);
      for (std::string need; words >> need;) pages[title].needs.push_back(need);
    } else if (!line.empty() && line[0] != '#') {
      pages[title].lines.push_back(line);
    }
  }
}

std::map<std::string, Page> read_textbook() {
  std::map<std::string, Page> pages;
  for (const char* file : {"textbook.txt", "everyday.txt"}) read_pages(file, pages);
  return pages;
}

const std::map<std::string, Page>& textbook() {
  static const std::map<std::string, Page> pages = read_textbook();
  return pages;
}

std::string with_choices_made(std::string line, Dice& dice) {
  for (std::size_t open = line.find('{'); open != std::string::npos; open = line.find('{')) {
    const std::size_t length = line.find('}') - open;
    std::vector<std::string> choices(1);
    for (const char c : line.substr(open + 1, length - 1)) {
      if (c == '|') {
        choices.emplace_back();
      } else {
        choices.back() += c;
      }
    }
    line.replace(open, length + 1, dice.pick(choices));
  }
  return line;
}

template <typename T>
std::vector<T> reordered(const std::vector<T>& items, const std::vector<std::size_t>& order) {
  std::vector<T> result;
  result.reserve(order.size());
  for (const std::size_t index : order) result.push_back(items.at(index));
  return result;
}

void declare(Builder& builder, const std::string& line) {
  Declaration declaration = read_declaration(line.substr(4));
  declaration.built_in = line.starts_with("lib ");
  declaration.constructor =
      declaration.built_in ? declaration.arguments.empty() : line.starts_with("con ");
  std::vector<std::size_t>& order = builder.argument_orders[declaration.name];
  order.resize(declaration.arguments.size());
  std::iota(order.begin(), order.end(), 0);
  if (!declaration.built_in) builder.dice.shuffle(order);
  declaration.arguments = reordered(declaration.arguments, order);
  builder.declare(declaration);
}

Rule in_declared_order(const Builder& builder, Rule rule) {
  for (Term* side : rule.terms()) {
    *side = transformed(*side, [&](const Term& term) {
      if (term->kind == Kind::List || term->arguments.empty()) return term;
      const auto& order = builder.argument_orders.at(term->name);
      return make(term->kind, term->name, reordered(term->arguments, order));
    });
  }
  return rule;
}

}  // namespace

void add_textbook_page(Builder& builder, const std::string& title) {
  if (!builder.textbook_pages.insert(title).second) return;
  const Page& page = textbook().at(title);
  for (const std::string& need : page.needs) add_textbook_page(builder, need);
  std::map<std::string, std::vector<Rule>> functions;
  for (const std::string& written : page.lines) {
    const std::string line = with_choices_made(written, builder.dice);
    if (line.starts_with("con ") || line.starts_with("fun ") || line.starts_with("lib ")) {
      declare(builder, line);
    } else if (!line.empty()) {
      const Rule rule = in_declared_order(builder, read_rule(line));
      functions[rule.left->name].push_back(rule);
    }
  }
  for (const auto& [name, rules] : functions) builder.add_with_near_misses(rules);
}

void add_any_textbook_page(Builder& builder) {
  add_textbook_page(builder, builder.dice.pick(titles_in("textbook.txt")));
}

std::vector<std::string> titles_in(const std::string& file) {
  std::vector<std::string> titles;
  for (const auto& [title, page] : textbook()) {
    if (page.file == file) titles.push_back(title);
  }
  return titles;
}

}  // namespace random_test
