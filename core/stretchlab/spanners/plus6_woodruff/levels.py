"""The quadratic method: hitters are sampled for each level of degree, and search only that level's edges."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Floats, Ints, as_ids, ids_of, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.chance import Chance
from stretchlab.graph import Adjacency, Graph
from stretchlab.kernels import surcharge as kernels
from stretchlab.phases.covers.degrees import DegreeLevel, degree_badges
from stretchlab.spanners.plus6_woodruff.groups import Base, Claims, HitterGroup
from stretchlab.stores.distance_table import searches_per_batch
from stretchlab.trace import Edges, Fold, Marks, Moment, Recorder, Role


def _blank_ways(n: int) -> kernels.LightestWays:
    return kernels.LightestWays(np.empty(n, np.int64), *(np.empty(n, np.int32) for _ in range(3)))


class SurchargedSearch:
    """The lightest way from a hitter to each dominator, where a costly edge weighs 1 + 1/g."""

    def __init__(self, base: Base, adjacency: Adjacency, hitter: int, g: int, most_cost: int) -> None:
        self._ways, self._g, self._most_cost = _blank_ways(base.graph.n), g, most_cost
        goals = mask_of(base.dominators, base.graph.n), len(base.dominators)
        kernels.search_with_surcharge(
            adjacency, base.costly[adjacency.edge], int(hitter), g, *goals, self._ways
        )

    def reached(self, targets: Ints) -> Ints:
        found = targets[self._ways.weight[targets] != kernels.UNREACHED]
        return np.asarray(found[self.costs(found) <= self._most_cost])

    def costs(self, reached: Ints) -> Ints:
        return self._ways.cost[reached]

    def by_weight(self) -> tuple[Ints, Floats, Ints]:
        """The other vertices reached, the nearest first, with the weight and last edge of each way."""
        weight = self._ways.weight
        found = ids_of((weight > 0) & (weight != kernels.UNREACHED))
        found = found[np.argsort(weight[found], kind="stable")]
        return found, weight[found] / self._g, self._ways.edge[found]

    def path_to(self, target: int) -> list[int]:
        path = [int(target)]
        while (above := int(self._ways.above[path[-1]])) != NONE:
            path.append(above)
        return path[::-1]

    def edges_to(self, targets: Ints) -> Ints:
        on_links, tips = np.zeros(len(self._ways.above), np.bool_), self.reached(targets)
        while len(tips := tips[(self._ways.above[tips] != NONE) & ~on_links[tips]]):
            on_links[tips] = True
            tips = np.unique(self._ways.above[tips])
        return np.sort(self._ways.edge[on_links])


@dataclass(frozen=True, eq=False)
class LevelClass(HitterGroup):
    """Hitters for the paths of one class whose highest degree is on one level."""

    index: int
    level: DegreeLevel | None
    """None for a hitter of the check, which searches the whole graph."""
    adjacency: Adjacency
    """The edges that they search."""
    probability: float
    sampled: Ints

    @property
    def hitters(self) -> Ints:
        return self.sampled

    @property
    def name(self) -> str:
        return f"class {self.index}" + (f" in {self.level.edges_name}" if self.level else "")

    @property
    def g(self) -> int:
        """More than the cost of a path of the class and of the step onto it."""
        return (2 << self.index) + 1

    @property
    def most_cost(self) -> int:
        return 5 * self.g - 1

    @property
    def why_limited(self) -> str:
        return (
            "A link is a way of least weight, where a costly edge weighs 1 + 1/g and g = 2ⁱ⁺¹ + 1 = "
            f"{self.g}. It is kept if it costs less than 5g = {5 * self.g}. A query shows why the promise "
            "needs no dearer one."
        )

    @property
    def limit_formula(self) -> str:
        return "10·2ⁱ + 4"

    @property
    def hitters_formula(self) -> str:
        return "3c·n·ln n/(2ⁱ·h)"

    def mean_hitters(self, base: Base) -> float:
        n = base.graph.n
        return 3 * base.c * n * math.log(n) / (base.h << self.index)

    def search(self, base: Base, hitter: int) -> SurchargedSearch:
        return SurchargedSearch(base, self.adjacency, hitter, self.g, self.most_cost)

    def claim(self, base: Base) -> Claims:
        graph, adjacency, goals = base.graph, self.adjacency, as_ids(base.dominators)
        costly = base.costly[adjacency.edge]
        limits = self.g, mask_of(goals, graph.n), goals, self.most_cost
        dearest = np.zeros(len(self.sampled), np.int32)

        def claim_for(part: slice) -> tuple[Ints, Ints, int]:
            claims, ways = np.full(graph.m, NONE, np.int32), _blank_ways(graph.n)
            looks = kernels.claim_links(
                adjacency, costly, self.sampled[part], *limits, ways, part.start, claims, dearest[part]
            )
            edges = ids_of((claims != NONE) & base.costly)
            return edges, claims[edges], looks

        # A part makes an array over all edges, so it needs searches enough to outweigh that.
        each = max(4 * searches_per_batch(graph.adjacency), graph.m // (len(costly) + graph.n))
        parts = progress.batches(len(self.sampled), each)
        found = progress.in_parallel(f"Linking hitters of {self.name}", claim_for, parts)
        claimed_by = np.full(graph.m, NONE, np.int32)
        for edges, claims, _ in reversed(found):
            claimed_by[edges] = claims
        return Claims(claimed_by, dearest, len(costly) + sum(looks for _, _, looks in found))


def occupied_levels(graph: Graph, h: int) -> list[DegreeLevel]:
    """For each δ = h·2ʲ that has a degree from δ to 2δ − 1: the edges with an end of degree below 2δ."""
    indices = [multiple.bit_length() - 1 for multiple in np.unique(graph.degrees // h).tolist() if multiple]
    return [DegreeLevel(graph, j, h << j, (2 * h << j) - 1) for j in sorted(set(indices))]


def fewest_neighbours(least: int, h: int, index: int) -> float:
    """Of a shortest path of that class with a vertex of degree `least`. None is next to over 3 of it."""
    return max(least, h * 2**index / 3)


def class_count(n: int, h: int) -> int:
    """A path of class i has 2ⁱ·h/3 neighbours, which cannot be more than n."""
    return (3 * n // h).bit_length()


def sample_hitters(base: Base, chance: Chance, trace: Recorder) -> list[LevelClass]:
    """For each level a step on the line `level`, and for each of its classes one on the line `sample`."""
    graph = base.graph
    # The argument counts on the neighbours of heavy vertices alone, so no other vertex need search.
    candidates = ids_of(mask_of(graph.adjacency.head[np.repeat(base.heavy, graph.degrees)], graph.n))
    trace.scanned(graph.degrees[base.heavy].sum())
    groups: list[LevelClass] = []
    for level in occupied_levels(graph, base.h):
        edges = level.edges
        trace.scanned(2 * graph.m)
        # A path cannot lack more edges than the level does, nor as many as there are heavy vertices.
        missing = ids_of(edges & base.costly)
        dearest = min(len(missing), int(base.heavy.sum()) - 1)
        indices = range(min(class_count(graph.n, base.h), dearest.bit_length()))
        adjacency, own = graph.adjacency.only(edges), []
        for index in indices:
            probability = min(1.0, base.c * math.log(graph.n) / fewest_neighbours(level.least, base.h, index))
            sampled = chance.keep_each(f"hitters {level.index} {index}", candidates, probability)
            own.append(LevelClass(index, level, adjacency, probability, sampled))
        story = _SampleStory(base, level, missing, own)
        trace.step("level", story.edges)
        trace.steps(
            len(own), "sample", story.one, fold=Fold(story.the_rest, shown=1 if groups else 3, fewest=2)
        )
        groups += own
    if not base.heavy.any():
        trace.step("level", Moment("With no heavy vertex the spanner lacks no edge, so it needs no hitter."))
    return groups


@dataclass(frozen=True)
class _SampleStory:
    base: Base
    level: DegreeLevel
    missing: Ints
    groups: Sequence[LevelClass]

    def edges(self) -> Moment:
        level, graph = self.level, self.base.graph
        own = ids_of(level.vertices & (graph.degrees <= level.most))
        says = (
            f"A path whose highest degree is from δ = {num(level.least)} to {num(level.most)} "
            f"lies in {level.edges_name}: "
            f"the {plural(level.edges.sum(), 'edge')} with an end of degree below 2δ. "
            f"The spanner lacks {num(len(self.missing))} of them."
        )
        because = (
            "The cost of a path is the number of its edges that the spanner lacks. "
            "It is in class i if that is from 2ⁱ to 2ⁱ⁺¹ − 1."
            if len(self.missing)
            else "So such a path is kept whole, and this level needs no hitter."
        )
        shows = [
            level.restriction,
            Edges(Role.MISSING, self.missing, "Costly: not kept so far"),
            Marks(Role.HEAVY, own, f"Degree {level.least} to {level.most}"),
            degree_badges(graph, own),
        ]
        return Moment(says, shows, because)

    def one(self, item: int) -> Moment:
        group, least, h = self.groups[item], self.level.least, self.base.h
        neighbours = fewest_neighbours(least, h, group.index)
        says = (
            f"For the paths of {group.name}, which cost {group.costs}, each neighbour of a heavy vertex is "
            f"a hitter with probability {num(group.probability)}. Chance picks {num(len(group.sampled))}."
        )
        reason = (
            f"a vertex of degree {num(least)} or more"
            if neighbours == least
            else f"over {2**group.index} heavy vertices, at most 3 next to any one vertex"
        )
        because = (
            f"A hitter serves the paths next to it. Such a path has {reason}: "
            f"{plural(math.ceil(neighbours), 'neighbour')} at least. "
            f"The rate c·ln n/{num(neighbours)} misses all with chance ≤ n^(−c)."
        )
        return Moment(says, [group.marks(group.sampled)], because)

    def the_rest(self, items: slice) -> Moment:
        groups = self.groups[items]
        hitters = np.concatenate([group.sampled for group in groups])
        says = (
            f"Classes {groups[0].index} to {groups[-1].index} in {self.level.edges_name} sample "
            f"{plural(len(hitters), 'hitter')} in the same way, the last with probability "
            f"{num(groups[-1].probability)}."
        )
        because = "No path is ever listed: each class that could have one gets hitters."
        return Moment(says, [Marks(Role.ROOT, np.unique(hitters), "Hitter")], because)


def serving(base: Base, groups: Sequence[LevelClass], path: list[int]) -> tuple[list[int], list[LevelClass]]:
    """The path's own group, and then all that search its edges and allow for its cost."""
    index, degree = len(base.priced(path)).bit_length() - 1, base.graph.degrees[path].max()
    return path, [
        group for group in groups if group.index >= index and (not group.level or group.level.most >= degree)
    ]
