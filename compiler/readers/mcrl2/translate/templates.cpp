#include "readers/mcrl2/translate/templates.h"

#include <fmt/format.h>

#include <iterator>

namespace trsc::readers::mcrl2 {
namespace {

class TemplateWriter {
 public:
  TemplateWriter(const std::set<std::size_t>& free, const std::vector<Variable>& variables,
                 const rules::Signature& signature)
      : free_(free), variables_(variables), signature_(signature) {}

  std::string write_whole(const Typed& binder) && {
    write_variables(binder, ";");
    write(binder.parts[0], BINDER_PRECEDENCE);
    return std::move(text_);
  }

 private:
  using Form = Expression::Form;

  std::string operator_of(const Typed& typed) const {
    if (typed.form != Form::Apply || !typed.parts[0].symbol) return "";
    return signature_.symbols[*typed.parts[0].symbol].name;
  }

  int precedence_of(const Typed& typed) const {
    if (typed.form == Form::Where) return WHERE_PRECEDENCE;
    if (!typed.bound.empty() && typed.form != Form::Comprehension) return BINDER_PRECEDENCE;
    if (typed.form == Form::Number && typed.written->word.text[0] == '-') return PREFIX_PRECEDENCE;
    const std::string name = operator_of(typed);
    if (typed.parts.size() == 2 && is_prefix_operator(name)) return PREFIX_PRECEDENCE;
    const rtrs_infix* const infix = find_operator(name);
    return infix == nullptr ? int{ATOM_PRECEDENCE} : infix->precedence;
  }

  void write(const Typed& typed, int least_precedence) {
    const int precedence = precedence_of(typed);
    if (precedence < least_precedence) text_ += '(';
    write_bare(typed, precedence);
    if (precedence < least_precedence) text_ += ')';
  }

  void write_parts(const Typed& typed, std::size_t first, const char* opener, const char* closer) {
    text_ += opener;
    for (std::size_t i = first; i < typed.parts.size(); ++i) {
      if (i > first) text_ += typed.form == Form::Bag && i % 2 == 1 ? ": " : ", ";
      write(typed.parts[i], WHERE_PRECEDENCE);
    }
    text_ += closer;
  }

  void write_variables(const Typed& binder, const char* after) {
    const std::vector<Declaration>& bound = binder.written->bound;
    for (const auto& [name, sort] : bound)
      text_ += name.text + ": " + spell(sort) + (&name == &bound.back().name ? after : ", ");
  }

  void write_name(const Typed& typed) {
    if (typed.symbol) {
      text_ += signature_.symbols[*typed.symbol].name;
    } else if (const auto found = free_.find(*typed.variable); found != free_.end()) {
      text_ += fmt::format("${}", std::distance(free_.begin(), found));
    } else {
      text_ += variables_[*typed.variable].name;
    }
  }

  void write_call(const Typed& typed, int precedence) {
    const std::string name = operator_of(typed);
    if (precedence == ATOM_PRECEDENCE) {
      write(typed.parts[0], ATOM_PRECEDENCE);
      write_parts(typed, 1, "(", ")");
    } else if (precedence == PREFIX_PRECEDENCE) {
      text_ += name;
      write(typed.parts[1], ATOM_PRECEDENCE);
    } else {
      const int right = find_operator(name)->groups_right;
      write(typed.parts[1], precedence + right);
      text_ += ' ' + name + ' ';
      write(typed.parts[2], precedence + 1 - right);
    }
  }

  void write_bare(const Typed& typed, int precedence) {
    switch (typed.form) {
      case Form::Name:
        return write_name(typed);
      case Form::Number:
        text_ += typed.written->word.text;
        return;
      case Form::List:
        return write_parts(typed, 0, "[", "]");
      case Form::Set:
        return write_parts(typed, 0, "{", "}");
      case Form::Bag:
        return write_parts(typed, 0, typed.parts.empty() ? "{:" : "{", "}");
      case Form::Apply:
        return write_call(typed, precedence);
      case Form::Update:
        write(typed.parts[0], ATOM_PRECEDENCE);
        text_ += '[';
        write(typed.parts[1], BINDER_PRECEDENCE + 1);
        text_ += " -> ";
        return write_parts(typed, 2, "", "]");
      case Form::Comprehension:
        text_ += "{ ";
        write_variables(typed, " | ");
        return write_parts(typed, 0, "", " }");
      case Form::Where:
        write(typed.parts[0], BINDER_PRECEDENCE + 1);
        for (std::size_t i = 0; i < typed.bound.size(); ++i) {
          text_ += (i == 0 ? " whr " : ", ") + variables_[typed.bound[i]].name + " = ";
          write(typed.parts[i + 1], BINDER_PRECEDENCE);
        }
        text_ += " end";
        return;
      case Form::Lambda:
      case Form::Forall:
      case Form::Exists:
        text_ += typed.written->word.text + ' ';
        write_variables(typed, ". ");
        return write(typed.parts[0], BINDER_PRECEDENCE);
    }
  }

  const std::set<std::size_t>& free_;
  const std::vector<Variable>& variables_;
  const rules::Signature& signature_;
  std::string text_;
};

}  // namespace

std::string template_of(const Typed& binder, const std::set<std::size_t>& free,
                        const std::vector<Variable>& variables, const rules::Signature& signature) {
  return TemplateWriter(free, variables, signature).write_whole(binder);
}

}  // namespace trsc::readers::mcrl2
