#include "readers/obj/terms/chart.h"

#include <algorithm>

namespace trsc::readers::obj {
namespace {

std::uint64_t key_of(int origin, int large, int small) {
  return static_cast<std::uint64_t>(origin) << 32 | static_cast<std::uint64_t>(large) << 10 |
         static_cast<std::uint64_t>(small);
}

std::uint64_t key_of(const Chart::Phrase& phrase) {
  return key_of(phrase.origin, phrase.category, phrase.precedence);
}

bool fills(const Chart::Phrase& phrase, const Part& part) {
  return part.category == phrase.category && phrase.precedence <= part.bound;
}

}  // namespace

Chart::Chart(const Grammar& grammar, const std::vector<Word>& words, Category goal, int blind_spot)
    : grammar_(grammar),
      words_(words),
      goal_(goal),
      blind_spot_(blind_spot),
      link_limit_(4'000'000 + 64 * words.size()),
      open_items_(words.size() + 1) {
  while (position_ < static_cast<int>(words.size()) && !gave_up()) {
    Bounds bounds(grammar.category_count(), -1);
    if (position_ == 0) bounds[goal] = max_precedence;
    for (const int open : open_items_[position_]) {
      const Part& part = next_part(items_[open]);
      if (part.is_hole()) bounds[part.category] = std::max(bounds[part.category], part.bound);
    }
    predict(std::move(bounds));
    if (!scan()) return;
  }
}

void Chart::predict(Bounds bounds) {
  const auto [entry, is_new] = predictions_.try_emplace(bounds);
  wanted_.push_back(&entry->second);
  if (!is_new) return;
  for (bool grew = true; grew;) {
    grew = false;
    for (Category category = 0; category < grammar_.category_count(); ++category) {
      if (bounds[category] < 0) continue;
      for (const int number : grammar_.left_open(category)) {
        const Production& production = grammar_.production(number);
        const Part& first = production.parts[0];
        if (production.precedence > bounds[category] || first.bound <= bounds[first.category]) {
          continue;
        }
        bounds[first.category] = first.bound;
        grew = true;
      }
    }
  }
  entry->second = std::move(bounds);
}

bool Chart::scan() {
  const int start = position_++;
  const Word& word = words_[start];
  const std::size_t first_phrase = phrases_.size();
  new_items_ = {};
  new_phrases_ = {};
  bool taken = word.leaf != none && (*wanted_[start])[word.leaf] >= 0;
  if (taken) phrases_.push_back({word.leaf, 0, start});
  if (word.terminal != none) {
    for (const int open : open_items_[start]) {
      const Item item = items_[open];
      if (next_part(item).terminal != word.terminal) continue;
      advance(item.production, item.dot + 1, item.origin, {open});
      taken = true;
    }
    for (const int number : grammar_.starting_with_token(word.terminal)) {
      if (!is_wanted(grammar_.production(number), start)) continue;
      advance(number, 1, start, {});
      taken = true;
    }
  }
  for (std::size_t next = first_phrase; next < phrases_.size(); ++next) {
    complete(static_cast<int>(next));
  }
  if (!taken) position_ = start;
  return taken;
}

void Chart::advance(int number, int dot, int origin, Link link) {
  const Production& production = grammar_.production(number);
  const bool finished = dot == static_cast<int>(production.parts.size());
  const bool at_end = position_ == static_cast<int>(words_.size());
  if (!at_end && position_ != blind_spot_ &&
      !(finished ? can_precede_next_word(production, origin)
                 : takes_next_word(production.parts[dot]))) {
    return;
  }
  const auto [entry, is_new] =
      new_items_.try_emplace(key_of(origin, number, dot), static_cast<int>(items_.size()));
  const int item = entry->second;
  if (is_new) items_.push_back({number, dot, origin});
  add_link(items_[item].links, link);
  if (!is_new) return;
  if (!finished) return open_items_[position_].push_back(item);

  const Phrase phrase{production.category, production.precedence, origin};
  const auto [known, is_first] =
      new_phrases_.try_emplace(key_of(phrase), static_cast<int>(phrases_.size()));
  if (is_first) phrases_.push_back(phrase);
  add_link(phrases_[known->second].links, {item});
  if (phrase.category == goal_) root_ = known->second;
}

void Chart::complete(int number) {
  const Phrase phrase = phrases_[number];
  for (const int open : open_items_[phrase.origin]) {
    const Item item = items_[open];
    if (fills(phrase, next_part(item))) {
      advance(item.production, item.dot + 1, item.origin, {open, number});
    }
  }
  for (const int starting : grammar_.starting_with_hole(phrase.category)) {
    const Production& production = grammar_.production(starting);
    if (is_wanted(production, phrase.origin) && fills(phrase, production.parts[0])) {
      advance(starting, 1, phrase.origin, {none, number});
    }
  }
}

bool Chart::is_wanted(const Production& production, int origin) const {
  return production.precedence <= (*wanted_[origin])[production.category];
}

/// For a hole it may say yes in vain.
bool Chart::takes_next_word(const Part& part) const {
  const Word& word = words_[position_];
  if (!part.is_hole()) return part.terminal == word.terminal;
  return word.leaf != none ||
         (word.terminal != none && !grammar_.starting_with_token(word.terminal).empty());
}

bool Chart::can_precede_next_word(const Production& production, int origin) {
  auto& known = follows_[{words_[position_].terminal, words_[position_].leaf}];
  const Phrase asked{production.category, production.precedence, origin};
  std::vector<Phrase> pending{asked};
  while (!pending.empty()) {
    const Phrase phrase = pending.back();
    const std::size_t before = pending.size();
    if (!known.contains(key_of(phrase))) {
      std::vector<Phrase> enclosing;
      bool follows = is_followed_here(phrase, enclosing);
      for (const Phrase& outer : enclosing) {
        const auto found = known.find(key_of(outer));
        if (found == known.end()) pending.push_back(outer);
        follows = follows || (found != known.end() && found->second);
      }
      if (!follows && pending.size() > before) continue;
      known.emplace(key_of(phrase), follows);
    }
    pending.resize(before - 1, asked);
  }
  return known.at(key_of(asked));
}

/// Whether an item takes the phrase and then the next word. If not, `enclosing` has the phrases
/// that it would end.
bool Chart::is_followed_here(const Phrase& phrase, std::vector<Phrase>& enclosing) const {
  for (const int open : open_items_[phrase.origin]) {
    const Item& item = items_[open];
    const Production& production = grammar_.production(item.production);
    if (!fills(phrase, next_part(item))) continue;
    if (item.dot + 1 == static_cast<int>(production.parts.size())) {
      enclosing.push_back({production.category, production.precedence, item.origin});
    } else if (takes_next_word(production.parts[item.dot + 1])) {
      return true;
    }
  }
  return std::ranges::any_of(grammar_.starting_with_hole(phrase.category), [&](int number) {
    const Production& production = grammar_.production(number);
    return is_wanted(production, phrase.origin) && fills(phrase, production.parts[0]) &&
           takes_next_word(production.parts[1]);
  });
}

const Part& Chart::next_part(const Item& item) const {
  return grammar_.production(item.production).parts[item.dot];
}

void Chart::add_link(int& list, Link link) {
  link.next = list;
  list = static_cast<int>(links_.size());
  links_.push_back(link);
}

std::vector<Part> Chart::expected() const {
  std::vector<Part> parts;
  for (const int open : open_items_[position_]) parts.push_back(next_part(items_[open]));
  return parts;
}

}  // namespace trsc::readers::obj
