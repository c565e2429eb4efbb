"""Names that every target language accepts."""

from __future__ import annotations

import re

from ..rules import Spec, Term

ESCAPES = {"Q": "Q", "_": "u", "'": "p", '"': "s"}


def plain(name: str) -> str:
    return "".join("Q" + ESCAPES[c] if c in ESCAPES else c for c in name)


def original(text: str) -> str:
    characters = {letter: c for c, letter in ESCAPES.items()}
    return re.sub("Q(.)", lambda m: characters[m[1]], text)


def is_call(spec: Spec, term: Term, in_pattern: bool = False) -> bool:
    return term.name in spec.functions and not in_pattern


def identifier(spec: Spec, term: Term, in_pattern: bool = False) -> str:
    """The name of the term's top in ML and Haskell."""
    if term.name in spec.variables:
        return "v_" + plain(term.name)
    return ("f_" if is_call(spec, term, in_pattern) else "C") + plain(term.name)


def quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def numbered(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{i}" for i in range(count)]
