#include "flow/statements.h"

#include <fmt/format.h>

#include <utility>

#include "flow/divisions.h"
#include "flow/results.h"
#include "flow/sharing.h"

namespace trsc::flow {
namespace {

using arm::Kind;
using arm::Statement;
using Test = Exit::Form;

class BodyTranslator {
 public:
  BodyTranslator(Translation& translation, arm::Terms& terms, Function& function)
      : translation_(translation),
        terms_(terms),
        function_(function),
        source_(translation.source.functions.at(function.symbol)),
        shared_(find_shared_calls(terms, source_)),
        builder_(function),
        expressions_(translation, function, builder_),
        results_(translation, function, builder_, expressions_) {}

  void translate() {
    results_.start_entry();
    const auto scope = expressions_.open();
    std::vector<TermId> arguments;
    for (Register i = 0; i < translation_.source.arity(function_.symbol); ++i) {
      arguments.push_back(terms_.local(i));
      expressions_.define(arguments.back(), Operand::in(i));
    }
    if (source_.table && source_.table->comes_first) results_.give_table_entry();
    const BlockId stuck = builder_.new_block();
    translate_body(nullptr, source_.body, stuck);
    builder_.start(stuck);
    results_.give(terms_.make(Kind::Build, function_.symbol, arguments));
    builder_.finish();
  }

 private:
  void translate_body(const Statement* owner, const arm::Block& block, BlockId failure) {
    if (const auto calls = shared_.find(owner); calls != shared_.end()) {
      for (const TermId call : calls->second) expressions_.share(call);
    }
    if (block.empty()) builder_.jump(failure);
    for (const Statement& statement : block) {
      const bool is_last = &statement == &block.back();
      const BlockId next = is_last ? failure : builder_.new_block();
      const auto scope = expressions_.open();
      translate_statement(statement, next);
      if (!is_last) builder_.start(next);
    }
  }

  void translate_statement(const Statement& statement, BlockId failure) {
    switch (statement.form) {
      case Statement::Form::Select:
        select(statement, failure);
        return;
      case Statement::Form::Proceed:
        proceed(statement);
        return;
      case Statement::Form::For:
        divide(statement, failure);
        return;
      case Statement::Form::Check:
        check(statement, failure);
        break;
      case Statement::Form::Let:
        if (statement.searches(terms_)) return generate(statement, failure);
        let(statement, failure);
        break;
    }
    translate_body(&statement, statement.body, failure);
  }

  /// Whether a case only gives a term that names none of its fields.
  bool is_bare(const arm::Case& each, TermId subject) const {
    if (each.body.size() != 1 || each.body[0].form != Statement::Form::Proceed) return false;
    bool has_field = false;
    arm::for_each_subterm(terms_, each.body, [&](TermId term) {
      has_field =
          has_field || (terms_.kind(term) == Kind::Field && terms_.child(term, 0) == subject);
    });
    return !has_field && !each.body[0].rule;
  }

  void select(const Statement& statement, BlockId failure) {
    Exit exit{Exit::Form::Select, 0, {expressions_.value(statement.term)}};
    std::vector<Register> fields;
    std::unordered_map<TermId, BlockId> bare_cases;
    std::vector<bool> needs_code;
    for (const arm::Case& each : statement.cases) {
      Edge edge{builder_.new_block(), each.symbol};
      needs_code.push_back(true);
      if (is_bare(each, statement.term)) {
        const auto [entry, is_new] = bare_cases.try_emplace(each.body[0].term, edge.target);
        edge.target = entry->second;
        needs_code.back() = is_new;
      }
      const unsigned arity = translation_.source.arity(each.symbol);
      while (fields.size() < arity) fields.push_back(builder_.new_register());
      edge.defines.assign(fields.begin(), fields.begin() + arity);
      exit.edges.push_back(std::move(edge));
    }
    exit.edges.push_back({failure});
    builder_.leave(exit);
    for (std::size_t i = 0; i < statement.cases.size(); ++i) {
      if (!needs_code[i]) continue;
      const auto scope = expressions_.open();
      builder_.start(exit.edges[i].target);
      for (std::uint32_t field = 0; field < exit.edges[i].defines.size(); ++field) {
        expressions_.define(terms_.make(Kind::Field, field, {statement.term}),
                            Operand::in(fields[field]));
      }
      translate_body(&statement, statement.cases[i].body, failure);
    }
  }

