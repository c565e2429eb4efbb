#include "readers/obj/index/index_script.h"

#include <algorithm>
#include <filesystem>

#include "readers/obj/index/unit_names.h"

namespace trsc::readers::obj {
namespace {

using EntityKind = Entity::Kind;

std::string as_written(Tokens tokens) {
  std::string text;
  for (const Token& token : tokens)
    text += (text.empty() || token.touches_previous ? "" : " ") + token.text;
  return text;
}

/// The position of the colon after the names of a declaration, which may hold colons too.
std::size_t colon_in(Tokens body) {
  std::size_t colon = body.size();
  for (std::size_t i = 1; i < body.size(); ++i) {
    if (body[i].text == ":") colon = i;
    if (colon < body.size() && is_one_of(body[i].text, "-> ~>")) break;
  }
  return colon;
}

class ScriptIndexer {
 public:
  ScriptIndexer(const Library& library, Context& context)
      : library_(library),
        sources_(context.sources),
        index_(*context.index),
        units_(sources_, library.dialect),
        words_(units_, index_),
        modules_(units_.all().size()),
        variables_(units_.all().size()) {}

  void run() {
    find_tops();
    for (const auto pass : {&ScriptIndexer::declare, &ScriptIndexer::add_uses}) {
      is_declaring_ = pass == &ScriptIndexer::declare;
      for (unit_ = 0; unit_ < units_.all().size(); ++unit_) {
        for (const Statement& statement : unit().statements) (this->*pass)(statement);
        // A view maps what it does not mention to its namesake.
        if (!is_declaring_ && unit().is_view()) words_.join_all(unit_);
      }
    }
    words_.finish();
  }

 private:
  const Unit& unit() const { return units_.all()[unit_]; }
  UnitNames names() { return {units_, unit_, modules_, words_, index_}; }

  void find_tops() {
    for (const Module& module : library_.modules) {
      for (const auto* all : {&module.equations, &module.transitions, &module.memberships}) {
        for (const Equation& each : *all) {
          if (library_.terms.kind(each.left) != Node::Apply) continue;
          tops_.try_emplace({each.place.file, each.place.offset},
                            &library_.operators[library_.terms.value(each.left)]);
        }
      }
    }
  }

  // ---- The first pass ----

  void declare(const Statement& statement) {
    const auto is = [&](std::string_view words) {
      return is_one_of(statement.keyword.text, words);
    };
    const Tokens body = statement.body;
    if (body.empty()) return;
    names().add_module_expression(module_expression_in(statement), is_declaring_);
    if (opens_module(statement.keyword.text)) {
      modules_[unit_] = index_.add(
          {EntityKind::Module, body[0].text, {statement.keyword.text + ' ' + body[0].text}});
      index_.mentions.push_back({body[0].place, modules_[unit_], Mention::Role::Declaration});
      index_.outline.push_back({EntityKind::Module, body[0].text, statement.keyword.text,
                                body[0].place, unit().extent()});
    } else if (unit().is_view()) {
      return;
    } else if (is("sort sorts dfn define")) {
      declare_sorts(is("sort sorts") ? body : body.first(1), statement);
    } else if (is("op ops op-as let")) {
      declare_operators(statement);
    }
  }

  void declare_sorts(Tokens names, const Statement& statement) {
    int depth = 0;
    for (const Token& name : names) {
      depth += name.nesting();
      if (depth > 0 || is_special(name.text[0])) continue;
      words_.declare(EntityKind::Sort, whole(name), unit_, {});
      index_.outline.push_back({EntityKind::Sort,
                                name.text,
                                {},
                                name.place,
                                names.size() == 1 ? statement.extent() : name.place});
    }
  }

  void declare_operators(const Statement& statement) {
    const Tokens body = statement.body;
    const std::size_t count = statement.keyword.text == "let" ? 1 : colon_in(body);
    const std::string sorts = as_written(body.subspan(count));
    for (Tokens rest = body.first(count); !rest.empty();) {
      std::size_t length = statement.keyword.text == "ops" ? 1 : rest.size();
      for (int depth = rest[0].nesting();
           length < rest.size() && (depth > 0 || rest[length].touches_previous);)
        depth += rest[length++].nesting();
      const std::string name = as_written(rest.first(length));
      for (const Token& token : rest.first(length)) {
        for (const Token& word : words_of(token))
          words_.declare(EntityKind::Symbol, word, unit_, "op " + name + ' ' + sorts);
      }
      const Place place = spanning(rest[0].place, rest[length - 1].place);
      index_.outline.push_back(
          {EntityKind::Symbol, name, sorts, place, length == count ? statement.extent() : place});
      rest = rest.subspan(length);
    }
  }

