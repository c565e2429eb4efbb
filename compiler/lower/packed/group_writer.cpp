#include "lower/packed/group_writer.h"

#include "rules/stored_text.h"

namespace trsc::lower::packed {

using rules::Kind;
using rules::SymbolId;

GroupWriter::GroupWriter(const rules::Terms& terms, const rules::TermFacts& facts,
                         std::vector<std::string>& rows)
    : terms_(terms), facts_(facts), rows_(rows) {
  rows_.emplace_back();
  write(RTRS_PACKED_GROUP);
}

void GroupWriter::write(rtrs_packed_operation operation, std::size_t number) {
  rules::add_step(rows_, static_cast<char>(operation), number);
}

// Slot 0 holds the constants.
void GroupWriter::add_to_frame(TermId term) { slots_.emplace(term, slots_.size() + 1); }

std::size_t GroupWriter::constant(TermId value) {
  const auto [entry, is_new] = constant_indices_.try_emplace(value, constants_.size());
  if (is_new) constants_.push_back(value);
  return entry->second;
}

void GroupWriter::start_rule(SymbolId tuple) {
  slots_ = std::unordered_map<TermId, std::size_t>();
  write(RTRS_PACKED_RULE);
  write(RTRS_PACKED_SYMBOL, tuple);
}

void GroupWriter::match(const rules::Rule& rule, SymbolId tuple,
                        const std::unordered_set<TermId>& wanted) {
  start_rule(tuple);
  for (const TermId argument : terms_.children(rule.left)) write_pattern(argument, rule, wanted);
}

void GroupWriter::take(SymbolId tuple, std::span<const TermId> inputs) {
  start_rule(tuple);
  for (const TermId input : inputs) {
    write(RTRS_PACKED_VARIABLE);
    add_to_frame(input);
  }
}

void GroupWriter::write_pattern(TermId pattern, const rules::Rule& rule,
                                const std::unordered_set<TermId>& wanted) {
  const Kind kind = terms_.kind(pattern);
  if (kind == Kind::Integer || kind == Kind::String) {
    write(RTRS_PACKED_LITERAL, constant(pattern));
    return;
  }
  if (kind == Kind::Variable && slots_.contains(pattern)) {
    write(RTRS_PACKED_SAME, slots_.at(pattern));
    return;
  }
  if (kind == Kind::Variable || (wanted.contains(pattern) && !slots_.contains(pattern))) {
    write(kind == Kind::Variable ? RTRS_PACKED_VARIABLE : RTRS_PACKED_NAME);
    add_to_frame(pattern);
  }
  if (kind == Kind::List) write_list_head(pattern, rule);
  if (kind == Kind::Apply || kind == Kind::Build) write(RTRS_PACKED_SYMBOL, terms_.value(pattern));
  for (std::uint32_t i = 0; i < terms_.arity(pattern); ++i) {
    write_pattern(terms_.child(pattern, i), rule, wanted);
  }
}

void GroupWriter::write_list_head(TermId list, const rules::Rule& rule) {
  for (std::uint32_t i = 0; i < terms_.arity(list); ++i) {
    const TermId element = terms_.child(list, i);
    if (!terms_.is_splice(element)) continue;
    const auto length = rule.variables[terms_.value(terms_.child(element, 0))].length;
    write(RTRS_PACKED_OPEN_LIST, terms_.arity(list) - 1);
    write(length == rules::Variable::Length::AtLeastOne ? RTRS_PACKED_SOME_AT : RTRS_PACKED_ANY_AT,
          i);
    return;
  }
  write(RTRS_PACKED_LIST, terms_.arity(list));
}

void GroupWriter::push(TermId term) {
  if (facts_.is_value(term)) {
    write(RTRS_PACKED_CONSTANT, constant(term));
  } else {
    write(RTRS_PACKED_LOAD, slots_.at(term));
  }
}

void GroupWriter::give(SymbolId tuple, std::span<const TermId> terms) {
  for (const TermId term : terms) push(term);
  write(RTRS_PACKED_GIVE, tuple);
}

void GroupWriter::compute(TermId term, SymbolId tuple, const Request& request) {
  if (is_at_hand(term) || !facts_.is_call(term)) {
    write_step(term, request);
    give(tuple, {&term, 1});
    return;
  }
  write_operands(term, request);
  write(RTRS_PACKED_GIVE, request(terms_.value(term), true));
}

void GroupWriter::write_step(TermId term, const Request& request) {
  if (is_at_hand(term)) return;
  write_operands(term, request);
  if (terms_.kind(term) == Kind::List) {
    write(RTRS_PACKED_JOIN);
  } else if (facts_.is_call(term)) {
    write(RTRS_PACKED_CALL, request(terms_.value(term), false));
  } else {
    write(RTRS_PACKED_BUILD, terms_.value(term));
  }
  add_to_frame(term);
}

void GroupWriter::write_operands(TermId parent, const Request& request) {
  const auto is_splice = [&](TermId term) { return terms_.is_splice(term); };
  const auto operand = [&](TermId term) { return is_splice(term) ? terms_.child(term, 0) : term; };
  const std::vector<TermId> children = terms_.children(parent);
  for (const TermId child : children) write_step(operand(child), request);
  for (const TermId child : children) {
    push(operand(child));
    if (terms_.kind(parent) == Kind::List) write(RTRS_PACKED_NUMBER, is_splice(child) ? 1 : 0);
  }
}

}  // namespace trsc::lower::packed
