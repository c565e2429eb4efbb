#include "arm/text/read.h"

#include <fmt/format.h>

#include <filesystem>
#include <iterator>
#include <set>
#include <stdexcept>

#include "arm/text/grammar.h"
#include "arm/text/meta_terms.h"
#include "arm/verify.h"
#include "rules/names.h"

namespace trsc::arm::text {
namespace {

using Form = Statement::Form;
using Role = MetaTerms::Role;

class Resolver {
 public:
  Resolver(const written::File& file, Program& program, Diagnostics& diagnostics)
      : file_(file),
        program_(program),
        diagnostics_(diagnostics),
        declarations_(file, program.signature, diagnostics),
        terms_(file, declarations_, program, diagnostics) {}

  void resolve() {
    for (const auto& [symbol, function] : declare_functions()) {
      const auto scope = terms_.open();
      terms_.start_function();
      for (const written::Name& argument : function->arguments) terms_.bind(argument);
      Function& made = program_.functions.at(symbol);
      add_block(function->body, made.body, 1);
      made.local_count = terms_.local_count();
    }
    for (const written::Term& term : file_.evals) {
      program_.evals.push_back(terms_.resolve(term, Role::Eval));
    }
    if (file_.input) declare_input_function(*file_.input);
  }

 private:
  std::map<SymbolId, const written::Function*> declare_functions() {
    std::map<SymbolId, const written::Function*> functions;
    std::set<SymbolId> seen;
    for (const written::Function& function : file_.functions) {
      const auto symbol = declarations_.symbol(function.symbol, function.arguments.size());
      if (!symbol || !is_first_case(seen, *symbol, function.symbol)) continue;
      if (function.is_constructor) continue;
      functions[*symbol] = &function;
      program_.functions.try_emplace(*symbol);
    }
    return functions;
  }

  bool is_first_case(std::set<SymbolId>& seen, SymbolId symbol, const written::Name& name) {
    if (seen.insert(symbol).second) return true;
    diagnostics_.error(name.place,
                       fmt::format("this select has a case for '{}' already", file_.text(name)));
    return false;
  }

  void declare_input_function(const written::Name& name) {
    const std::optional<SymbolId> symbol = declarations_.symbol(name, name.arity);
    program_.signature.input_function = symbol;
    if (!symbol || (program_.arity(*symbol) == 1 && program_.functions.contains(*symbol))) return;
    diagnostics_.error(name.place,
                       fmt::format("'{}' is no function of one argument", file_.text(name)));
  }

  /// What can't be reached is checked, and left out.
  void add_block(const written::Block& block, Block& out, std::size_t depth) {
    for (const written::Statement& statement : block) {
      const auto scope = terms_.open();
      Block unreached;
      add_statement(statement, can_fail(program_.terms, out) ? out : unreached, depth);
    }
  }

  void add_statement(const written::Statement& statement, Block& out, std::size_t depth) {
    if (depth > max_depth) return too_deep(statement.place);
    if (statement.form == Form::Let) return add_lets(statement, out, depth);
    Statement& made = out.emplace_back();
    made.form = statement.form;
    made.term = terms_.resolve(statement.term);
    if (statement.form == Form::Proceed) {
      made.rule = program_.rules.size();
      program_.rules.push_back({"", statement.place});
    }
    if (statement.form == Form::Check) made.other = terms_.resolve(statement.other);
    made.must_equal = statement.must_equal;
    // Below a subject with an error, every path from it would be one more.
    if (made.term == no_term && statement.form != Form::Check) return;
    if (statement.form == Form::For) divide(statement, made);
    add_cases(statement, made, depth);
    add_block(statement.body, made.body, depth + 1);
  }

  void too_deep(Place place) {
    diagnostics_.error(place,
                       fmt::format("statements nest too deep here; the limit is {}", max_depth));
  }