  // ---- The second ----

  void add_uses(const Statement& statement) {
    const auto is = [&](std::string_view words) {
      return is_one_of(statement.keyword.text, words);
    };
    const Tokens body = statement.body;
    const Tokens expression = module_expression_in(statement);
    inline_variables_.clear();
    names().add_module_expression(expression, is_declaring_);
    if (is("in load sload input")) {
      add_load(body);
    } else if (is("sort sorts subsort subsorts psort principal-sort")) {
      names().add_sorts(body);
    } else if (is("var vars")) {
      add_variables(body);
    } else if (is("op ops op-as") && !unit().is_view()) {
      add_profile(statement);
    } else if (is("op")) {
      add_mapping(statement);
    } else if (is("eq ceq cq mb cmb rl crl")) {
      add_equation(statement);
    } else if (expression.empty()) {
      add_term(body, statement);
    } else {
      add_term({expression.data() + expression.size(), body.data() + body.size()}, statement);
    }
  }

  void add_load(Tokens name) {
    if (name.empty()) return;
    namespace fs = std::filesystem;
    const std::string text = is_string(name[0].text) ? unquote(name[0].text) : name[0].text;
    for (std::uint32_t file = 0; file < sources_.files().size(); ++file) {
      if (file != name[0].place.file &&
          fs::path(sources_.file(file).path).stem() == fs::path(text).stem())
        return index_.add_import(text, name[0].place, file);
    }
  }

  void add_variables(Tokens body) {
    const std::size_t colon = colon_in(body);
    if (colon == body.size()) return;
    names().add_sorts(body.subspan(colon + 1));
    for (const Token& name : body.first(colon)) {
      const EntityId id = variables_[unit_][name.text] =
          index_.add({.kind = EntityKind::Variable,
                      .name = name.text,
                      .sort = as_written(body.subspan(colon + 1)),
                      .scope = unit().extent()});
      index_.mentions.push_back({name.place, id, Mention::Role::Declaration});
    }
  }

  void add_profile(const Statement& statement) {
    const Tokens body = statement.body;
    const std::size_t colon = colon_in(body);
    for (const Token& token : body.first(colon))
      names().add_symbols(token);  // Joins its overloads.
    const Tokens rest = body.subspan(colon);
    const auto identity = std::ranges::find_if(
        rest, [](const Token& each) { return is_one_of(each.text, "id: idr: identity:"); });
    names().add_sorts({rest.begin(), identity});
    add_term({identity, rest.end()}, statement);
  }

  /// In a view: `op f : A -> B to g`, or `op f(X) to term g(X, X)`.
  void add_mapping(const Statement& statement) {
    const Tokens body = statement.body;
    const auto to = std::ranges::find(body, "to", &Token::text);
    const auto colon = std::ranges::find(body.begin(), to, ":", &Token::text);
    add_term({body.begin(), colon}, statement);
    names().add_sorts({colon, to});
    if (to != body.end()) add_term({to + 1, body.end()}, statement);
  }

  void add_equation(const Statement& statement) {
    Tokens body = statement.body;
    std::string label = statement.label;
    if (body.size() > 3 && body[0].text == "[" && body[2].text == "]" && body[3].text == ":") {
      label = body[1].text;
      body = body.subspan(4);
    }
    const auto attributes =
        std::ranges::adjacent_find(body, [](const Token& open, const Token& word) {
          return open.text == "[" &&
                 is_one_of(word.text, "owise otherwise label metadata nonexec variant narrowing");
        });
    const Place start = statement.keyword.place;
    const auto top = tops_.find({start.file, start.offset});
    if (top != tops_.end()) {
      const Place place = find_top(body, *top->second).value_or(start);
      rule_offset_ = place.offset;
      const bool has_own_name = statement.keyword.text.ends_with("rl") && !label.empty();
      std::string name = top->second->name;
      std::erase(name, '`');
      index_.add_rule(has_own_name ? '[' + label + ']' : name, place, statement.extent());
    }
    add_term({body.begin(), attributes}, statement);
    rule_offset_.reset();
  }

