"""What levels of degree add up to: the covers halve as the degree doubles, and so searching stays cheap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.covers.cover_argument import argue_cover
from stretchlab.phases.covers.degrees import DegreeLevel, degree_badges
from stretchlab.phases.covers.domination import Cover, most_members
from stretchlab.trace import Edges, Focus, Marks, Moment, Role
from stretchlab.trace.diagrams import Pile, Piles

MOST_PILES = 8


@dataclass(frozen=True)
class CoveredLevels:
    """One level at least, each with its cover, whose members are called `noun` and drawn as `role`."""

    levels: Sequence[tuple[DegreeLevel, Cover]]
    noun: str
    role: Role

    @property
    def members(self) -> int:
        """A vertex counts once for each level that takes it."""
        return sum(len(cover.members) for _, cover in self.levels)

    def place_of(self, focus: Focus) -> int:
        """Of a level that has the focus as a member; or else of the one with the most to search."""
        ranks = [
            (bool(focus) and focus[0] in cover.members, len(cover.members) * int(level.edges.sum()))
            for level, cover in self.levels
        ]
        return ranks.index(max(ranks))

    def why_few(self, focus: Focus) -> list[Moment]:
        """The argument for one level's cover, and then the sum over the levels."""
        level, cover = self.levels[self.place_of(focus)]
        piles = [
            Pile(
                _name(level), len(cover.members), most, f"{plural(targets, 'vertex')} to cover: ≤ {num(most)}"
            )
            for level, cover in self._shown()
            for targets in [int(level.vertices.sum())]
            for most in [most_members(level.graph.n, targets, level.least + cover.covers_itself)]
        ]
        says = (
            f"That was the level of degree ≥ {num(level.least)}, and the same holds on each. "
            f"In all, {plural(self.members, self.noun)} on {plural(len(self.levels), 'level')}."
        )
        because = (
            "The bound (n/δ)·ln n halves each time the degree δ doubles, so all levels "
            "together have at most twice the bound of the lowest degree."
        )
        formula = ["(n/δ)·ln n × (1 + 1/2 + 1/4 + …) ≤ 2·(n/δ)·ln n"]
        diagram = Piles(piles, (f"All {self.noun}s", num(self.members)), formula=formula)
        everyone = np.unique(np.concatenate([cover.members for _, cover in self.levels]))
        total = Moment(says, [self._marks(everyone)], because, diagram=diagram, claim="level-sum")
        return [*argue_cover(cover, level.least, focus, self.noun, self.role), total]

    def why_quick(self, focus: Focus) -> list[Moment]:
        """Few members search many edges, and many members few."""
        by_degree = sorted(self.levels, key=lambda each: -each[0].least)
        ends = dict.fromkeys((by_degree[0], by_degree[-1]))
        return [
            argue_few_edges(self.levels[self.place_of(focus)][0], f"{self.noun}s"),
            *(self._one(*each) for each in ends),
            self._product(),
        ]

    def _marks(self, members: Ints) -> Marks:
        return Marks(self.role, members, self.noun.capitalize())

    def _shown(self) -> Sequence[tuple[DegreeLevel, Cover]]:
        levels, half = self.levels, MOST_PILES // 2
        return levels if len(levels) <= MOST_PILES else [*levels[:half], *levels[-half:]]

    def _one(self, level: DegreeLevel, cover: Cover) -> Moment:
        count, edges, graph = len(cover.members), level.subgraph, level.graph
        says = (
            f"The level of degree ≥ {num(level.least)} has {plural(count, self.noun)} to search "
            f"{level.edges_name}, which has {num(len(edges.edges))} of the {plural(graph.m, 'edge')}."
        )
        because = (
            "A vertex of degree δ or more has δ neighbours to cover it, so about "
            f"(n/δ)·ln n {self.noun}s will do. "
            "A high δ means few of them and many edges; a low δ, the reverse."
        )
        return Moment(says, [level.restriction, self._marks(cover.members)], because, claim="level-cover")

    def _product(self) -> Moment:
        sizes = {level: (len(cover.members), int(level.edges.sum())) for level, cover in self.levels}
        piles = [
            Pile(
                _name(level),
                math.prod(sizes[level]),
                math.inf,
                f"{self.noun}s × edges: {product(*sizes[level])}",
            )
            for level, _ in self._shown()
        ]
        says = (
            f"Each {self.noun} searches its level’s edges once: {self.noun}s times edges. "
            "In that product δ cancels."
        )
        because = (
            f"Choosing the {self.noun}s takes a few passes over the edges. With at most log n + 1 levels, "
            "that makes O(n²·log² n) however dense the graph."
        )
        total = "All levels", num(sum(map(math.prod, sizes.values())))
        diagram = Piles(piles, total, formula=["(n/δ)·ln n × 2δ·n = 2n²·ln n"])
        return Moment(says, (), because, diagram=diagram, claim="level-work")


def _name(level: DegreeLevel) -> str:
    return f"Degree ≥ {num(level.least)}"


def argue_few_edges(level: DegreeLevel, searchers: str) -> Moment:
    """Why a level of degree δ has at most 2δ·n edges."""
    graph = level.graph
    low = ids_of(graph.degrees <= level.most)
    says = (
        f"The {searchers} for degree ≥ {num(level.least)} search {level.edges_name}: "
        "the edges with an end of degree "
        f"{num(level.most)} or less. Charge each to such an end."
    )
    because = (
        f"With {plural(len(low), 'such vertex')}, {level.edges_name} has no more edges than "
        f"{product(len(low), level.most)}: here "
        f"{num(level.edges.sum())}. In general the level of degree δ has at most 2δ·n."
    )
    shows: list[Edges | Marks] = [level.subgraph, Marks(Role.LIT, low, f"Degree ≤ {level.most}")]
    return Moment(says, [*shows, degree_badges(graph, low)], because, claim="level-edges")