  void check(const Statement& statement, BlockId failure) {
    if (expressions_.is_view(statement.term) && expressions_.is_view(statement.other)) {
      const View a = expressions_.view(statement.term);
      const View b = expressions_.view(statement.other);
      const Operand length = builder_.subtract(a.to, a.from);
      const BlockId differ = statement.must_equal ? failure : builder_.new_block();
      builder_.require(Test::IfSame, {length, builder_.subtract(b.to, b.from)}, true, differ);
      builder_.require(Test::IfRangesEqual, {a.list, a.from, b.list, b.from, length}, true, differ);
      if (!statement.must_equal) {
        builder_.jump(failure);
        builder_.start(differ);
      }
      return;
    }
    const std::vector<Operand> sides = expressions_.values({statement.term, statement.other});
    const bool has_literal = std::ranges::any_of(sides, &Operand::is_literal);
    builder_.require(has_literal ? Test::IfSame : Test::IfEqual, sides, statement.must_equal,
                     failure);
  }

  void let(const Statement& statement, BlockId failure) {
    if (terms_.kind(statement.term) != Kind::Primitive) {
      expressions_.value(statement.term);
      return;
    }
    const Operand result = expressions_.primitive(
        statement.term, expressions_.values(terms_.children(statement.term)));
    builder_.require_zero(result, false, true, failure);
    expressions_.define(terms_.local(statement.local), result);
  }

  void generate(const Statement& statement, BlockId failure) {
    std::vector<Operand> inputs = expressions_.values(terms_.children(statement.term));
    const Register previous = builder_.new_register();
    const BlockId head = builder_.new_block();
    const BlockId step = builder_.new_block();
    builder_.jump(head, {previous}, {std::exchange(inputs[0], Operand::in(previous))});
    builder_.start(head);
    builder_.perform(Op::SafePoint, 0, {});
    const Operand result = expressions_.primitive(statement.term, inputs);
    builder_.require_zero(result, false, false, failure);
    expressions_.define(terms_.local(statement.local), result);
    translate_body(&statement, statement.body, step);
    builder_.start(step);
    builder_.jump(head, {previous}, {result});
  }

  void divide(const Statement& statement, BlockId failure) {
    Division division(statement, builder_, expressions_, failure);
    for (std::size_t i = 0; i < statement.segments.size(); ++i) {
      expressions_.define(terms_.local(statement.segments[i].local), division.segments()[i]);
    }
    translate_body(&statement, statement.body, division.next());
    division.close();
  }

  void proceed(const Statement& statement) {
    if (statement.rule) builder_.comment(describe(translation_.source.rules[*statement.rule]));
    if (!statement.memo_keys.empty()) {
      builder_.perform(Op::LookUpMemo, translation_.target.memo_site_count++,
                       expressions_.values(statement.memo_keys));
    }
    results_.give(statement.term);
  }

  std::string describe(const arm::RuleInfo& rule) const {
    // Nobody can look up a line of a file that is built in.
    if (rule.place.file == Place::no_file || translation_.files.file(rule.place.file).is_built_in())
      return "";
    const std::string text = rule.label.empty() ? "" : "[" + rule.label + "] ";
    const Position position = translation_.files.position(rule.place);
    // Without folders, so that the C file is the same wherever it is made.
    return fmt::format("{}{}:{}", text, position.path.substr(position.path.rfind('/') + 1),
                       position.line);
  }

  Translation& translation_;
  arm::Terms& terms_;
  Function& function_;
  const arm::Function& source_;
  SharedCalls shared_;
  Builder builder_;
  Expressions expressions_;
  Results results_;
};

}  // namespace

void translate_body(Translation& translation, arm::Terms& terms, Function& function) {
  BodyTranslator(translation, terms, function).translate();
}

}  // namespace trsc::flow
