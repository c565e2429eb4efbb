#include "tools/lsp/arm_names.h"

#include <fmt/format.h>

#include <unordered_map>

#include "arm/text/grammar.h"
#include "readers/name_index.h"
#include "rules/names.h"

namespace trsc::lsp {
namespace {

namespace written = arm::text::written;

class ArmIndexer {
 public:
  ArmIndexer(const written::File& file, const std::string& text, readers::NameIndex& index)
      : file_(file), text_(text), index_(index) {}

  void run() {
    add_declarations();
    for (const written::Function& function : file_.functions) {
      const Place place = name_place(function.symbol);
      const auto next = &function == &file_.functions.back() ? text_.size()
                                                             : (&function + 1)->symbol.place.offset;
      scope_ = {place.file, place.offset, static_cast<std::uint32_t>(next - place.offset)};
      add(Kind::Symbol, function.symbol, Role::Rule);
      index_.outline.push_back({Kind::Symbol, file_.text(function.symbol), {}, place, place, 1});
      for (const written::Name& argument : function.arguments) add_local(argument);
      add_block(function.body);
      locals_.clear();
    }
    for (const written::Term& term : file_.evals) {
      add_term(term);
      index_.evals.push_back(term.place);
    }
  }

 private:
  using Kind = readers::Entity::Kind;
  using Role = readers::Mention::Role;

  /// Without its tag.
  Place name_place(const written::Name& name) const {
    const std::string& text = file_.text(name);
    const std::size_t size = name.barred ? rules::between_bars(text).size() : text.size();
    return {name.place.file, name.place.offset, static_cast<std::uint32_t>(size)};
  }

  readers::Entity& add(Kind kind, const written::Name& name, Role role = Role::Use) {
    const readers::EntityId id = index_.global(kind, file_.text(name));
    index_.mentions.push_back({name_place(name), id, role});
    return index_.entities[id];
  }

  void add_declarations() {
    for (const written::Sort& sort : file_.sorts) {
      add(Kind::Sort, sort.name, Role::Declaration);
      for (const written::Name& part : sort.parts) add(Kind::Sort, part);
    }
    for (const auto& [lower, upper] : file_.subsorts) {
      add(Kind::Sort, lower);
      add(Kind::Sort, upper);
    }
    for (const auto& [variable, sort] : file_.variables) add(Kind::Sort, sort);
    for (const auto& values : {file_.integers, file_.strings}) {
      if (values && values->sort) add(Kind::Sort, *values->sort);
    }
    for (const written::Symbol& symbol : file_.symbols) {
      for (const std::vector<written::Name>& profile : symbol.profiles) {
        std::string text = file_.text(symbol.name) + " :";
        for (const written::Name& sort : profile) {
          add(Kind::Sort, sort);
          text += (&sort == &profile.back() ? " -> " : " ") + file_.text(sort);
        }
        add(Kind::Symbol, symbol.name, Role::Declaration).signatures.push_back(text);
      }
      add(Kind::Symbol, symbol.name, Role::Declaration);
    }
    for (const written::Name& name : file_.externs) add(Kind::Symbol, name);
    for (const written::Name& name : file_.case_labels) add(Kind::Symbol, name);
    if (file_.input) add(Kind::Symbol, *file_.input);
  }

  void add_local(const written::Name& name) {
    if (file_.text(name) == "_") return;
    const auto [entry, is_new] = locals_.try_emplace(name.id);
    if (is_new)
      entry->second =
          index_.add({.kind = Kind::Variable, .name = file_.text(name), .scope = scope_});
    index_.mentions.push_back(
        {name_place(name), entry->second, is_new ? Role::Declaration : Role::Use});
  }

  void add_block(const written::Block& block) {
    for (const written::Statement& statement : block) {
      add_term(statement.term);
      add_term(statement.other);
      for (const written::Binding& binding : statement.bindings) {
        add_term(binding.term);
        add_local(binding.local);
      }
      for (const written::Segment& segment : statement.segments) {
        add_local(segment.local);
        for (const written::Term& list : segment.lengths_of) add_term(list);
      }
      for (const written::Case& each : statement.cases) add_block(each.body);
      add_block(statement.body);
    }
  }

  void add_term(const written::Term& term) {
    using Form = written::Node::Form;
    for (std::size_t i = term.begin; i < term.end; ++i) {
      const auto& [form, name, number] = file_.nodes[i];
      const bool is_bare = form == Form::Bare;
      if (form == Form::Local || (is_bare && locals_.contains(name.id))) {
        add_local(name);
      } else if (form == Form::Symbol || form == Form::Built ||
                 (is_bare && !rules::is_numeral(file_.text(name)))) {
        add(Kind::Symbol, name);
      }
    }
  }

  const written::File& file_;
  const std::string& text_;
  readers::NameIndex& index_;
  Place scope_;  ///< The current function.
  std::unordered_map<readers::syntax::NameId, readers::EntityId> locals_;
};

}  // namespace

void index_arm_file(readers::Context& context, std::uint32_t file) {
  Diagnostics reported_later;
  readers::Context quiet{context.sources, reported_later, {}};
  written::File parsed;
  arm::text::parse(quiet, file, parsed);
  ArmIndexer(parsed, context.sources.file(file).text, *context.index).run();
}

}  // namespace trsc::lsp
