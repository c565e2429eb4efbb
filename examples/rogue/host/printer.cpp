#include "printer.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <unordered_set>
#include <utility>

namespace rogue {
namespace {

template <class Table>
const auto& entry_for(const Table& table, const rtrs::Term& constant) {
  const rtrs_symbol symbol = constant.symbol();
  return *std::find_if(std::begin(table), std::end(table),
                       [&](const auto& entry) { return entry.symbol == symbol; });
}

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

bool is_word(const rtrs::Term& term) {
  return term.is(micro_sym_name) || term.is(micro_sym_var) || term.is(micro_sym_null);
}

std::vector<long> declared_by(const rtrs::Term& scope) {
  std::vector<long> variables;
  if (!scope.is(micro_sym_declares)) return variables;
  for (rtrs::Term rest = scope[0]; rest.is(micro_sym_cons); rest = rest[1]) {
    variables.push_back(rest[0].as_long());
  }
  return variables;
}

class Printer {
 public:
  Printer(const Names& names, Language language, const std::function<void(std::string_view)>& write)
      : names_(names), language_(language), write_(write) {}

  void print(const rtrs::Term& expression) {
    const std::vector<long> undeclared = name_variables(expression);
    tasks_.push_back({expression, declare(undeclared) ? inside_scope() : Level::Scope, {}});
    while (!tasks_.empty()) {
      Task task = std::move(tasks_.back());
      tasks_.pop_back();
      if (task.term) {
        print_top(unmarked(std::move(task.term)), task.level);
      } else {
        write_(task.text);
      }
    }
  }

 private:
  // A term for a place that binds so tightly, or else a text.
  struct Task {
    rtrs::Term term;
    Level level;
    std::string_view text;
  };

  void then_write(std::string_view text) { tasks_.push_back({{}, Level::Scope, text}); }
  void then_print(rtrs::Term term, Level level) { tasks_.push_back({std::move(term), level, {}}); }

  // Gives the variables that occur outside their scopes. A variable gets a number after its name
  // where another variable or a constant has that name.
  std::vector<long> name_variables(const rtrs::Term& expression) {
    std::set<long> all, undeclared;
    std::unordered_map<long, std::size_t> open_scopes;
    std::unordered_set<std::string> taken;
    for (std::vector<rtrs::Term> parts{expression}; !parts.empty();) {
      const rtrs::Term part = unmarked(std::move(parts.back()));
      parts.pop_back();
      if (part.is(micro_sym_node)) {
        write_({});  // a chance to be interrupted
        rtrs::Term scope = part[scope_field];
        for (const long variable : declared_by(scope)) {
          all.insert(variable);
          ++open_scopes[variable];
        }
        if (scope.is(micro_sym_declares)) parts.push_back(std::move(scope));
        parts.push_back(part[right_field]);
        parts.push_back(part[left_field]);
      } else if (part.is(micro_sym_declares)) {
        for (const long variable : declared_by(part)) --open_scopes[variable];
      } else if (part.is(micro_sym_name)) {
        taken.insert(names_.spelling(part[0].as_long()));
      } else if (part.is(micro_sym_var) && open_scopes[part[0].as_long()] == 0) {
        all.insert(part[0].as_long());
        undeclared.insert(part[0].as_long());
      }
    }
    std::unordered_map<std::string, long> last_suffix;
    for (const long variable : all) {
      const std::string& written = names_.spelling(variable);
      std::string& shown = variables_[variable] = written;
      while (!taken.insert(shown).second) shown = written + std::to_string(++last_suffix[written]);
    }
    return {undeclared.begin(), undeclared.end()};
  }

  bool declare(const std::vector<long>& variables) {
    for (const long variable : variables) write_(variables_.at(variable) + "^");
    if (!variables.empty()) write_(" ");
    return !variables.empty();
  }

  Level inside_scope() const { return language_ == Language::Rogue ? Level::Label : Level::Scope; }

  void open_parenthesis() {
    write_("(");
    then_write(")");
  }

  void print_top(const rtrs::Term& term, Level place) {
    if (!term.is(micro_sym_node)) {
      const std::string text = text_of_leaf(term);
      const bool is_loose = (text[0] == '-' || text[0] == '.') && place > Level::Sign;
      write_(is_loose ? "(" + text + ")" : text);
      return;
    }
    if (const std::vector<long> variables = declared_by(term[scope_field]); !variables.empty()) {
      if (place > Level::Scope) open_parenthesis();
      declare(variables);
      place = inside_scope();
    }
    const Operator op = entry_for(operators, term[operator_field]);
    rtrs::Term left = unmarked(term[left_field]);
    if (op.symbol == micro_sym_apply && is_word(left)) {
      write_(text_of_leaf(left));
      open_parenthesis();
      then_print(term[right_field], Level::Scope);
      return;
    }
    if (op.level < place) open_parenthesis();
    if (op.form == Form::Prefix) {
      write_(op.text(language_));
    } else {
      if (op.form != Form::Postfix) {
        then_print(term[right_field], op.form == Form::Right ? op.level : tighter(op.level));
      }
      then_write(op.text(language_));
    }
    then_print(std::move(left), op.form == Form::Left ? op.level : tighter(op.level));
  }

  std::string text_of_leaf(const rtrs::Term& leaf) const {
    switch (leaf.symbol()) {
      case micro_sym_name:
        return names_.spelling(leaf[0].as_long());
      case micro_sym_var:
        return variables_.at(leaf[0].as_long());
      case micro_sym_int:
        return leaf[0].print();
      case micro_sym_rule_id:
        return "$" + leaf[0].print();
      case micro_sym_command:
        return std::string(entry_for(commands, leaf[0]).word);
      case micro_sym_position:
        return text_of_path(leaf[0]);
      default:
        return "null";
    }
  }

  static std::string text_of_path(rtrs::Term path) {
    std::string text;
    for (; path.is(micro_sym_step); path = path[1]) text += "." + path[0].print();
    return text.empty() ? "." : text;
  }

  const Names& names_;
  Language language_;
  const std::function<void(std::string_view)>& write_;
  std::vector<Task> tasks_;
  std::unordered_map<long, std::string> variables_;
};

}  // namespace

void print(const rtrs::Term& expression, const Names& names, Language language,
           const std::function<void(std::string_view)>& write) {
  Printer(names, language, write).print(expression);
}

}  // namespace rogue
