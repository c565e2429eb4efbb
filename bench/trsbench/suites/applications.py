"""Work of the kinds that users bring: a transformation, list matching, a language's semantics."""

from __future__ import annotations

from ..context import Context, job, line
from ..model import Row, Table, quotient
from ..peers import BEST_PEER, MAUDE, MEMORY, maude_source
from ..rounds import COMPILED_PEERS, Rounds
from ..trsc import Job

ORDER = 20
TRANSFORM_ROUNDS = 30
MATCHING_ROUNDS = 50
COLLATZ_STARTS = 5_000


def transform(context: Context) -> Row:
    workload, rounds = Rounds("transform_rounds"), context.scaled(TRANSFORM_ROUNDS)
    ours = workload.job(rounds)
    entries = [context.trsc.compiled(ours), context.trsc.without_recall(ours)]
    entries += [workload.entry(peer, rounds) for peer in (*COMPILED_PEERS, MAUDE)]
    return Row("transform", entries, f"× {rounds:,}")


def matching_answer(rounds: int) -> int:
    def scramble(n: int) -> int:
        return n * 48271 % 2147483647

    seed = 1
    for _ in range(rounds):
        drawn, state = set(), seed
        for _ in range(200):
            drawn.add(state % 128)
            state = scramble(state)
        for element in sorted(drawn):
            seed = scramble(seed + element)
    return seed


def matching(context: Context) -> Row:
    rounds = context.scaled(MATCHING_ROUNDS)
    answer = line(matching_answer(rounds))
    entries = [
        context.trsc.compiled(job("matching.trs", f"main({rounds})", answer)),
        MAUDE.written("matching.maude", rounds, answer),
    ]
    return Row("matching", entries, f"× {rounds:,}")


def collatz_steps(last: int) -> int:
    steps = 0
    for n in range(1, last + 1):
        while n > 1:
            n = 3 * n + 1 if n % 2 else n // 2
            steps += 1
    return steps


def imp(context: Context) -> Row:
    last = context.scaled(COLLATZ_STARTS)
    answer = line(collatz_steps(last))
    ours = Job(context.write("imp.maude", maude_source("imp.maude", last)), (), answer)
    entries = [context.trsc.compiled(ours), context.trsc.without_recall(ours)]
    return Row("imp", [*entries, MAUDE.written("imp.maude", last, answer)], f"1 to {last:,}")


def tables(context: Context) -> list[Table]:
    text = (
        "A round of transform generates a program of 32,768 statements, optimises it and compiles"
        " it. A round of matching drops the repeated elements of an associative list of 200 and"
        " sorts it. imp is an order-sorted Maude module, the same file for trsc and Maude, that"
        " interprets an imperative program for Collatz sequences."
    )
    rows = [transform(context), matching(context), imp(context)]
    figures = [BEST_PEER, quotient(MAUDE.title), MEMORY]
    return [Table("Applications", text, rows, figures, charted=True)]
