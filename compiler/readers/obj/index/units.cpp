#include "readers/obj/index/units.h"

#include <algorithm>

#include "readers/name_index.h"

namespace trsc::readers::obj {

Place Unit::extent() const {
  return spanning(statements.front().extent(), statements.back().extent());
}

Tokens module_expression_in(const Statement& statement) {
  const Tokens body = statement.body;
  const std::string& keyword = statement.keyword.text;
  if (body.empty()) return body;
  if (opens_module(keyword)) return body.subspan(1);
  if (is_one_of(keyword, "dfn define")) return body.subspan(1);
  if (is_one_of(keyword,
                "pr protecting ex extending inc including us using vars-of open openr "
                "select set")) {
    return body;
  }
  if (is_declaration(keyword)) return body.first(0);
  // As in `red in NAT : 1 + 1`, and in `rew [9] in M : ...`.
  const auto in =
      body.begin() +
      (body[0].text == "[" ? std::ranges::find(body, "]", &Token::text) - body.begin() + 1 : 0);
  if (in >= body.end() || in->text != "in") return body.first(0);
  const auto colon = std::ranges::find(in, body.end(), ":", &Token::text);
  return colon == body.end() ? body.first(0) : Tokens(in, colon + 1);
}

Units::Units(const Sources& sources, Dialect dialect) {
  for (std::uint32_t number = 0; number < sources.files().size(); ++number) {
    const SourceFile& file = sources.file(number);
    std::vector<Fault> reported;
    const auto tokens =
        split_tokens(file.text, number, file.is_built_in() ? Dialect::Maude : dialect, &reported);
    bool starts_unit = true;
    for (Statement& statement : split_statements(tokens, number > 0 && !file.is_built_in())) {
      const bool opens = opens_module(statement.keyword.text);
      if (starts_unit || opens) all_.push_back({.has_header = opens});
      starts_unit = closes_module(statement.keyword.text);
      all_.back().statements.push_back(std::move(statement));
    }
  }
  for (std::size_t i = 0; i < all_.size(); ++i) {
    if (const Token* name = all_[i].name()) by_name_[name->text].push_back(i);
  }
  std::vector<std::vector<std::size_t>> named;
  for (std::size_t i = 0; i < all_.size(); ++i) named.push_back(named_in(i));
  for (std::size_t i = 0; i < all_.size(); ++i) {
    std::vector<bool>& sees = all_[i].sees = std::vector<bool>(all_.size());
    for (std::vector<std::size_t> pending{i}; !pending.empty();) {
      const std::size_t next = pending.back();
      pending.pop_back();
      if (sees[next]) continue;
      sees[next] = true;
      pending.insert(pending.end(), named[next].begin(), named[next].end());
    }
  }
}

std::optional<std::size_t> Units::find(const std::string& name, std::size_t user,
                                       bool is_view) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return std::nullopt;
  const auto rank = [&](std::size_t unit) {
    const bool is_in_one_file = all_[unit].extent().file == all_[user].extent().file;
    // What stands later in the same file is not yet defined.
    const int nearness = !is_in_one_file ? 1 : unit < user ? 2 : 0;
    return std::tuple(all_[unit].is_view() == is_view, nearness, unit);
  };
  return *std::ranges::max_element(found->second, {}, rank);
}

std::vector<std::size_t> Units::named_in(std::size_t user) const {
  std::vector<std::size_t> named;
  const auto add = [&](const std::string& name, bool is_view) {
    if (const auto found = find(name, user, is_view)) named.push_back(*found);
  };
  const Unit& unit = all_[user];
  add("BOOL", false);
  for (const Statement& statement : unit.statements) {
    for (const Token& token : module_expression_in(statement)) {
      add(token.text, false);
      add(token.text, true);
    }
  }
  if (unit.has_header) return named;
  // Commands run in the latest module, which another file may have brought.
  const auto loads = [](const Statement& each) {
    return is_one_of(each.keyword.text, "in load sload input");
  };
  const bool is_first = user == 0 || all_[user - 1].extent().file != unit.extent().file;
  if (!is_first) named.push_back(user - 1);
  if (!is_first && all_[user - 1].is_view() && user > 1) named.push_back(user - 2);
  if (is_first || std::ranges::any_of(unit.statements, loads)) {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      if (all_[i].extent().file != unit.extent().file) named.push_back(i);
    }
  }
  return named;
}

}  // namespace trsc::readers::obj
