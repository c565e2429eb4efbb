"""The benchmarks of the ARM paper, section 5. The answers come from arithmetic, not from rules."""

from __future__ import annotations

import math

from ..context import Context, line
from ..model import OURS, Figure, Row, Table
from ..peers import BEST_PEER, C, MAUDE, MEMORY, PROLOG
from ..rounds import COMPILED_PEERS, Rounds

ORDER = 10
ROUNDS = {"nrev": 50_000, "nats": 15_000_000, "arm": 3_000, "max": 600_000}
IN_C = ("nrev", "nats")
SLOW_PEERS, SLOW_DIVISOR = (PROLOG, MAUDE), 20
NREV_LENGTH, MAX_LENGTH = 128, 1024


def nrev_answer(rounds: int) -> str:
    digits = list(range(NREV_LENGTH))
    digits[-1] += (rounds + 1) // 2
    digits[0] += rounds // 2
    if rounds % 2:
        digits.reverse()
    return line("".join(f"cons(d{d % 7}," for d in digits) + "nil" + ")" * len(digits))


def nats_numeral(rounds: int) -> str:
    first, *others = list(str(66666 * rounds))
    return "nat(" * len(others) + first + "".join(f",{digit})" for digit in others)


def arm_answer(_: int) -> str:
    bits = f"{math.factorial(7):b}"[::-1]
    return line("".join("oi"[int(bit)] + "(" for bit in bits) + "end" + ")" * len(bits))


def max_answer(rounds: int) -> str:
    return line(f"d{rounds * MAX_LENGTH % 7}")


WORKLOADS = {
    "nrev": Rounds("nrev_rounds", nrev_answer),
    "nats": Rounds("nats_rounds", lambda rounds: line(nats_numeral(rounds))),
    "arm": Rounds("arm_rounds", arm_answer),
    "max": Rounds("max_rounds", max_answer),
}


def row(context: Context, name: str) -> Row:
    workload, rounds = WORKLOADS[name], context.scaled(ROUNDS[name])
    job = workload.job(rounds)
    entries = [context.trsc.compiled(job), context.trsc.without_recall(job)]
    if name in IN_C:
        entries.append(C.written(f"{name}.c", rounds, job.answer))
    entries += [workload.entry(peer, rounds) for peer in COMPILED_PEERS]
    entries += [workload.entry(peer, rounds, SLOW_DIVISOR) for peer in SLOW_PEERS]
    return Row(name, entries, f"× {rounds:,}")


def tables(context: Context) -> list[Table]:
    def peak_rate(measured: Row) -> float | None:
        steps = 2 * MAX_LENGTH * context.scaled(ROUNDS["max"])
        ours = measured.good([OURS]) if measured.name == "max" else []
        return steps / ours[0].seconds / 1e6 if ours else None

    text = (
        f"A round of nrev reverses {NREV_LENGTH} elements, one of nats adds 66666 in decimal, one"
        f" of arm interprets a μARM program for 7!, and one of max takes {2 * MAX_LENGTH} of the"
        " simplest steps."
    )
    figures = [BEST_PEER, MEMORY, Figure("million steps a second", peak_rate)]
    rows = [row(context, name) for name in ROUNDS]
    return [Table("The ARM paper's benchmarks", text, rows, figures, charted=True)]
