#include "flow/constants.h"

#include <utility>

#include "rtrs/program.h"

namespace trsc::flow {
namespace {

using arm::Kind;

// Numerals of this many characters are small integers for every word size.
constexpr std::size_t max_small_numeral = 8;
// And these where words have 64 bits, or under a wrapper there.
constexpr std::size_t max_wide_numeral = 18;
constexpr std::size_t max_wrapped_numeral = 16;
constexpr std::size_t wide_chunk_bytes = 7;

std::optional<Operand> wide_chunk(const std::string& text) {
  const auto is_packable = [](unsigned char byte) { return byte > 0 && byte < 128; };
  if (text.size() > wide_chunk_bytes || !std::ranges::all_of(text, is_packable))
    return std::nullopt;
  std::int64_t word = RTRS_KIND_TAG(RTRS_STRING_KIND);
  for (std::size_t i = 0; i < text.size(); ++i)
    word |= std::int64_t{text[i]} << 8 * (wide_chunk_bytes - i);
  return Operand{Operand::Form::Word, word};
}

}  // namespace

std::optional<SymbolId> Operand::plain_constant() const {
  if (form != Form::Word || value <= RTRS_SPLICE || kind() != RTRS_CONSTANT_KIND)
    return std::nullopt;
  return as_immediate().payload - RTRS_FIRST_SYMBOL;
}

Constants::Constants(const arm::Program& source, Program& target)
    : source_(source), target_(target) {
  for (const TermId value : values_to_build()) {
    write_code(value, true, target.constant_code);
    indices_[value] = target.constant_count++;
    KnownConstant& known = target.built_constants.emplace_back();
    known.wide = wide_literal(value);
    if (source.terms.kind(value) == Kind::Build) known.symbol = source.terms.value(value);
  }
  for (const TermId term : source.evals) write_code(term, false, target.eval_code);
  target.eval_count = static_cast<unsigned>(source.evals.size());
}

std::optional<Operand> Constants::literal(TermId value) const {
  const arm::Terms& terms = source_.terms;
  if (terms.kind(value) == Kind::Integer && terms.text(value).size() <= max_small_numeral) {
    return Operand::small(std::stol(terms.text(value)));
  }
  if (const auto word = source_.layouts.pack(terms, value)) return Operand::immediate(*word);
  return std::nullopt;
}

std::optional<Operand> Constants::wide_literal(TermId value) const {
  const arm::Terms& terms = source_.terms;
  const auto is_numeral = [&](TermId term, std::size_t longest) {
    return terms.kind(term) == Kind::Integer && terms.text(term).size() <= longest;
  };
  if (is_numeral(value, max_wide_numeral)) return Operand::small(std::stoll(terms.text(value)));
  if (terms.kind(value) == Kind::String) return wide_chunk(terms.text(value));
  const unsigned kind =
      terms.kind(value) == Kind::Build ? source_.layouts.wrapper_kind_of(terms.value(value)) : 0;
  if (kind == 0 || !is_numeral(terms.child(value, 0), max_wrapped_numeral)) return std::nullopt;
  const std::int64_t number = std::stoll(terms.text(terms.child(value, 0)));
  return Operand{Operand::Form::Word, number * 256 + RTRS_KIND_TAG(kind)};
}

// Those that code names, and those with two parents, whose code would otherwise be repeated.
std::vector<TermId> Constants::values_to_build() const {
  const arm::Terms& terms = source_.terms;
  constexpr std::uint8_t shared = 2;
  std::vector<std::uint8_t> uses(terms.size());
  const auto name = [&](TermId term) {
    if (terms.is_value(term) && uses[term] == 0 && !literal(term)) uses[term] = shared;
  };
  for (const auto& [symbol, function] : source_.functions) {
    if (function.table) {
      for (const TermId result : function.table->results) {
        if (result != no_term) name(result);
      }
    }
    arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
      arm::for_each_term(statement, name);
    });
    arm::for_each_subterm(terms, function.body,
                          [&](TermId term) { std::ranges::for_each(terms.children(term), name); });
  }
  std::vector<TermId> values;
  for (auto term = static_cast<TermId>(uses.size()); term-- > 0;) {
    if (uses[term] == 0) continue;
    if (uses[term] == shared) values.push_back(term);
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
      const TermId child = terms.child(term, i);
      if (uses[child] < shared && terms.arity(child) > 0) ++uses[child];
    }
  }
  std::ranges::reverse(values);
  return values;
}

Operand Constants::operand(TermId value) const {
  if (const auto word = literal(value)) return *word;
  return {Operand::Form::Constant, indices_.at(value)};
}

Table Constants::table(const arm::Table& source) const {
  Table table{source.arguments};
  for (const TermId result : source.results) {
    const Operand entry = result == no_term ? Operand{} : operand(result);
    table.entries.push_back(table_entry(entry));
    if (std::ranges::count(table.results, entry) == 0) table.results.push_back(entry);
    table.has_constants = table.has_constants || entry.form == Operand::Form::Constant;
  }
  return table;
}

std::uint32_t Constants::slot(TermId once) {
  const auto [entry, is_new] = indices_.try_emplace(once, target_.constant_count);
  if (is_new) ++target_.constant_count;
  return entry->second;
}

unsigned Constants::operation(TermId term) {
  const arm::Terms& terms = source_.terms;
  const Kind kind = terms.kind(term);
  if (kind == Kind::List) return RTRS_OP(RTRS_OP_LIST, terms.arity(term));
  if (kind == Kind::Apply) return RTRS_OP(RTRS_OP_APPLY, terms.value(term) + RTRS_FIRST_SYMBOL);
  if (kind == Kind::Build) return RTRS_OP(RTRS_OP_BUILD, terms.value(term) + RTRS_FIRST_SYMBOL);
  const auto [entry, is_new] = texts_.try_emplace(term, target_.texts.size());
  if (is_new) target_.texts.push_back(terms.text(term));
  return RTRS_OP(kind == Kind::Integer ? RTRS_OP_INTEGER : RTRS_OP_STRING, entry->second);
}

void Constants::write_code(TermId root, bool is_constant, std::vector<unsigned>& code) {
  const arm::Terms& terms = source_.terms;
  constexpr unsigned max_repeats = 1U << 28;
  unsigned previous = RTRS_OP(RTRS_OP_END, 0);
  unsigned repeats = 0;
  const auto write = [&](unsigned next) {
    if (next == previous && repeats < max_repeats) {
      ++repeats;
      return;
    }
    if (repeats > 0) code.push_back(repeats == 1 ? previous : RTRS_OP(RTRS_OP_REPEAT, repeats));
    code.push_back(previous = next);
    repeats = 0;
  };
  std::vector<std::pair<TermId, std::uint32_t>> open = {{root, 0}};
  while (!open.empty()) {
    const auto [term, next] = open.back();
    if (is_constant && indices_.contains(term)) {
      write(RTRS_OP(RTRS_OP_CONSTANT, indices_.at(term)));
    } else if (next < terms.arity(term)) {
      ++open.back().second;
      open.emplace_back(terms.child(term, next), 0);
      continue;
    } else {
      write(operation(term));
    }
    open.pop_back();
  }
  write(RTRS_OP(RTRS_OP_END, is_constant ? target_.constant_count : 0));
}

}  // namespace trsc::flow
