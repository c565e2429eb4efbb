#include "tools/repl/rule_book.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "readers/formats.h"
#include "tools/repl/syntax.h"

namespace trsc::repl {
namespace {

/// A text made of pieces of others, which knows where each came from.
class Patchwork {
 public:
  void add(std::string_view text, Place origin) {
    pieces_.push_back({text_.size(), origin, text.size()});
    text_ += text;
  }
  /// Text that has no origin counts as the end of what comes before it.
  void glue(std::string_view text) { text_ += text; }
  const std::string& text() const { return text_; }

  Place origin(Place place) const {
    const std::uint32_t offset = place.offset;
    const Piece& piece = *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::start) - 1);
    const auto within = static_cast<std::uint32_t>(std::min(offset - piece.start, piece.size));
    return {piece.origin.file, piece.origin.offset + within,
            std::min(place.size, static_cast<std::uint32_t>(piece.size) - within)};
  }

 private:
  struct Piece {
    std::size_t start;
    Place origin;
    std::size_t size;
  };
  std::string text_;
  std::vector<Piece> pieces_;
};

struct Definition {
  std::string_view text;
  Place place;
  readers::Insertion insertion;
};

Patchwork combine(std::string_view file, std::uint32_t number,
                  std::vector<Definition> definitions) {
  std::ranges::stable_sort(definitions, {}, [](const Definition& d) { return d.insertion.offset; });
  Patchwork combined;
  std::size_t done = 0;
  const auto copy_up_to = [&](std::size_t end) {
    combined.add(file.substr(done, end - done), {number, static_cast<std::uint32_t>(done)});
    done = end;
  };
  for (const Definition& definition : definitions) {
    copy_up_to(definition.insertion.offset);
    combined.glue(definition.insertion.before);
    combined.add(definition.text, definition.place);
    combined.glue(definition.insertion.after);
  }
  // A fault at the very end belongs to the definition that stands there.
  if (done < file.size()) copy_up_to(file.size());
  return combined;
}

template <class Move>
void move_places(rules::Specification& specification, const Move& move) {
  for (rules::Symbol& symbol : specification.signature.symbols) move(symbol.place);
  for (auto* rules : {&specification.rules, &specification.transitions}) {
    for (rules::Rule& rule : *rules) {
      move(rule.place);
      for (rules::Condition& condition : rule.conditions) move(condition.place);
    }
  }
}

template <class Move>
void move_places(Diagnostics& diagnostics, const Move& move) {
  const Diagnostics before = std::exchange(diagnostics, {});
  for (Diagnostic each : before.all()) {
    move(each.place);
    diagnostics.add(std::move(each));
  }
}

}  // namespace

std::optional<RuleBook> read_rule_book(readers::Context& context, std::uint32_t main_file,
                                       const readers::Format& format,
                                       const std::vector<std::string>& definitions) {
  Sources& sources = context.sources;
  const SourceFile& file = sources.file(main_file);
  const auto definitions_file = static_cast<std::uint32_t>(sources.files().size());
  std::string typed;
  std::vector<Definition> placed;
  for (const std::string& text : definitions) {
    placed.push_back({text,
                      {definitions_file, static_cast<std::uint32_t>(typed.size())},
                      place_definition(format, text, file.text)});
    typed += text + '\n';
  }
  sources.add("repl", typed);
  const Patchwork combined = combine(file.text, main_file, placed);
  const std::uint32_t combined_file =
      placed.empty() ? main_file : sources.add(file.path, combined.text());
  auto specification = readers::read_file(context, combined_file, format);

  const auto move = [&](Place& place) {
    if (place.file == combined_file && !placed.empty()) place = combined.origin(place);
  };
  move_places(context.diagnostics, move);
  if (!specification) return std::nullopt;
  move_places(*specification, move);
  const auto age = [&](const rules::Rule& rule) {
    return std::ranges::count_if(placed, [&](const Definition& definition) {
      return rule.place.file != definitions_file || definition.place.offset > rule.place.offset;
    });
  };
  std::ranges::stable_sort(specification->rules, {}, age);
  return RuleBook{std::move(*specification), combined_file, definitions_file};
}

bool selects(const std::string& selector, const rules::Rule& rule, const Sources& sources,
             std::uint32_t main_file) {
  if (selector == rule.label) return true;
  if (rule.place.file == Place::no_file) return false;
  const Position position = sources.position(rule.place);
  if (rule.place.file == main_file && selector == std::to_string(position.line)) return true;
  return fmt::format("/{}:{}", position.path, position.line).ends_with('/' + selector);
}

}  // namespace trsc::repl
