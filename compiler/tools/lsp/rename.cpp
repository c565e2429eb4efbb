// A renaming is tried before it is offered: each file that it touches is read again with the edits,
// and every name there must stand for what it did before. So no rule of any format's scoping, or of
// its spelling of variables, is repeated here.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "rules/names.h"
#include "tools/lsp/occurrences.h"
#include "tools/lsp/queries.h"

namespace trsc::lsp {
namespace {

const char* noun_for(Entity::Kind kind) {
  constexpr std::array nouns{"a function symbol", "a sort", "a variable", "a module"};
  return nouns[static_cast<std::size_t>(kind)];
}

const Mention& renamable_mention(const Query& query) {
  const Mention* const asked = query.mention();
  if (asked == nullptr) throw RequestError("there is no symbol, sort or variable here");
  const Entity& entity = query.analysis().entity(*asked);
  if (entity.kind == Entity::Kind::Module)
    throw RequestError(fmt::format(
        "'{}' is a module; only symbols, sorts and variables can be renamed", entity.name));
  for (const Mention& each : query.analysis().mentions_of(asked->entity)) {
    if (!query.analysis().is_editable(each.place))
      throw RequestError(fmt::format("'{}' is built in, so it can't be renamed", entity.name));
  }
  return *asked;
}

std::vector<std::string_view> errors_of(const Analysis& analysis) {
  std::vector<std::string_view> errors;
  for (const Diagnostic& each : analysis.diagnostics()) {
    if (each.level == Diagnostic::Level::Error) errors.push_back(each.message);
  }
  return errors;
}

class Renaming {
 public:
  Renaming(const Query& query, const Mention& asked, std::string name)
      : workspace_(query.workspace),
        entity_(query.analysis().entity(asked)),
        name_(std::move(name)),
        occurrences_(find_occurrences(workspace_, query.document.analysis, asked.entity)) {
    const bool has_bars =
        query.analysis().format().has_bars && entity_.kind != Entity::Kind::Variable;
    if (has_bars && name_.size() > 2 && name_.starts_with('|') && name_.ends_with('|'))
      name_ = name_.substr(1, name_.size() - 2);
    if (name_.empty() || name_.find_first_of(has_bars ? "\n\r" : "\n\r\t ") != std::string::npos)
      throw RequestError(fmt::format("'{}' is not a name", cut(name_, 100)));
    if (!occurrences_.is_complete)
      refuse(fmt::format("not all importers could be read in {} seconds", longest_search.count()));
    if (occurrences_.is_built_in) refuse("an importer shares it with a built-in module");
    const bool looks_like_symbol = !rules::looks_like_variable(name_) && !rules::is_numeral(name_);
    const bool is_plain =
        rules::is_plain_name(name_) && (entity_.kind == Entity::Kind::Sort || looks_like_symbol);
    const std::string written = has_bars && !is_plain ? rules::between_bars(name_) : name_;
    for (const auto& [where, one] : occurrences_.places)
      add_edit(*one.analysis, one.mention.place, written);
    // `N2` follows the `N` that declares it.
    for (const Mention& each : query.analysis().index().mentions) {
      const Entity& derived = query.analysis().entity(each);
      if (derived.stem == asked.entity)
        add_edit(query.analysis(), each.place, name_ + derived.name.substr(entity_.name.size()));
    }
  }

  Json checked_edit() const {
    Json changes = Json::object();
    if (name_ == entity_.name) return {{"changes", changes}};
    for (const auto& reader : occurrences_.readers) refuse_namesakes(*reader);
    std::deque<std::string> texts;
    Buffers edited;
    for (const auto& [path, file] : files_) {
      edited[path] = texts.emplace_back(edited_text(file));
      Json& edits = changes[workspace_.uri(path)];
      for (const auto& [offset, edit] : file.edits)
        edits.push_back({{"range", edit.range}, {"newText", edit.text}});
    }
    for (const auto& reader : occurrences_.readers)
      compare(*reader, *workspace_.analyse(reader->path(), edited));
    return {{"changes", std::move(changes)}};
  }

