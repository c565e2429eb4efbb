#include "readers/mcrl2/syntax/index_data.h"

#include <algorithm>
#include <utility>

#include "rules/names.h"

namespace trsc::readers::mcrl2 {
namespace {

class DataIndexer {
 public:
  explicit DataIndexer(NameIndex& index) : index_(index) {}

  void add_declarations(const DataPart& data) {
    for (const SortDeclaration& sort : data.sorts) {
      std::string definition = sort.definition ? spell(*sort.definition) : "";
      if (sort.definition && sort.definition->form == SortText::Form::Struct)
        definition = definition.substr(1, definition.size() - 2);
      if (sort.definition) definition.insert(0, "= ");
      declare(Kind::Sort, sort.name, definition,
              sort.definition ? "sort " + sort.name.text + ' ' + definition : "");
      if (sort.definition) add_sort(*sort.definition, sort.name.text);
    }
    for (const auto* all : {&data.constructors, &data.maps}) {
      for (const Declaration& each : *all) {
        declare_symbol(each.name, spell(each.sort));
        add_sort(each.sort);
      }
    }
  }

  void add_section(const EquationSection& section) {
    variables_.clear();
    for (const Declaration& variable : section.variables) {
      // It can be written up to the next section's variables.
      const Place start = section.variables[0].name.place;
      sections_.push_back(bind(variable, {start.file, start.offset, UINT32_MAX - start.offset}));
    }
    for (const Equation& equation : section.equations) {
      extent_ = equation.place;
      const Expression* top = &equation.left;
      while (top->form == Expression::Form::Apply) top = top->parts.data();
      top_ = top;
      if (equation.condition) add_expression(*equation.condition);
      add_expression(equation.left);
      add_expression(equation.right);
    }
  }

  void end_scopes() {
    std::uint32_t end = UINT32_MAX - 1, start = end;
    for (auto id = sections_.rbegin(); id != sections_.rend(); ++id) {
      Place& scope = index_.entities[*id].scope;
      if (scope.offset != start) end = std::exchange(start, scope.offset);
      scope.size = end - scope.offset;
    }
  }

  /// What is not declared may be a process's own name, which a renaming must not take.
  void add_skipped(const Word& word) {
    if (rules::is_numeral(word.text)) return;
    if (index_.globals.contains({Kind::Sort, word.text})) return use(Kind::Sort, word);
    const bool is_declared = index_.globals.contains({Kind::Symbol, word.text});
    use(Kind::Symbol, word);
    if (!is_declared) index_.entities.back().is_hidden = true;
  }

 private:
  using Kind = Entity::Kind;

  void use(Kind kind, const Word& name, Mention::Role role = Mention::Role::Use) {
    index_.mentions.push_back({name.place, index_.global(kind, name.text), role});
  }

  void declare(Kind kind, const Word& name, const std::string& detail,
               const std::string& signature) {
    use(kind, name, Mention::Role::Declaration);
    Entity& entity = index_.entities[index_.mentions.back().entity];
    entity.is_hidden = name.text.starts_with('@');
    if (!signature.empty()) entity.signatures.push_back(signature);
    index_.outline.push_back({kind, name.text, detail, name.place, name.place});
  }

  void declare_symbol(const Word& name, const std::string& sort) {
    declare(Kind::Symbol, name, ": " + sort, name.text + ": " + sort);
  }

  /// `owner` is the name that a struct has, if any.
  void add_sort(const SortText& sort, const std::string& owner = "struct") {
    if (sort.form == SortText::Form::Name || sort.form == SortText::Form::Container)
      use(Kind::Sort, sort.name);
    for (const SortText& part : sort.parts) add_sort(part);
    for (const Constructor& constructor : sort.constructors) {
      std::string domain;
      for (const Declaration& field : constructor.fields) {
        domain += spell(field.sort) + (&field == &constructor.fields.back() ? " -> " : " # ");
      }
      declare_symbol(constructor.name, domain + owner);
      for (const Declaration& field : constructor.fields) {
        if (!field.name.text.empty())
          declare_symbol(field.name, owner + " -> " + spell(field.sort));
        add_sort(field.sort);
      }
      if (constructor.recogniser) declare_symbol(*constructor.recogniser, owner + " -> Bool");
    }
  }

  EntityId bind(const Declaration& variable, Place scope) {
    // A variable of `whr` has no written sort.
    const bool has_sort = variable.sort.name.place.file != Place::no_file;
    if (has_sort) add_sort(variable.sort);
    const EntityId id = index_.add({.kind = Kind::Variable,
                                    .name = variable.name.text,
                                    .sort = has_sort ? spell(variable.sort) : "",
                                    .scope = scope});
    index_.mentions.push_back({variable.name.place, id, Mention::Role::Declaration});
    variables_[variable.name.text].push_back(id);
    return id;
  }

  void add_name(const Expression& name) {
    if (const auto bound = variables_.find(name.word.text);
        bound != variables_.end() && !bound->second.empty())
      return index_.mentions.push_back({name.word.place, bound->second.back()});
    use(Kind::Symbol, name.word, &name == top_ ? Mention::Role::Rule : Mention::Role::Use);
    if (&name == top_) index_.add_rule(name.word.text, name.word.place, extent_);
  }

  void add_expression(const Expression& expression) {
    if (expression.form == Expression::Form::Name) return add_name(expression);
    // Only the first part is in the scope of what an expression binds.
    for (const Declaration& variable : expression.bound) bind(variable, extent_);
    if (!expression.parts.empty()) add_expression(expression.parts[0]);
    for (const Declaration& variable : expression.bound) variables_[variable.name.text].pop_back();
    for (std::size_t i = 1; i < expression.parts.size(); ++i) add_expression(expression.parts[i]);
  }

  NameIndex& index_;
  std::map<std::string, std::vector<EntityId>> variables_;  ///< The innermost comes last.
  std::vector<EntityId> sections_;                          ///< The variables of `var`, in order.
  Place extent_;                                            ///< Of the current equation.
  const Expression* top_ = nullptr;                         ///< Of its left-hand side.
};

}  // namespace

void index_data(const DataPart& data, const std::vector<Word>& skipped, Text kind,
                NameIndex& index) {
  DataIndexer indexer(index);
  indexer.add_declarations(data);
  if (kind != Text::User) return;
  for (const EquationSection& section : data.sections) indexer.add_section(section);
  indexer.end_scopes();
  for (const Word& word : skipped) indexer.add_skipped(word);
}

}  // namespace trsc::readers::mcrl2
