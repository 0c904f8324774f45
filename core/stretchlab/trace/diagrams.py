"""Diagrams: the same vertices in other places. They name vertices and roles, and never a coordinate.

A vertex keeps the shape and colour that the step's overlays give it. Any text may hold chips, and a line
of `formula` may hold terms made by `sentence.term`, in the colours of the braces.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints, as_ids
from stretchlab.trace.overlays import Region, Role

MOST_LEGS = 12
MOST_TABLE_LINES = 64
MOST_TREE_LEVELS = 8


@dataclass(frozen=True, eq=False, kw_only=True)
class Diagram:
    formula: Sequence[str] = ()
    """Up to three short lines below the picture: the argument so far."""
    letters: Mapping[str, int] = field(default_factory=dict)
    """What the written proof calls its vertices, such as “w” or “p₁”. A query gets u and v by itself."""


class Leg(NamedTuple):
    """One piece of a proof's walk. It is drawn from its first vertex to its last, however long it is."""

    walk: Sequence[int]
    label: str
    """A few signs, such as “4 ≤ d” or “cross: 2”."""
    role: Role = Role.ROUTE
    """ROUTE, DETOUR, ADDED, TREE or REFUSED. EXACT is a stretch of the path itself, and has only a brace."""
    braced: bool = True
    """Whether it has a brace: below the path, or beside it if it ends off the path. If not, only a label."""
    as_one_edge: bool = False
    """An emulator's edge that stands for the walk: one arc, with the walk's length as its weight."""
    even_if_empty: bool = False
    """An EXACT leg of one vertex still gets its brace."""


@dataclass(frozen=True, eq=False)
class Straightened(Diagram):
    """A shortest path on a line, with a brace that gives its length, and the proof's walk above it."""

    path: Sequence[int]
    legs: Sequence[Leg] = ()
    """At most `MOST_LEGS`. The braced ones are best given in order, each starting where the last ended."""
    areas: Sequence[Region] = ()
    """Balls and clusters. Each covers those of its vertices that the diagram shows, and its centre."""
    missing: Any = ()
    """The edges of the path that the spanner lacks."""
    costly: Any = field(default=(), kw_only=True)
    """The edges of the path that count towards its cost, whether or not the spanner has them by now."""
    rungs: Sequence[int] = ()
    """Vertices that stand ever higher above the path: a ladder of pivots."""
    whole: str = ""
    """The label of the path's own brace, if not “d = …”."""
    notes: Mapping[int, str] = field(default_factory=dict)
    """A number or a word beside each of these vertices, if it is drawn."""
    caption: str = "Shortest path"
    """What the legend calls the path."""


class Line(NamedTuple):
    """One row of a line-up. Give it in full, or at least well past `counted`: the drawing folds it."""

    vertices: Any
    values: Any
    """The number below each vertex, such as its distance. NaN leaves it out."""
    counted: int
    """So many from the left are shaded and braced. The next is the one that stops the count."""
    brace: str
    name: str = "dist."
    """At the left, for the values. With several rows, name the level too."""
    role: Role = Role.BALL


class Tally(NamedTuple):
    """Many counts as a dot plot, beside the value that the argument gives for them."""

    counts: Any
    caption: str
    mark: float
    mark_label: str
    own: int | None = None
    """The count of the payer in hand."""


@dataclass(frozen=True, eq=False)
class LineUp(Diagram):
    """Vertices, or clusters by their centres, in up to four rows."""

    lines: Sequence[Line]
    tally: Tally | None = None


@dataclass(frozen=True, eq=False)
class UnfoldedTree(Diagram):
    """A search with no vertex twice. The drawing shows a part of a wide one, and says so."""

    vertices: Any
    """The root first, and every vertex after its parent."""
    parents: Any
    """Of each of those, as a vertex; NONE for the root."""
    counts: Sequence[str] = ()
    """Beside each level, such as “3 × 2 = 6”."""
    total: str = ""
    others: Any = ()
    """Vertices that stand apart, in a row below."""
    others_label: str = "farther away"
    notes: Mapping[int, str] = field(default_factory=dict, kw_only=True)
    """A number or a few words beside each of these vertices, if it is drawn."""


@dataclass(frozen=True, eq=False)
class Table(Diagram):
    """At most `MOST_TABLE_LINES` rows and columns, headed by vertices. `part_of` picks them from more."""

    rows: Any
    columns: Any
    cells: Any
    """A number for each row and column. NaN leaves a cell out."""
    caption: str
    """Below the table. If it shows a part, say so here."""
    look: Literal["lit", "numbers", "pips"] = "lit"
    """Lit: a cell is filled where it is not 0, in another colour for each of 1, 2 and 3.
    Numbers: each is written out, where there is room. Pips: so many of `most` are filled."""
    most: int = 0
    marked: Sequence[tuple[int, int, Role]] = ()
    """Cells to frame, by their two vertices. LIT for a hit, REJECTED for a miss."""
    row_title: str = ""
    column_title: str = ""


class Pile(NamedTuple):
    name: str
    amount: float
    bound: float
    """∞ if there is none to show."""
    note: str


@dataclass(frozen=True, eq=False)
class Piles(Diagram):
    """A bill: counts as piles on one scale, each beside its cap."""

    piles: Sequence[Pile]
    total: tuple[str, str]
    """The two ends of the bottom line."""
    lit: int = NONE
    beside: Diagram | None = None
    rival: Pile | None = None
    """Below the bottom line, on the same scale."""


@dataclass(frozen=True, eq=False)
class Curves(Diagram):
    """The terms of a bound, and their sum, against the parameter that trades one for another."""

    parameter: str
    xs: Floats
    terms: Sequence[tuple[str, Floats]]
    now: float
    paper: float | None = None


def part_of(vertices: Any, wanted: Any = (), most: int = 24) -> Ints:
    """All the vertices if they are few; or else the wanted ones and the first others, in the same order."""
    vertices = as_ids(vertices)
    first = np.argsort(~np.isin(vertices, as_ids(wanted)), kind="stable")[:most]
    return np.asarray(vertices[np.sort(first)])
