"""What levels of degree add up to: the covers halve as the degree doubles, and so searching stays cheap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.covers.cover_argument import argue_cover
from stretchlab.phases.covers.degrees import DegreeLevel, degree_badges
from stretchlab.phases.covers.domination import Cover
from stretchlab.trace import Focus, Marks, Moment, Role
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles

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

    def why_few_on_one(self, focus: Focus) -> list[Moment]:
        """The argument for the cover of the level at `place_of` the focus."""
        level, cover = self.levels[self.place_of(focus)]
        where = f"Take one level: δ = {num(level.delta)}, for degree {num(level.least)} or more."
        return argue_cover(cover, level.least, focus, self.noun, self.role, where)

    def why_few(self, focus: Focus) -> list[Moment]:
        """That argument, and then the sum over the levels."""
        return [*self.why_few_on_one(focus), self._halving()]

    def why_quick(self, focus: Focus) -> list[Moment]:
        """Few members search many edges, and many members few."""
        by_degree = sorted(self.levels, key=lambda each: -each[0].least)
        ends = dict.fromkeys((by_degree[0], by_degree[-1]))
        # The charging shows best on the most edges that are not the whole graph.
        telling = next((each for each in by_degree if not each[0].edges.all()), by_degree[-1])
        return [
            argue_few_edges((self.levels[self.place_of(focus)] if focus else telling)[0], f"{self.noun}s"),
            *(self._one(*each) for each in ends),
            self._product(),
        ]

    def _marks(self, members: Ints) -> Marks:
        return Marks(self.role, members, self.noun.capitalize())

    def _shown(self) -> Sequence[tuple[DegreeLevel, Cover]]:
        levels, half = self.levels, MOST_PILES // 2
        return levels if len(levels) <= MOST_PILES else [*levels[:half], *levels[-half:]]

    def _halving(self) -> Moment:
        noun, lowest = self.noun, min((level for level, _ in self.levels), key=lambda level: level.delta)
        piles = [
            Pile(
                f"Cap at δ = {num(level.delta)}",
                _most_members(level),
                math.inf,
                f"(n/δ)·(ln n + 1); this run took {num(len(cover.members))}",
            )
            for level, cover in sorted(self._shown(), key=lambda each: each[0].delta)
        ]
        everyone = np.unique(np.concatenate([cover.members for _, cover in self.levels]))
        says = (
            "The same holds on each level, and q ≥ δ gives it a simpler, looser cap. "
            f"In all, {plural(self.members, noun)} on {plural(len(self.levels), 'level')}"
        )
        says += "." if len(everyone) == self.members else ", counting a vertex on each level that takes it."
        because = (
            "Read the levels from the lowest δ up: δ doubles, so the cap halves. However many levels there "
            "are, their caps add up to less than twice the largest."
        )
        formula = [
            f"{noun}s ≤ largest cap × (1 + 1/2 + 1/4 + …) ≤ 2 × largest cap",
            f"{num(self.members)} ≤ {product(2, _most_members(lowest))}",
        ]
        total = "All caps", num(sum(_most_members(level) for level, _ in self.levels))
        diagram, shows = Piles(piles, total, formula=formula), [self._marks(everyone)]
        return Moment(says, shows, because, diagram=diagram, code_line="cover", claim="level-sum")

    def _one(self, level: DegreeLevel, cover: Cover) -> Moment:
        count, edges, graph = len(cover.members), level.subgraph, level.graph
        says = (
            f"The level of δ = {num(level.delta)} has {plural(count, self.noun)} to search "
            f"{level.edges_name}, which has {num(len(edges.edges))} of the {plural(graph.m, 'edge')}."
        )
        because = (
            f"Each shaded vertex has δ neighbours or more to cover it, so the {self.noun}s are at most "
            f"(n/δ)·(ln n + 1): {num(count)} ≤ {num(_most_members(level))}. "
            "A high δ allows few of them and many edges; a low δ, the reverse."
        )
        targets = Marks(Role.HEAVY, ids_of(level.vertices), _name(level))
        own = Marks(self.role, cover.members, f"{self.noun.capitalize()} of this level")
        shows = [level.restriction, targets, own]
        return Moment(says, shows, because, claim="level-cover")

    def _product(self) -> Moment:
        sizes = {level: (len(cover.members), int(level.edges.sum())) for level, cover in self.levels}
        n = self.levels[0][0].graph.n
        most = 2 * n**2 * (math.log(n) + 1)
        piles = [
            Pile(
                f"Cap at δ = {num(level.delta)}",
                most,
                math.inf,
                f"about {num(_most_members(level))} {self.noun}s × {num(2 * level.delta * n)} edges; "
                f"this run {product(*sizes[level])}",
            )
            for level, _ in self._shown()
        ]
        says = (
            f"Each {self.noun} searches its level’s edges once: {self.noun}s times edges. "
            "In that product δ cancels."
        )
        because = "So every level has the same cap, however dense the graph. And there are O(log n) levels."
        formula = [
            f"{self.noun}s × edges ≤ (n/δ)·(ln n + 1) × 2δ·n = 2n²·(ln n + 1)",
            f"the most on one level: {product(*max(sizes.values(), key=math.prod))} ≤ {num(most)}",
        ]
        total = "All caps", num(most * len(sizes))
        return Moment(says, (), because, diagram=Piles(piles, total, formula=formula), claim="level-work")


def _most_members(level: DegreeLevel) -> float:
    return level.graph.n / level.delta * (math.log(level.graph.n) + 1)


def _name(level: DegreeLevel) -> str:
    return f"Degree ≥ {num(level.least)}"


def argue_few_edges(level: DegreeLevel, searchers: str) -> Moment:
    """Why a level of degree δ has at most 2δ·n edges."""
    graph, name = level.graph, level.edges_name
    order, low = np.argsort(graph.degrees, kind="stable"), ids_of(graph.degrees <= level.most)
    says = (
        f"The {searchers} for δ = {num(level.delta)} search {name}: the edges with an end of degree "
        f"{num(level.most)} or less. Charge each to such an end."
    )
    because = (
        f"No vertex is charged more than its degree. At most n = {num(graph.n)} vertices are charged: "
        f"here {num(len(low))} {'has' if len(low) == 1 else 'have'} so low a degree."
    )
    formula = [
        f"edges of {name} ≤ such vertices × that degree ≤ n × 2δ",
        f"{num(level.edges.sum())} ≤ {product(len(low), level.most)}",
    ]
    line = Line(order, graph.degrees[order], len(low), f"charged: degree ≤ {num(level.most)}", "degree")
    shows = [
        level.subgraph,
        Marks(Role.HEAVY, order[len(low) :], f"Degree > {level.most}"),
        degree_badges(graph, low),
    ]
    return Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="level-edges")
