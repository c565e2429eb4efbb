#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/lsp/occurrences.h"
#include "tools/lsp/queries.h"

namespace trsc::lsp {
namespace {

using Role = Mention::Role;

/// The places of the first of the roles that the name at the position has in the user's files.
Json places_in_role(const Query& query, std::initializer_list<Role> roles, bool all_rules = false) {
  const Mention* const asked = query.mention();
  if (asked == nullptr) return nullptr;
  const Analysis& analysis = query.analysis();
  const std::vector<Mention> mentions = analysis.mentions_of(asked->entity);
  const bool is_built_in = std::ranges::any_of(
      mentions, [&](const Mention& each) { return !analysis.is_editable(each.place); });
  Json found = Json::array();
  for (const Role role : roles) {
    std::set<std::uint32_t> files;
    for (const Mention& each : mentions) {
      if (each.role != role || !analysis.is_editable(each.place)) continue;
      // What nothing declares is brought in by its first use.
      if (role == Role::Use && (is_built_in || !found.empty())) break;
      if (role != Role::Rule || all_rules || files.insert(each.place.file).second)
        found.push_back(query.workspace.location(analysis, each.place));
    }
    if (!found.empty()) break;
  }
  return found;
}

Json symbol_of(const Analysis& analysis, const readers::Heading& heading, bool has_rules) {
  // The protocol's numbers.
  constexpr int module = 2, constructor = 9, function = 12, structure = 23;
  const int kind = heading.kind == Entity::Kind::Module ? module
                   : heading.kind == Entity::Kind::Sort ? structure
                   : has_rules                          ? function
                                                        : constructor;
  std::string detail = heading.detail;
  if (heading.rules > 0)
    detail = fmt::format("{} rule{}", heading.rules, heading.rules == 1 ? "" : "s");
  detail.erase(0, detail.find_first_not_of(' '));
  const bool is_blank = heading.name.find_first_not_of(" \t") == std::string::npos;
  return {{"name", is_blank ? std::string(analysis.text(heading.place)) : heading.name},
          {"detail", cut(detail, 200)},
          {"kind", kind},
          {"range", analysis.range(heading.extent)},
          {"selectionRange", analysis.range(heading.place)}};
}

}  // namespace

Json declaration(const Query& query) {
  return places_in_role(query, {Role::Declaration, Role::Rule, Role::Use});
}

Json definition(const Query& query) {
  const Mention* const asked = query.mention();
  if (asked != nullptr && asked->role == Role::Rule) return declaration(query);
  return places_in_role(query, {Role::Rule, Role::Declaration, Role::Use});
}

Json all_rules(const Query& query) { return places_in_role(query, {Role::Rule}, true); }

Json references(const Query& query) {
  const Mention* const asked = query.mention();
  if (asked == nullptr) return nullptr;
  const Json::json_pointer flag("/context/includeDeclaration");
  const bool with_declarations =
      !query.parameters.contains(flag) || query.parameters.at(flag) != false;
  const Occurrences occurrences =
      find_occurrences(query.workspace, query.document.analysis, asked->entity);
  if (!occurrences.is_complete)
    query.warn(
        fmt::format("Some references may be missing: not all importers could be read in {} seconds",
                    longest_search.count()));
  Json found = Json::array();
  for (const auto& [where, one] : occurrences.places) {
    if (with_declarations || one.mention.role != Role::Declaration)
      found.push_back(query.workspace.location(*one.analysis, one.mention.place));
  }
  return found;
}

Json highlights(const Query& query) {
  const Mention* const asked = query.mention();
  if (asked == nullptr) return nullptr;
  constexpr int read = 2, write = 3;
  Json found = Json::array();
  for (const Mention& each : query.analysis().mentions_of(asked->entity)) {
    if (each.place.file != Analysis::main_file) continue;
    found.push_back({{"range", query.analysis().range(each.place)},
                     {"kind", each.role == Role::Use ? read : write}});
  }
  return found;
}

Json outline(const Query& query) {
  const Analysis& analysis = query.analysis();
  std::vector<const readers::Heading*> headings;
  std::set<std::string_view> functions;
  for (const readers::Heading& each : analysis.index().outline) {
    if (each.rules > 0) functions.insert(each.name);
    if (each.extent.file == Analysis::main_file) headings.push_back(&each);
  }
  std::ranges::stable_sort(headings, {}, [](const auto* each) { return each->extent.offset; });
  Json top = Json::array();
  std::uint32_t module_end = 0;
  for (const readers::Heading* each : headings) {
    const bool is_in_module = each->extent.offset + each->extent.size <= module_end;
    (is_in_module ? top.back()["children"] : top)
        .push_back(symbol_of(analysis, *each, functions.contains(each->name)));
    if (each->kind == Entity::Kind::Module) module_end = each->extent.offset + each->extent.size;
  }
  return top;
}

}  // namespace trsc::lsp
