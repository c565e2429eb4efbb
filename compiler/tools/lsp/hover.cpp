#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/lsp/queries.h"

namespace trsc::lsp {
namespace {

constexpr std::size_t most_signatures = 12;
constexpr std::size_t most_comment_lines = 40;
constexpr std::size_t longest_hover_line = 400;

std::string_view trimmed_line(const SourceFile& file, std::size_t number) {
  std::string_view line = std::string_view(file.text).substr(file.line_starts[number]);
  line = line.substr(0, line.find('\n'));
  return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

/// The one that ends a declaration's line, or else the lines of comment right above.
std::string comment_at(const Analysis& analysis, const Mention& mention) {
  const auto& marks = analysis.format().comment_marks;
  const SourceFile& file = analysis.file(mention.place.file);
  if (mention.role == Mention::Role::Declaration && mention.place.size > 0) {
    std::string_view rest =
        analysis.text({mention.place.file, mention.place.offset + mention.place.size, UINT32_MAX});
    rest = rest.substr(0, rest.find('\n'));
    for (const std::string_view mark : marks) {
      const std::size_t start = rest.find(' ' + std::string(mark));
      if (start != std::string_view::npos)
        return cut(rest.substr(start + 1), longest_hover_line) + '\n';
    }
  }
  const auto is_comment = [&](std::size_t line) {
    return std::ranges::any_of(
        marks, [&](std::string_view mark) { return trimmed_line(file, line).starts_with(mark); });
  };
  std::size_t end = analysis.locator(mention.place.file).point(mention.place.offset).line;
  // A module that is a whole file starts with its comment.
  while (mention.place.size == 0 && end < file.line_starts.size() && is_comment(end)) ++end;
  std::size_t first = end;
  while (first > 0 && is_comment(first - 1)) --first;
  std::string comment;
  for (std::size_t line = first; line < std::min(end, first + most_comment_lines); ++line)
    comment += cut(trimmed_line(file, line), longest_hover_line) + '\n';
  return comment;
}

std::string comment_of(const Analysis& analysis, const Entity& entity,
                       const std::vector<Mention>& mentions) {
  // The comment above a rule is not about its variables.
  if (entity.kind == Entity::Kind::Variable && entity.scope.size != UINT32_MAX) return {};
  for (const auto role : {Mention::Role::Declaration, Mention::Role::Rule}) {
    const auto first = std::ranges::find(mentions, role, &Mention::role);
    if (first == mentions.end()) continue;
    if (std::string comment = comment_at(analysis, *first); !comment.empty()) return comment;
  }
  return {};
}

std::string signatures_of(const Entity& entity) {
  const bool lists_subsorts = entity.kind == Entity::Kind::Sort && !entity.signatures.empty() &&
                              summary(entity) != entity.signatures[0];
  std::string text = entity.signatures.empty() || lists_subsorts ? summary(entity) + '\n' : "";
  std::set<std::string_view> shown;
  for (const std::string& each : entity.signatures) {
    if (!shown.insert(each).second) continue;
    if (shown.size() > most_signatures) return text + "...\n";
    text += cut(each, longest_hover_line) + '\n';
  }
  return text;
}

/// Such as "2 rules."
std::string facts_of(const Analysis& analysis, const Entity& entity,
                     const std::vector<Mention>& mentions) {
  if (entity.kind == Entity::Kind::Variable) return "A variable.";
  const auto is_users_rule = [&](const Mention& each) {
    return each.role == Mention::Role::Rule && analysis.is_editable(each.place);
  };
  const auto rules = std::ranges::count_if(mentions, is_users_rule);
  const std::string counted = fmt::format("{} rule{}", rules, rules == 1 ? "" : "s");
  if (std::ranges::any_of(mentions,
                          [&](const Mention& each) { return !analysis.is_editable(each.place); }))
    return rules == 0 ? "Built in." : "Built in, with " + counted + " more.";
  if (entity.kind != Entity::Kind::Symbol) return {};
  return rules == 0 ? "No rules." : counted + '.';
}

}  // namespace

std::string summary(const Entity& entity) {
  using Kind = Entity::Kind;
  if (entity.kind == Kind::Variable)
    return entity.sort.empty() ? entity.name : entity.name + " : " + entity.sort;
  const std::string first = entity.signatures.empty() ? "" : entity.signatures[0];
  if (entity.kind == Kind::Sort) return first.starts_with("sort ") ? first : "sort " + entity.name;
  if (!first.empty()) return first;
  return entity.kind == Kind::Module ? "module " + entity.name : entity.name;
}

/// The user's text stands in a block of code, where none of it is markup.
Json hover(const Query& query) {
  const Mention* const asked = query.mention();
  if (asked == nullptr) return nullptr;
  const Analysis& analysis = query.analysis();
  const Entity& entity = analysis.entity(*asked);
  const std::vector<Mention> mentions = analysis.mentions_of(asked->entity);
  const std::string code = comment_of(analysis, entity, mentions) + signatures_of(entity);
  std::string fence = "```";
  while (code.find(fence) != std::string::npos) fence += '`';
  const std::string text = fmt::format("{0}{1}\n{2}{0}\n{3}", fence, analysis.format().name, code,
                                       facts_of(analysis, entity, mentions));
  return {{"contents", {{"kind", "markdown"}, {"value", text}}},
          {"range", analysis.range(asked->place)}};
}

}  // namespace trsc::lsp
