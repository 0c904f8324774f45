"""Nested random levels of landmarks, and each vertex's nearest landmark on every level."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints
from stretchlab.base.wording import plural
from stretchlab.engine.parameters import NestedSets, Number
from stretchlab.engine.values import Params
from stretchlab.errors import ParameterError
from stretchlab.graph import Adjacency, Graph
from stretchlab.search.shortest_paths import Search, dijkstra

MOST_LEVELS = 64
Searcher = Callable[[Adjacency, Ints], Search]


def levels_k(least: int = 1, why: str = "The stretch 2k − 1 cannot be below 1.") -> Number:
    def default(graph: Graph, params: Params) -> int:
        picked = params.given.get("levels")
        return max(least, len(picked) + 1) if picked else 2

    meaning = "The stretch is at most 2k − 1. A larger k gives a smaller result."
    return Number("k", "Levels k", meaning, default, least=least, most=MOST_LEVELS, why=why)


PROBABILITY = Number(
    "p",
    "Probability p",
    "The chance that a vertex rises to the next level. The paper takes n^(−1/k).",
    lambda graph, params: max(graph.n, 1) ** (-1 / params.k),
    most=1,
    whole=False,
    sampling=True,
)
LEVELS = NestedSets(
    "levels", "Landmarks", "The nested sets A₁, A₂, … Those left out are sampled.", sampled=True
)


def expected_size(n: int, k: int, p: float) -> float:
    """A vertex meets 1/p members of each level before one of the next, and stores all of the top level."""
    lower_levels = sum(min(1 / p if p else n, n * p**level) for level in range(k - 1))
    return n * (lower_levels + n * p ** (k - 1))


def draw_levels(base: Ints, k: int, p: float, params: Params, name: str = "levels") -> list[Ints]:
    """A₀ ⊇ A₁ ⊇ … ⊇ A_(k−1): the picked sets, then each member of the level below with probability p."""
    picked = params.given.get(name, ())
    if len(picked) > k - 1:
        raise ParameterError(
            f"{name} has {plural(len(picked), 'set')}, but k = {k} takes at most {k - 1}. "
            f"Set k to {len(picked) + 1}."
        )
    levels = [base, *picked]
    for level in range(len(levels), k):
        levels.append(params.chance.keep_each(f"{name} {level}", levels[-1], p))
    params.came_to(name, tuple(levels[1:]))
    return levels


@dataclass(frozen=True)
class Pivots:
    """Row i is about Aᵢ. There is one row more than there are levels, for the empty set above the top."""

    radius: Floats
    """The distance to the level; ∞ if it is empty or out of reach."""
    pivot: Ints
    """pᵢ(v), a nearest member; or NONE."""
    searches: Sequence[Search]
    """From A₁, A₂, …"""


def find_pivots(adjacency: Adjacency, levels: Sequence[Ints], search: Searcher = dijkstra) -> Pivots:
    """One search from all of each level at once. A tie between levels goes to the higher."""
    n, k = len(adjacency.start) - 1, len(levels)
    radius, pivot = np.full((k + 1, n), np.inf), np.full((k + 1, n), NONE, np.int32)
    radius[0, levels[0]], pivot[0, levels[0]] = 0, levels[0]
    searches = [search(adjacency, members) for members in levels[1:]]
    for level, found in enumerate(searches, 1):
        radius[level], pivot[level] = found.distance, found.origin
    for level in reversed(range(k - 1)):
        tied = radius[level] == radius[level + 1]
        pivot[level, tied] = pivot[level + 1, tied]
    return Pivots(radius, pivot, searches)
