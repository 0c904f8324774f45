"""The mathematics of a written proof as HTML, for Qt and for a browser."""

import html
import re

from stretchlab.trace.sentence import POWER

_INDEX = re.compile(r"_(?:\(((?:[^()]|\([^()]*\))*)\)|([A-Za-z0-9α-ω]+))")
_IN_A_TERM = re.compile(r"(?<=[+−×]) | (?=[+−×=≤≥<>])|(?<=ln) |(?<=log) |(?<=log₂) |(?<=,) (?=\S{1,6}\))")
"""Spaces at which a line should not break: those of a formula, but for the one after a relation."""
_BESIDE_A_SIGN = re.compile(r"(?<=[/–−|])(?=\S)|(?<=\S)(?=[/–−|])")
"""Where Qt would break a line, but for a word joiner."""


def typeset(text: str) -> str:
    """With x^(…) raised and x_(…) lowered."""
    whole = _IN_A_TERM.sub("\u00a0", _BESIDE_A_SIGN.sub("\u2060", text))
    return _INDEX.sub(r"<sub>\1\2</sub>", POWER.sub(r"<sup>\1\2</sup>", html.escape(whole, quote=False)))
