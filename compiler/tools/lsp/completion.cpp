#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "rules/names.h"
#include "tools/lsp/queries.h"

namespace trsc::lsp {
namespace {

/// The protocol's numbers.
enum class ItemKind : std::uint8_t {
  Function = 3,
  Constructor = 4,
  Variable = 6,
  Module = 9,
  Keyword = 14,
  Sort = 22
};

struct Candidate {
  int rank = 0;  ///< The lowest come first.
  std::string label;
  ItemKind kind = ItemKind::Keyword;
  const Entity* entity = nullptr;
};

class Completer {
 public:
  explicit Completer(const Query& query)
      : query_(query),
        analysis_(query.analysis()),
        format_(analysis_.format()),
        cursor_(query.offset()) {
    const std::string_view before = analysis_.text({Analysis::main_file, 0, cursor_});
    line_ = before.substr(before.rfind('\n') + 1);
    std::size_t start = line_.size();
    while (start > 0 && continues_name(line_[start - 1])) --start;
    typed_ = line_.substr(start);
  }

  Json run() && {
    constexpr std::size_t most_items = 200;
    if (format_.is_own && line_.starts_with("imports ")) {
      add_modules();
    } else if (!is_in_comment()) {
      add_entities();
      for (const std::string_view word : format_.keywords) add({3, std::string(word)});
    }
    std::ranges::stable_sort(candidates_, {},
                             [](const Candidate& each) { return std::tie(each.rank, each.label); });
    const auto size = static_cast<std::uint32_t>(typed_.size());
    const Json range = analysis_.range({Analysis::main_file, cursor_ - size, size});
    Json items = Json::array();
    std::set<std::pair<std::string_view, ItemKind>> listed;
    for (const Candidate& each : candidates_) {
      if (items.size() == most_items) break;
      if (!listed.emplace(each.label, each.kind).second) continue;
      const bool needs_bars = format_.has_bars && !rules::is_plain_name(each.label);
      Json item = {{"label", each.label},
                   {"kind", each.kind},
                   {"sortText", std::to_string(1000 + items.size())},
                   {"textEdit",
                    {{"range", range},
                     {"newText", needs_bars ? rules::between_bars(each.label) : each.label}}}};
      if (each.entity != nullptr) item["detail"] = cut(summary(*each.entity), 200);
      items.push_back(std::move(item));
    }
    return {{"isIncomplete", items.size() == most_items}, {"items", std::move(items)}};
  }

 private:
  bool continues_name(unsigned char c) const {
    if (std::isalnum(c) != 0 || c == '_' || c == '\'' || c >= 0x80) return true;
    return format_.has_signs_in_names &&
           std::string_view(" \t()[]{},:\"").find(static_cast<char>(c)) == std::string_view::npos;
  }

  bool is_in_comment() const {
    return std::ranges::any_of(format_.comment_marks, [&](std::string_view mark) {
      const std::size_t start = line_.find(mark);
      return start != std::string_view::npos &&
             std::ranges::count(line_.substr(0, start), '"') % 2 == 0;
    });
  }

  /// It must start with what is typed, in either case.
  void add(Candidate candidate) {
    const auto is_alike = [](unsigned char a, unsigned char b) {
      return std::tolower(a) == std::tolower(b);
    };
    if (std::ranges::equal(std::string_view(candidate.label).substr(0, typed_.size()), typed_,
                           is_alike))
      candidates_.push_back(std::move(candidate));
  }

  void add_modules() {
    namespace fs = std::filesystem;
    for (const char* name : {"Int", "Std", "String"}) add({0, name, ItemKind::Module});
    std::vector<std::string> folders = query_.workspace.include_folders();
    folders.push_back(fs::path(analysis_.path()).parent_path());
    for (const std::string& folder : folders) {
      std::error_code error;
      for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
           entry.increment(error)) {
        if (entry->path().extension() == ".trs" && entry->path() != analysis_.path())
          add({0, entry->path().stem(), ItemKind::Module});
      }
    }
  }

  void add_entities() {
    struct Facts {
      bool is_written_elsewhere = false;  ///< The half-typed name is an entity too.
      bool has_rules = false;
      bool is_built_in = false;
    };
    const auto& entities = analysis_.index().entities;
    const Mention* const typed = analysis_.mention_at(Analysis::main_file, cursor_);
    std::vector<Facts> facts(entities.size());
    for (const Mention& each : analysis_.index().mentions) {
      facts[each.entity].is_written_elsewhere |= &each != typed;
      facts[each.entity].has_rules |= each.role == Mention::Role::Rule;
      facts[each.entity].is_built_in |= !analysis_.is_editable(each.place);
    }
    for (EntityId id = 0; id < entities.size(); ++id) {
      const Entity& each = entities[id];
      const auto [is_written_elsewhere, has_rules, is_built_in] = facts[id];
      if (each.is_hidden || !is_written_elsewhere) continue;
      const int rank = is_built_in ? 2 : 1;
      if (each.kind == Entity::Kind::Symbol) {
        add({rank, each.name, has_rules || is_built_in ? ItemKind::Function : ItemKind::Constructor,
             &each});
      } else if (each.kind == Entity::Kind::Sort) {
        add({rank, each.name, ItemKind::Sort, &each});
      } else if (each.kind == Entity::Kind::Module && !each.signatures.empty()) {
        add({rank, each.name, ItemKind::Module, &each});
      } else if (each.kind == Entity::Kind::Variable && is_in(each.scope)) {
        add({0, each.name, ItemKind::Variable, &each});
      }
    }
  }

  /// A rule that ends on the cursor's line may be about to go on.
  bool is_in(Place scope) const {
    return scope.file == Analysis::main_file && scope.offset <= cursor_ &&
           std::uint64_t{scope.offset} + scope.size + line_.size() >= cursor_;
  }

  const Query& query_;
  const Analysis& analysis_;
  const readers::Format& format_;
  std::uint32_t cursor_;
  std::string_view line_;   ///< Up to the cursor.
  std::string_view typed_;  ///< The start of a name, before the cursor.
  std::vector<Candidate> candidates_;
};

}  // namespace

Json completion(const Query& query) { return Completer(query).run(); }

}  // namespace trsc::lsp
