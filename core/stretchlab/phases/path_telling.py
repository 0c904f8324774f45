"""The words and pictures that every phase uses for a path and its cost."""

from typing import Any

import numpy as np

from stretchlab.base.arrays import Mask
from stretchlab.base.wording import num, plural
from stretchlab.stores.path_table import PathTable
from stretchlab.trace import Choice, Edges, Overlay, Role, Walk, chip
from stretchlab.trace.diagrams import Leg

NEW = "New in the spanner"
MOST_COST_BRACES = 4


def ends_of(table: PathTable, number: int) -> str:
    return f"from {chip(table.us[number])} to {chip(table.vs[number])}"


def new_edges(count: int) -> str:
    return plural(count, "new edge") if count else "no new edge"


def how_many_new(lead: str, path: Any, new: int, turn: int) -> Choice:
    """Asks for a path's new edges. The place of the right answer changes with `turn`."""
    lowest = max(0, new - turn % 3)
    options, shows = tuple(str(lowest + more) for more in range(3)), [Walk(Role.TESTED, path, "The path")]
    return Choice(f"{lead} How many new edges does that take?", options, new - lowest, shows)


def share_of(count: int, total: int, noun: str) -> str:
    """3 of the 5 paths, all 5 paths, the one path."""
    if total == 1:
        return f"the one {noun}" if count else f"no {noun}"
    return f"{'all' if count == total else f'{num(count)} of the'} {plural(total, noun)}"


def priced_walk(
    walk: Any, costly_edges: Any, caption: str, role: Role = Role.TESTED, crossed: str = "Edge that costs 1"
) -> list[Overlay]:
    """The walk, with a cross on each edge that adds to its cost."""
    return [Walk(role, walk, caption), Edges(Role.MISSING, costly_edges, crossed)]


def cost_braces(path: Any, costs: Mask, label: str = "costs {}") -> list[Leg]:
    """Braces under the edges of a path that cost, since a dotted edge is one that the spanner lacks."""
    runs = np.flatnonzero(np.diff(costs, prepend=False, append=False)).reshape(-1, 2).tolist()
    if len(runs) > MOST_COST_BRACES:
        runs = [[runs[0][0], runs[-1][1]]]
    return [Leg(path[a : b + 1], label.format(costs[a:b].sum()), Role.EXACT) for a, b in runs]


def priced_path(table: PathTable, costly: Mask, number: int, caption: str) -> list[Overlay]:
    edges = table.edges(number)
    return priced_walk(table.path(number), edges[costly[edges]], caption)


def bought_walk(walk: Any, new: Any) -> list[Overlay]:
    return [Walk(Role.ADDED, walk, "Path bought"), Edges(Role.MISSING, new, "Missing till now")]