  /// The least nested place on the left-hand side where the operator's first word stands.
  static std::optional<Place> find_top(Tokens body, const Operator& top) {
    const auto first = std::ranges::find_if(
        top.syntax, [](const std::string& each) { return each != "_" && !is_special(each[0]); });
    std::optional<Place> found;
    int depth = 0, least = 0;
    for (const Token& token : body) {
      if (first == top.syntax.end() || (depth == 0 && found && is_one_of(token.text, "= =>")))
        break;
      depth += token.nesting();
      for (const Token& word : words_of(token)) {
        if (word.text != *first || (found && depth >= least)) continue;
        found = word.place;
        least = depth;
      }
    }
    return found;
  }

  void add_term(Tokens tokens, const Statement& statement) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const Token token = whole(tokens[i]);
      const std::size_t colon = token.text.rfind(':');
      const bool follows_colon = i > 0 && is_one_of(tokens[i - 1].text, ": ::");
      if (is_special(token.text[0]) || is_string(token.text) || add_declared_variable(token))
        continue;
      if (follows_colon && names().add_sort(token)) continue;
      if (token.text[0] == '.' && names().add_sort(part_of(token, 1))) continue;
      const bool has_kind = colon + 1 == token.text.size() && i + 2 < tokens.size() &&
                            tokens[i + 1].text == "[" && tokens[i + 1].touches_previous;
      if (colon != std::string::npos && colon > 0 &&
          names().add_sort(has_kind ? tokens[i + 2] : part_of(token, colon + 1))) {
        add_inline_variable(
            token, colon, has_kind ? '[' + tokens[i + 2].text + ']' : token.text.substr(colon + 1),
            statement);
        continue;
      }
      for (const Token& word : words_of(token)) {
        words_.use(EntityKind::Symbol, word, unit_,
                   word.place.offset == rule_offset_ ? Mention::Role::Rule : Mention::Role::Use);
      }
    }
  }

  /// A command has the variables of its module, and OBJ3's `vars-of` copies those of imports.
  bool add_declared_variable(const Token& token) {
    const auto add_from = [&](std::size_t owner) {
      const auto found = variables_[owner].find(token.text);
      if (found != variables_[owner].end()) index_.mentions.push_back({token.place, found->second});
      return found != variables_[owner].end();
    };
    if (add_from(unit_)) return true;
    const auto [borrows, is_new] = borrows_variables_.try_emplace(unit_, !unit().has_header);
    for (const Statement& each :
         is_new ? std::span(unit().statements) : std::span<const Statement>())
      borrows->second |= each.keyword.text == "vars-of";
    for (std::size_t owner = unit_; borrows->second && owner-- > 0;) {
      if (unit().sees[owner] && add_from(owner)) return true;
      if (!unit().has_header && library_.dialect == Dialect::Maude &&
          !units_.all()[owner].is_view())
        break;
    }
    return false;
  }

  void add_inline_variable(const Token& token, std::size_t colon, std::string sort,
                           const Statement& statement) {
    const Token name = part_of(token, 0, colon);
    const auto [entry, is_new] = inline_variables_.try_emplace(name.text + ':' + sort);
    if (is_new)
      entry->second = index_.add({.kind = EntityKind::Variable,
                                  .name = name.text,
                                  .sort = std::move(sort),
                                  .scope = statement.extent()});
    index_.mentions.push_back(
        {name.place, entry->second, is_new ? Mention::Role::Declaration : Mention::Role::Use});
  }

  const Library& library_;
  const Sources& sources_;
  NameIndex& index_;
  Units units_;
  Words words_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, const Operator*> tops_;  ///< Of left sides.
  // By unit.
  std::vector<EntityId> modules_;
  std::vector<std::unordered_map<std::string, EntityId>> variables_;
  std::unordered_map<std::size_t, bool> borrows_variables_;

  bool is_declaring_ = true;
  std::size_t unit_ = 0;
  std::optional<std::uint32_t> rule_offset_;  ///< Of the top of the current left-hand side.
  std::unordered_map<std::string, EntityId> inline_variables_;
};

}  // namespace

void index_script(const Library& library, Context& context) {
  ScriptIndexer(library, context).run();
}

}  // namespace trsc::readers::obj