  void add_cases(const written::Statement& select, Statement& made, std::size_t depth) {
    std::set<SymbolId> seen;
    for (const written::Case& each : select.cases) {
      const written::Name& name = each.symbol;
      if (program_.signature.integer_sort && !name.barred && rules::is_numeral(file_.text(name))) {
        diagnostics_.error(name.place, "a select tells symbols apart; an integer takes a check");
      }
      const std::optional<SymbolId> symbol = declarations_.symbol(name, name.arity);
      if (!symbol || !is_first_case(seen, *symbol, name)) continue;
      const auto scope = terms_.open();
      terms_.show_head(made.term, *symbol);
      made.cases.push_back({*symbol});
      add_block(each.body, made.cases.back().body, depth + 1);
    }
  }

  void add_lets(const written::Statement& let, Block& out, std::size_t depth) {
    Block lets;
    std::size_t computed = 0;
    for (const written::Binding& binding : let.bindings) {
      const TermId term = terms_.resolve(binding.term, Role::Named);
      const LocalId local = terms_.bind(binding.local, term);
      if (term == no_term) continue;
      lets.push_back({Form::Let, term});
      lets.back().local = local;
      if (!program_.terms.is_value(term)) ++computed;
    }
    Block body;
    add_block(let.body, body, depth + computed);
    std::erase_if(lets, [&](const Statement& each) { return terms_.is_needless(each.local); });
    if (depth + lets.size() > max_depth) return too_deep(let.place);
    for (; !lets.empty(); lets.pop_back()) {
      lets.back().body = std::exchange(body, {});
      body.push_back(std::move(lets.back()));
    }
    std::ranges::move(body, std::back_inserter(out));
  }

  void divide(const written::Statement& statement, Statement& made) {
    std::uint64_t total = 0;
    for (const written::Segment& segment : statement.segments) {
      made.segments.push_back({0, segment.minimum, {}, segment.stretches.value_or(true)});
      total += segment.minimum;
      for (const written::Term& term : segment.lengths_of) {
        const TermId list = terms_.resolve(term);
        made.segments.back().lengths_of.push_back(list);
        if (list == no_term || terms_.least_length(list)) continue;
        diagnostics_.error(term.place, "no enclosing for shows that this is a list");
      }
    }
    const bool is_sublist = program_.terms.kind(made.term) == Kind::Rest;
    if (total + (is_sublist ? program_.terms.value(made.term) : 0) > max_number) {
      diagnostics_.error(statement.place,
                         fmt::format("a for can ask for at most {} elements", max_number));
    }
    for (std::size_t i = 0; i < made.segments.size(); ++i) {
      Segment& segment = made.segments[i];
      // A lone segment is one more name for the whole list.
      const bool is_lone = made.segments.size() == 1;
      segment.local = terms_.bind(statement.segments[i].local, is_lone ? made.term : no_term);
      terms_.show_length(program_.terms.local(segment.local), segment.minimum);
    }
    terms_.show_length(made.term, static_cast<std::uint32_t>(total));
  }

  const written::File& file_;
  Program& program_;
  Diagnostics& diagnostics_;
  Declarations declarations_;
  MetaTerms terms_;
};

}  // namespace

bool is_arm_file(const Sources& sources, std::uint32_t source) {
  const auto extension = std::filesystem::path(sources.file(source).path).extension();
  return extension == ".arm" || extension == ".ARM" || starts_with_version(sources, source);
}

std::optional<Program> read(readers::Context& context, std::uint32_t source) {
  written::File file;
  parse(context, source, file);
  if (context.diagnostics.has_errors()) return std::nullopt;
  Program program;
  program.name = file.module
                     ? file.text(*file.module)
                     : std::filesystem::path(context.sources.file(source).path).stem().string();
  Resolver(file, program, context.diagnostics).resolve();
  if (context.diagnostics.has_errors()) return std::nullopt;
  if (const auto flaw = verify(program)) throw std::logic_error("read: " + flaw->message);
  return program;
}

const readers::Format& format() {
  static const readers::Format own{.name = "arm",
                                   .comment_marks = {"%"},
                                   .keywords = {"select", "check", "let", "for", "proceed", "fail",
                                                "on", "failure", "eval", "symbol", "sort"},
                                   .has_bars = true};
  return own;
}

}  // namespace trsc::arm::text
