"""The diagrams that the oracles of landmarks and balls share, and the terms of their formulas."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from stretchlab.base.arrays import NONE, Ints, as_ids
from stretchlab.base.wording import num, product, sub, summed
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.trace import Role, chip, term
from stretchlab.trace.diagrams import MOST_TABLE_LINES, Line, Table, part_of

PART_OF_A_TABLE = 24
PAST_THE_COUNT = 24
LONGEST_TELLING_ROW = 9


def times(count: float, symbol: str = "d") -> str:
    """d, 2d, 3d, …"""
    return symbol if count == 1 else f"{num(count)}{symbol}"


def multiple(count: float, d: float, symbol: str = "d") -> str:
    """“3d = 18”, or with ≈ if the rounded d does not give that."""
    return " ".join((times(count, symbol), *product(count, d).split()[-2:]))


def coloured_sum(*parts: tuple[float, Role]) -> str:
    """`summed`, with each term in the colour of its brace."""
    terms = " + ".join(term(num(value), role) for value, role in parts)
    return " ".join((terms, *summed(*(value for value, _ in parts)).split()[-2:]))


def stored_cells(
    vertices: Ints,
    colour_of: Callable[[Ints, Ints], Any],
    wanted: Any,
    caption: str,
    marked: Sequence[tuple[int, int, Role]] = (),
    formula: Sequence[str] = (),
) -> Table:
    """The table of all distances, with the stored cells lit: whole if it fits, else round the first wanted.

    `colour_of(storers, stored)` gives 1, 2 or 3 for each cell that is stored, and 0 for any other.
    """
    shown = vertices
    if len(vertices) > MOST_TABLE_LINES:
        shown = part_of(vertices, distinct(wanted)[:PART_OF_A_TABLE], PART_OF_A_TABLE)
        caption += f" This is a part: {len(shown)} of the {num(len(vertices))} rows and columns."
    cells = colour_of(np.repeat(shown, len(shown)), np.tile(shown, len(shown)))
    cells = np.asarray(cells, float).reshape(len(shown), len(shown))
    marked = [cell for cell in marked if cell[0] in shown and cell[1] in shown]
    return Table(
        shown,
        shown,
        cells,
        caption,
        marked=marked,
        row_title="stored at",
        column_title="distance to",
        formula=formula,
    )


def two_labels(
    labels: dict[int, dict[int, float]],
    caption: str,
    marked: Sequence[tuple[int, int, Role]],
    order: Callable[[int], int] = int,
    most: int = 18,
) -> Table:
    """Each end's row of stored distances, over the vertices that either holds."""
    held = as_ids(sorted({cell[1] for cell in marked}.union(*labels.values()), key=order))
    shared = set.intersection(*map(set, labels.values()))
    by_turns = [hub for hubs in zip(*labels.values(), strict=False) for hub in hubs]
    wanted = distinct([*(cell[1] for cell in marked[::-1]), *sorted(shared)[: most // 2], *by_turns])
    columns = part_of(held, wanted[:most], most)
    if len(columns) < len(held):
        caption += f" These are {len(columns)} of their {num(len(held))} columns."
    cells = [[label.get(column, np.nan) for column in columns.tolist()] for label in labels.values()]
    marked = [cell for cell in marked if cell[1] in columns]
    return Table(list(labels), columns, np.array(cells), caption, "numbers", marked=marked)


def distinct(vertices: Any) -> list[int]:
    """Each once, in the order of their first mention, and without NONE."""
    return [vertex for vertex in dict.fromkeys(as_ids(vertices).tolist()) if vertex != NONE]


def line_up(bunches: Bunches, vertex: int, levels: Sequence[int]) -> list[Line]:
    """For each level, its members by distance from the vertex, and then by name: no coin moves one."""
    search, lines = dijkstra(bunches.adjacency, vertex), []
    for level in levels:
        members = search.order[bunches.level_of[search.order] >= level]
        stored = np.isfinite(bunches.store.look_up(members, vertex)) & (bunches.level_of[members] == level)
        counted = int(stored.sum())
        row = members[np.lexsort((members, search.distance[members], ~stored))[: counted + PAST_THE_COUNT]]
        name = "dist." if len(bunches.levels) == 2 else f"A{sub(level)}"
        lines.append(Line(row, search.distance[row], counted, f"{chip(vertex)} stores {num(counted)}", name))
    return lines


def telling(candidates: Ints, counts: Ints, usual: float) -> int:
    """The candidate whose count is most like the usual one, and yet makes a row that is easy to read."""
    aim = np.clip(usual, 3, LONGEST_TELLING_ROW)
    return int(candidates[np.argmin(np.where(counts > 0, np.abs(counts - aim), np.inf))])
