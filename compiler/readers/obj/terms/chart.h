#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "readers/obj/terms/grammar.h"

namespace trsc::readers::obj {

/// A token as the grammar sees it. It may be a terminal, a whole term such as a numeral, or both.
struct Word {
  Terminal terminal = none;
  Category leaf = none;
};

/// An Earley parser, with two changes that keep it linear on real terms. Predictions are not items
/// but one precedence bound for each category. And a phrase is completed only if the next word can
/// follow it there, so a chain that leans to the right is completed once, at its end.
class Chart {
 public:
  /// A way to have come to an item or a phrase. They form lists.
  struct Link {
    int item = none;    ///< The item before the last part, or a phrase's finished item.
    int phrase = none;  ///< What filled that part, if it is a hole.
    int next = none;
  };
  struct Item {
    int production, dot, origin;
    int links = none;
  };
  /// One with no links is the word at its origin.
  struct Phrase {
    Category category;
    int precedence, origin;
    int links = none;
  };

  /// The last word is Grammar::end. At `blind_spot` it doesn't look ahead, so that `expected` is
  /// complete there.
  Chart(const Grammar& grammar, const std::vector<Word>& words, Category goal,
        int blind_spot = none);

  /// The phrase that spans all words, if any.
  int root() const { return root_; }
  /// Without a root: the first word that no parse takes.
  int stop() const { return position_; }
  /// Whether it stopped because the words have too many partial parses.
  bool gave_up() const { return links_.size() > link_limit_; }
  /// What could have stood at the stop.
  std::vector<Part> expected() const;

  const Link& link(int number) const { return links_[number]; }
  const Item& item(int number) const { return items_[number]; }
  const Phrase& phrase(int number) const { return phrases_[number]; }

 private:
  using Bounds = std::vector<int>;  ///< For each category; -1 if it is not wanted.

  void predict(Bounds bounds);
  bool scan();
  void advance(int production, int dot, int origin, Link link);
  void complete(int phrase);
  bool is_wanted(const Production& production, int origin) const;
  bool takes_next_word(const Part& part) const;
  bool can_precede_next_word(const Production& production, int origin);
  bool is_followed_here(const Phrase& phrase, std::vector<Phrase>& enclosing) const;
  const Part& next_part(const Item& item) const;
  void add_link(int& list, Link link);

  const Grammar& grammar_;
  const std::vector<Word>& words_;
  Category goal_;
  int blind_spot_;
  std::size_t link_limit_;
  int position_ = 0;
  int root_ = none;
  std::vector<Link> links_;
  std::vector<Item> items_;
  std::vector<Phrase> phrases_;
  std::vector<std::vector<int>> open_items_;  ///< By the position that they have reached.
  std::vector<const Bounds*> wanted_;         ///< By position.
  std::map<Bounds, Bounds> predictions_;
  std::unordered_map<std::uint64_t, int> new_items_, new_phrases_;  ///< Those that end here.
  /// For each kind of next word, whether it can follow a phrase.
  std::map<std::pair<Terminal, Category>, std::unordered_map<std::uint64_t, bool>> follows_;
};

}  // namespace trsc::readers::obj
