"""Where the time of each method goes."""

import math
from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.covers.level_arguments import MOST_PILES, argue_few_edges
from stretchlab.spanners.plus6_woodruff.groups import Base
from stretchlab.spanners.plus6_woodruff.hitters import CostClass
from stretchlab.spanners.plus6_woodruff.levels import LevelClass
from stretchlab.stores.path_table import PathTable
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles, Table, part_of

MOST_SHOWN = 12


def why_quadratic(base: Base, groups: Sequence[LevelClass], focus: Focus) -> list[Moment]:
    """On each level, Õ(n/δ) hitters search O(n·δ) edges."""
    groups = [group for group in groups if len(group.hitters)]
    if not groups:
        return []
    group = max(groups, key=lambda each: bool(focus) and focus[0] in each.hitters)
    assert group.level
    hitter = focus[0] if focus and focus[0] in group.hitters else int(group.hitters[0])
    return [
        argue_few_edges(group.level, "hitters"),
        _two_queues(base, group, hitter),
        _by_group(base, groups),
    ]


def _two_queues(base: Base, group: LevelClass, hitter: int) -> Moment:
    reached, weights, last_edges = group.search(base, hitter).by_weight()
    costly, edges = base.costly[last_edges], len(group.adjacency.head) // 2
    says = (
        f"The search from {chip(hitter)} needs no heap. A way joins one of two queues, by whether its last "
        "edge is costly, and each queue stays sorted by weight."
    )
    because = (
        "Ways are extended in order of weight, and in one queue all by the same amount. "
        "So the next is at one of the two fronts, and an edge takes constant time."
    )
    queues = (~costly, "last edge not costly: + 1"), (costly, f"last edge costly: + 1 + 1/{group.g}")
    lines = [
        Line(reached[own], weights[own], int(own.sum()), brace, "weight")
        for own, brace in queues
        if own.any()
    ]
    formula = ["looks in one search ≤ 2 × edges of its level ≤ 4δ·n", product(2, edges)]
    shows = [
        Edges(Role.TREE, last_edges[~costly], "Last edge of a way"),
        Edges(Role.ADDED, last_edges[costly], "Last edge, costly"),
        Marks(Role.FOCUS, hitter, "Hitter in hand"),
    ]
    diagram = LineUp(lines, formula=formula) if lines else None
    return Moment(says, shows, because, diagram=diagram, claim="two-queues")


def _by_group(base: Base, groups: Sequence[LevelClass]) -> Moment:
    n, sizes = base.graph.n, [(len(group.hitters), len(group.adjacency.head) // 2) for group in groups]
    mean = 2 * base.c * n**2 * math.log(n)
    piles = [
        Pile(group.title, math.prod(size), mean, f"hitters × edges: {product(*size)}")
        for group, size in zip(groups[:MOST_PILES], sizes, strict=False)
    ]
    says = (
        "Each hitter searches its level’s edges: hitters times edges. In that product δ cancels, since a "
        "group samples with chance at most c·ln n/δ. There are O(log² n) groups."
    )
    because = (
        "The bar “Links” is at most twice this total, for both ends of an edge, and under n more for each "
        "hitter, to mark its links. The bar “Hitters” is O(m) for each level, to pick out its edges."
    )
    formula = [
        "mean of hitters × edges ≤ c·(n/δ)·ln n × 2δ·n = 2c·n²·ln n",
        f"here that cap is {num(mean)} for each group",
    ]
    total = f"All {plural(len(groups), 'group')}", num(sum(map(math.prod, sizes)))
    return Moment(says, (), because, diagram=Piles(piles, total, formula=formula), claim="group-work")


def why_table_is_slow(
    base: Base, table: PathTable, classes: Sequence[CostClass], focus: Focus
) -> list[Moment]:
    moments = [_all_paths(base, table, focus)]
    if topped_up := [group for group in classes if len(group.added)]:
        moments.append(_top_up(base, max(topped_up, key=lambda group: len(group.added))))
    if classes:
        group = max(classes, key=lambda each: (bool(focus) and focus[0] in each.hitters, each.index))
        hitter = focus[0] if focus and focus[0] in group.hitters else int(group.hitters[0])
        moments.append(_budget_search(base, group, hitter))
    return moments


def _all_paths(base: Base, table: PathTable, focus: Focus) -> Moment:
    graph, shown = base.graph, part_of(np.arange(base.graph.n), focus, MOST_SHOWN)
    cells = np.full((len(shown), len(shown)), np.nan)
    for number in ids_of(np.isin(table.us, shown) & np.isin(table.vs, shown)):
        row, column = np.searchsorted(shown, [table.us[number], table.vs[number]])
        cells[row, column] = base.costly[table.edges(number)].sum()
    says = (
        f"This method lists a shortest path for every pair, {num(len(table))} in all, and finds each one’s "
        "cost. That takes two searches from every vertex."
    )
    because = "So it is not the quick one. Set the method to quadratic, which lists no path."
    caption = "The cost of each pair’s path." + " A part is shown." * (len(shown) < graph.n)
    formula = ["looks ≤ 2 searches × n × 2m", product(2, graph.n, 2 * graph.m)]
    diagram = Table(shown, shown, cells, caption, "numbers", formula=formula)
    return Moment(says, (), because, diagram=diagram, claim="table-paths")


def _top_up(base: Base, group: CostClass) -> Moment:
    hit = np.bincount(group.turn[group.turn != NONE])
    waiting, rounds = np.cumsum(hit[::-1])[::-1], len(group.added)
    says = (
        f"The top-up of class {group.index} took {plural(rounds, 'round')}. Each counts, for every vertex, "
        "the waiting paths that it is on or next to, and takes the best."
    )
    because = (
        "The paths to one end form a tree. One walk of it counts them all in O(m), crediting a vertex only "
        "where a path first comes within 1 of it. So a round takes O(m·n)."
    )
    piles = [
        Pile(
            f"Paths waiting in round {number + 1}",
            waiting[number],
            math.inf,
            f"its hitter takes {num(hit[number])}",
        )
        for number in range(min(rounds, MOST_PILES))
    ]
    formula = [
        "time: rounds × n trees × O(m)",
        f"rounds × n × m = {product(rounds, base.graph.n, base.graph.m)}",
    ]
    diagram = Piles(piles, ("Rounds", num(rounds)), formula=formula)
    shows = [group.marks(group.added), Badges(group.added, hit, "Waiting paths that it took")]
    return Moment(says, shows, because, diagram=diagram, claim="top-up-time")


def _budget_search(base: Base, group: CostClass, hitter: int) -> Moment:
    search, most = group.search(base, hitter), group.most_cost + 1
    visits = search.visits_to_each()
    says = (
        f"The search from the hitter {chip(hitter)} of class {group.index} visits a vertex again only by a "
        f"cheaper way. Costs run from 0 to 2ⁱ⁺¹ = {group.most_cost}, so that is {most} visits at most."
    )
    because = (
        f"Here the most is {num(visits.max())}. Its looks at an edge are at most (2ⁱ⁺¹ + 1) × 2m: "
        f"{num(search.scanned)} ≤ {product(most, 2 * base.graph.m)}. A class with twice the limit needs "
        "half the hitters."
    )
    visited = ids_of(visits > 0)
    shows = [
        Edges(Role.TREE, search.edges_to(visited), "On a shortest way within the limit"),
        Marks(Role.FOCUS, hitter, "Hitter in hand"),
        Badges(visited, visits[visited], "Visits"),
    ]
    return Moment(says, shows, because, claim="budget-search")
