#include "check/system.h"

#include <algorithm>

#include "rules/names.h"
#include "rules/trial_order.h"
#include "support/utf8.h"

namespace trsc::check {
namespace {

constexpr std::size_t own_steps = 100;
constexpr std::size_t most_drawn = 20000;
constexpr std::size_t free_stock = 200000;
constexpr std::size_t stock_per_term = 8;
constexpr std::size_t longest_quote = 70;
constexpr std::size_t longest_search = 4000;

}  // namespace

void Budget::start_search() {
  stock_ += left_ + own_steps;
  left_ = std::min(stock_, most_drawn);
  stock_ -= left_;
}

bool Budget::spend(std::size_t steps) {
  left_ -= std::min(left_, steps);
  return left_ > 0;
}

System::System(const rules::Specification& read, const Sources& files, Diagnostics& diagnostics)
    : specification(read),
      terms(read.terms),
      sources(files),
      sorts(read.signature),
      sorts_matter(read.signature.sorts_matter()),
      budget(free_stock + stock_per_term * terms.size()),
      diagnostics_(diagnostics),
      printer_(read),
      facts_(read),
      tried_(read.signature.symbols.size()),
      turns_(read.rules.size()) {
  for (const std::size_t index : rules::trial_order(read)) {
    std::vector<const Rule*>& own = tried_[head(read.rules[index])];
    turns_[index] = own.size();
    own.push_back(&read.rules[index]);
  }
  for (const rules::Symbol& each : read.signature.symbols) {
    if (read.language.adds_rules_at_declarations)
      declarations_.emplace(each.place.file, each.place.offset);
  }
}

bool System::is_call(TermId term) const {
  return terms.kind(term) == Kind::Apply && !is_constructor(terms.value(term));
}

bool System::is_eager(TermId parent, std::uint32_t index) const {
  if (terms.kind(parent) != Kind::Apply) return terms.kind(parent) != Kind::ApplyVariable;
  const rules::Symbol& own = symbol(terms.value(parent));
  return own.strategy.empty() && own.builtin != rules::Builtin::branch &&
         std::ranges::count(own.lazy_arguments, index) == 0;
}

bool System::is_users(Place place) const {
  return !declarations_.contains({place.file, place.offset}) && is_in_users_file(place);
}

// The main file is the first, and may be a pipe. Other texts that are not on disk are built in.
bool System::is_in_users_file(Place place) const {
  return place.file == 0 || (place.file != Place::no_file && sources.file(place.file).on_disk);
}

Place System::place_of(std::string_view word, Place rule) const {
  if (rule.file == Place::no_file) return rule;
  const std::string_view text =
      std::string_view(sources.file(rule.file).text).substr(rule.offset, longest_search);
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == '%' || text[at] == '"')
      at = std::min(text.find(text[at] == '%' ? '\n' : '"', at + 1), text.size());
    const std::size_t length = rules::plain_name_length(text.substr(at));
    if (text.substr(at, length) == word)
      return {rule.file, rule.offset + static_cast<std::uint32_t>(at)};
    at += std::max<std::size_t>(length, 1);
  }
  return rule;
}

std::string System::quote(TermId term, const Rule& rule) const {
  std::string text = printer_.term(term, rule.variables);
  if (text.size() > longest_quote) {
    std::size_t end = longest_quote;
    while (end > 0 && utf8::is_continuation(text[end])) --end;
    text.replace(end, std::string::npos, "...");
  }
  return "'" + text + "'";
}

bool System::warn(Place place, const std::string& message, std::vector<Fix> fixes) {
  return is_users(place) && warn_of_symbol(place, message, std::move(fixes));
}

bool System::warn_of_symbol(Place place, const std::string& message, std::vector<Fix> fixes) {
  if (!is_in_users_file(place) || !said_.emplace(place.file, place.offset, message).second)
    return false;
  diagnostics_.warning(place, message, {{}, std::move(fixes)});
  return true;
}

}  // namespace trsc::check
