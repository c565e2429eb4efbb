#include "transitions/formula.h"

#define DUAL(connective) ((connective) ^ 1U)

unsigned rtrs_operand_count(enum rtrs_connective connective) {
  if (connective < RTRS_LTL_AND) return 0;
  return connective >= RTRS_LTL_NEXT && connective <= RTRS_LTL_EVENTUALLY ? 1 : 2;
}

static unsigned make(rtrs_engine *e, rtrs_records *set, unsigned connective, unsigned left,
                     unsigned right) {
  rtrs_cell cells[RTRS_LTL_CELLS];
  cells[RTRS_LTL_CONNECTIVE] = connective;
  cells[RTRS_LTL_LEFT] = left;
  cells[RTRS_LTL_RIGHT] = right;
  return rtrs_intern_record(e, set, cells, RTRS_LTL_CELLS, rtrs_hash_cells(cells, RTRS_LTL_CELLS));
}

static unsigned join(rtrs_engine *e, rtrs_records *set, unsigned connective, unsigned left,
                     unsigned right) {
  const rtrs_cell *inner = rtrs_record(set, right);
  const int is_temporal = connective >= RTRS_LTL_UNTIL;
  if (left == right) return right;
  /* a U (a U b) is a U b, and a U True is True. */
  if (is_temporal && ((inner[RTRS_LTL_CONNECTIVE] == connective && inner[RTRS_LTL_LEFT] == left) ||
                      inner[RTRS_LTL_CONNECTIVE] <= RTRS_LTL_FALSE)) {
    return right;
  }
  return !is_temporal && right < left ? make(e, set, connective, right, left)
                                      : make(e, set, connective, left, right);
}

static rtrs_formula binary(rtrs_engine *e, rtrs_records *set, unsigned connective,
                           rtrs_formula left, rtrs_formula right) {
  rtrs_formula made;
  made.holds = join(e, set, connective, left.holds, right.holds);
  made.fails = join(e, set, DUAL(connective), left.fails, right.fails);
  return made;
}

static rtrs_formula leaf(rtrs_engine *e, rtrs_records *set, unsigned connective, unsigned test) {
  rtrs_formula made;
  made.holds = make(e, set, connective, test, 0);
  made.fails = make(e, set, DUAL(connective), test, 0);
  return made;
}

static rtrs_formula negated(rtrs_formula formula) {
  rtrs_formula made;
  made.holds = formula.fails;
  made.fails = formula.holds;
  return made;
}

rtrs_formula rtrs_atom(rtrs_engine *e, rtrs_records *subformulas, unsigned test) {
  return leaf(e, subformulas, RTRS_LTL_ATOM, test);
}

rtrs_formula rtrs_connect(rtrs_engine *e, rtrs_records *subformulas,
                          enum rtrs_connective connective, const rtrs_formula *operands) {
  rtrs_records *set = subformulas;
  const rtrs_formula truth = leaf(e, set, RTRS_LTL_TRUE, 0);
  rtrs_formula part;
  switch (connective) {
    case RTRS_LTL_TRUE:
      return truth;
    case RTRS_LTL_FALSE:
      return negated(truth);
    case RTRS_LTL_NEXT:
      part.holds = make(e, set, connective, operands[0].holds, 0);
      part.fails = make(e, set, connective, operands[0].fails, 0);
      return part;
    case RTRS_LTL_NOT:
      return negated(operands[0]);
    case RTRS_LTL_ALWAYS:
      return binary(e, set, RTRS_LTL_RELEASE, negated(truth), operands[0]);
    case RTRS_LTL_EVENTUALLY:
      return binary(e, set, RTRS_LTL_UNTIL, truth, operands[0]);
    case RTRS_LTL_IMPLIES:
      return binary(e, set, RTRS_LTL_OR, negated(operands[0]), operands[1]);
    case RTRS_LTL_IFF:
      part = binary(e, set, RTRS_LTL_OR, negated(operands[0]), operands[1]);
      return binary(e, set, RTRS_LTL_AND, part,
                    binary(e, set, RTRS_LTL_OR, operands[0], negated(operands[1])));
    case RTRS_LTL_WEAK_UNTIL:
      part = binary(e, set, RTRS_LTL_OR, operands[0], operands[1]);
      return binary(e, set, RTRS_LTL_RELEASE, operands[1], part);
    case RTRS_LTL_LEADS_TO:
      part = binary(e, set, RTRS_LTL_UNTIL, truth, operands[1]);
      part = binary(e, set, RTRS_LTL_OR, negated(operands[0]), part);
      return binary(e, set, RTRS_LTL_RELEASE, negated(truth), part);
    case RTRS_LTL_ALWAYS_IMPLIES:
    case RTRS_LTL_ALWAYS_IFF:
      part = rtrs_connect(
          e, set, connective == RTRS_LTL_ALWAYS_IFF ? RTRS_LTL_IFF : RTRS_LTL_IMPLIES, operands);
      return rtrs_connect(e, set, RTRS_LTL_ALWAYS, &part);
    default:
      return binary(e, set, connective, operands[0], operands[1]);
  }
}