 private:
  struct Replacement {
    std::uint32_t size = 0;
    std::string text;
    Json range;
  };
  struct File {
    std::string_view text;
    std::map<std::uint32_t, Replacement> edits;  ///< By offset.
  };

  void add_edit(const Analysis& analysis, Place place, const std::string& text) {
    File& file = files_[analysis.real_path(place.file)];
    file.text = analysis.file(place.file).text;
    file.edits[place.offset] = {place.size, text, analysis.range(place)};
  }

  static std::string edited_text(const File& file) {
    std::string text;
    std::size_t copied = 0;
    for (const auto& [offset, edit] : file.edits) {
      text.append(file.text.substr(copied, offset - copied)).append(edit.text);
      copied = offset + edit.size;
    }
    return text.append(file.text.substr(copied));
  }

  [[noreturn]] void refuse(std::string_view why, const Analysis* where = nullptr) const {
    const bool is_elsewhere = where != nullptr && where != occurrences_.readers[0].get();
    const std::string file =
        is_elsewhere ? std::filesystem::path(where->path()).filename().string() : "";
    throw RequestError(fmt::format("'{}' can't become '{}': {}{}", entity_.name, cut(name_, 100),
                                   is_elsewhere ? "in " + file + ", " : "", why));
  }

  /// Overloading or hiding might allow one, but that is no mere renaming.
  void refuse_namesakes(const Analysis& analysis) const {
    if (entity_.kind == Entity::Kind::Variable) return;
    for (const Mention& each : analysis.index().mentions) {
      const Entity& other = analysis.entity(each);
      if (other.kind != entity_.kind || other.name != name_ || other.is_hidden) continue;
      const std::vector<Mention> all = analysis.mentions_of(each.entity);
      const bool is_users = std::ranges::all_of(
          all, [&](const Mention& one) { return analysis.is_editable(one.place); });
      refuse(is_users ? fmt::format("{} has that name already", noun_for(other.kind))
                      : "that name is built in",
             &analysis);
    }
  }

  void compare(const Analysis& before, const Analysis& after) const {
    const std::vector<Mention>& old = before.index().mentions;
    const std::vector<Mention>& fresh = after.index().mentions;
    std::map<EntityId, EntityId> forward, backward;
    for (std::size_t i = 0; i < old.size() && old.size() == fresh.size(); ++i) {
      const Entity& was = before.entity(old[i]);
      const Entity& is = after.entity(fresh[i]);
      if (was.kind != is.kind)
        refuse(fmt::format("'{}' would be {}", is.name, noun_for(is.kind)), &before);
      if (forward.try_emplace(old[i].entity, fresh[i].entity).first->second != fresh[i].entity ||
          backward.try_emplace(fresh[i].entity, old[i].entity).first->second != old[i].entity) {
        refuse(fmt::format("it would clash with another '{}'", is.name), &before);
      }
      if (was.sort != is.sort && entity_.kind == Entity::Kind::Variable)
        refuse(fmt::format("'{}' would have another sort", is.name), &before);
    }
    const auto known = errors_of(before), errors = errors_of(after);
    if (errors.size() > known.size()) {
      const auto added = std::ranges::find_if(
          errors, [&](std::string_view each) { return std::ranges::count(known, each) == 0; });
      refuse(fmt::format("there would be an error: {}",
                         added == errors.end() ? errors.back() : *added),
             &before);
    }
    if (old.size() != fresh.size()) refuse("it would not be read as a name", &before);
  }

  const Workspace& workspace_;
  const Entity& entity_;
  std::string name_;
  Occurrences occurrences_;
  std::map<std::string, File> files_;  ///< By real path.
};

}  // namespace

Json prepare_rename(const Query& query) {
  const Mention& asked = renamable_mention(query);
  return {{"range", query.analysis().range(asked.place)},
          {"placeholder", query.analysis().entity(asked).name}};
}

Json rename(const Query& query) {
  return Renaming(query, renamable_mention(query), string_at(query.parameters, "newName"))
      .checked_edit();
}

}  // namespace trsc::lsp
