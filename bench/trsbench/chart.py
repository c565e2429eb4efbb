"""Results as an SVG chart: each peer's time as a multiple of trsc's, on a log scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from xml.sax.saxutils import escape

from .model import OURS, Row, Table, time_ratio
from .peers import PEERS

WIDTH, LEFT, RIGHT, TOP = 900, 200, 30, 84
HEADING, LINE = 30, 30
# Okabe and Ito's colours, which colour-blind readers can tell apart; the shapes differ too.
COLOURS = ("#000000", "#E69F00", "#0072B2", "#56B4E9", "#009E73", "#777777", "#CC79A7", "#D55E00")
SHAPES = (
    "M-4-4h8v8h-8z",
    "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
    "M0-6l5.5 10h-11z",
    "M0 6l5.5-10h-11z",
    "M0-6l6 6l-6 6l-6-6z",
    "M6 0l-10 5.5v-11z",
    "M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "M0-6l6 4.4l-2.3 7h-7.4l-2.3-7z",
)
STYLES = {
    peer.title: (COLOURS[i % len(COLOURS)], SHAPES[i % len(SHAPES)])
    for i, peer in enumerate(PEERS.values())
}


@dataclass
class Axis:
    low: float
    high: float

    def x(self, ratio: float) -> float:
        share = math.log(ratio / self.low) / math.log(self.high / self.low)
        return round(LEFT + share * (WIDTH - LEFT - RIGHT), 1)

    def ticks(self) -> list[float]:
        steps = (1, 2, 5) if self.high / self.low < 3000 else (1,)
        candidates = [step * 10.0**power for power in range(-6, 7) for step in steps]
        return [tick for tick in candidates if self.low <= tick <= self.high]


def ratios(row: Row) -> dict[str, float]:
    return {peer: ratio for peer in STYLES if (ratio := time_ratio("", [peer]).of(row))}


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(words)}</text>'


def marker(peer: str, x: float, y: float) -> str:
    colour, shape = STYLES[peer]
    return f'<path transform="translate({x} {y})" d="{shape}" fill="{colour}" stroke="white"/>'


def legend(peers: Sequence[str]) -> list[str]:
    out, x = [], 22
    for peer in peers:
        out += [marker(peer, x, 48), text(x + 11, 52, peer)]
        x += 38 + 7 * len(peer)
    return out


def grid(axis: Axis, bottom: float) -> list[str]:
    out = []
    for tick in axis.ticks():
        x, colour = axis.x(tick), "#222" if tick == 1 else "#ddd"
        out.append(f'<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/>')
        label = OURS if tick == 1 else f"{tick:g}×"
        out += [text(x, y, label, 'text-anchor="middle"') for y in (TOP - 6, bottom + 16)]
    return out


def line(axis: Axis, row: Row, y: float) -> list[str]:
    out = [
        f'<path d="M{LEFT} {y}H{WIDTH - RIGHT}" stroke="#eee"/>',
        text(LEFT - 12, y + 4, row.name, 'text-anchor="end"'),
    ]
    # Close neighbours go above and below the line by turns, so that none hides another.
    previous, shift = -math.inf, 0
    for peer, ratio in sorted(ratios(row).items(), key=lambda item: item[1]):
        x = axis.x(ratio)
        shift = {0: -8, -8: 8, 8: 0}[shift] if x - previous < 9 else 0
        out.append(marker(peer, x, y + shift))
        previous = x
    return out


def chart(tables: Sequence[Table]) -> str | None:
    """Nothing, if no table has both trsc and a peer."""
    groups = [(t.title, [r for r in t.rows if ratios(r)]) for t in tables if t.charted]
    points = [point for _, rows in groups for row in rows for point in ratios(row).items()]
    if not points:
        return None
    values = [ratio for _, ratio in points]
    axis = Axis(min(0.6, *values) / 1.3, max(2, *values) * 1.3)
    body, y = [], TOP
    for title, rows in groups:
        if rows:
            body.append(f'<rect y="{y + 6}" width="{WIDTH}" height="20" fill="#f3f3f3"/>')
            body.append(text(16, y + 20, title, 'font-weight="bold"'))
            y += HEADING
        for row in rows:
            body += line(axis, row, y + LINE / 2)
            y += LINE
    heading = f"Time as a multiple of {OURS}'s (log scale; right of the line is slower than {OURS})"
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 28}"'
        f' viewBox="0 0 {WIDTH} {y + 28}" font-family="sans-serif" font-size="12" fill="#222">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(16, 24, heading, 'font-size="14" font-weight="bold"'),
        *legend([peer for peer in STYLES if peer in dict(points)]),
        *grid(axis, y),
        *body,
        "</svg>\n",
    ])
