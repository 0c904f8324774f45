"""Why the links are few: as their limit of cost doubles, the hitters halve."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.level_arguments import MOST_PILES
from stretchlab.phases.path_telling import priced_walk
from stretchlab.spanners.plus6_woodruff.groups import Base, HitterGroup
from stretchlab.spanners.plus6_woodruff.neighbours import argue_neighbours
from stretchlab.trace import Balance, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Pile, Piles, Table, part_of


class LinkCap(NamedTuple):
    hitters: int
    """Those that brought a new edge."""
    dominators: int
    cost: int
    """Of the dearest link of one of those hitters."""

    @classmethod
    def of(cls, base: Base, owed: Sequence[int]) -> "LinkCap":
        """`owed` has the cost of the dearest link of each hitter that brought a new edge."""
        return cls(len(owed), len(base.dominators), max(owed, default=0))

    @property
    def reason(self) -> str:
        return (
            f"{plural(self.hitters, 'hitter')} used × {plural(self.dominators, 'dominator')} × "
            f"top cost {num(self.cost)}"
        )


def charge_links(
    base: Base, groups: Sequence[HitterGroup], owed: list[int], steps: list[int], trace: Recorder
) -> None:
    """A hitter and a dominator pay for the costly edges of their link."""
    cap = LinkCap.of(base, owed)
    argue = partial(_argue_links, base, groups, cap)
    trace.charge(lambda: trace.edge_line("Links", steps, math.prod(cap), cap.reason, argue))


def _argue_links(base: Base, groups: Sequence[HitterGroup], cap: LinkCap, focus: Focus) -> list[Moment]:
    group = max(groups, key=lambda group: (bool(focus) and focus[0] in group.hitters, len(group.hitters)))
    rows, columns = part_of(group.hitters, focus[:1], 10), part_of(base.dominators, focus[1:], 10)
    searches = [group.search(base, int(hitter)) for hitter in rows]
    cells = np.full((len(rows), len(columns)), np.nan)
    for row, search in zip(cells, searches, strict=True):
        row[np.isin(columns, search.reached(columns))] = search.costs(search.reached(columns))
    # The dearest link makes the best example, unless the user has chosen.
    chosen = 1 * np.isin(rows, focus[:1])[:, None] + np.isin(columns, focus[1:])
    place, column = np.unravel_index(
        np.nan_to_num(cells + chosen * base.graph.n, nan=-1).argmax(), cells.shape
    )
    hitter, dominator, linked = int(rows[place]), int(columns[column]), not np.isnan(cells[place, column])
    link = searches[place].path_to(dominator) if linked else [hitter]
    priced = base.priced(link)

    says = (
        "A hitter and a dominator pay for the costly edges of their link. "
        f"{chip(hitter)} and {chip(dominator)} "
    )
    says += f"owe {num(len(priced))}." if linked else "have none, and owe nothing."
    because = (
        f"A link of {group.name} is kept only if it costs at most {num(group.most_cost)}. "
        "The limit about doubles from class to class."
    )
    shows = [
        *priced_walk(link, priced, "Their link", Role.DETOUR),
        group.marks(group.hitters),
        Marks(Role.FOCUS, hitter, "Hitter in hand"),
        Marks(Role.DOMINATOR, base.dominators, "Dominator"),
    ]
    whole = cells.size == len(group.hitters) * len(base.dominators)
    table = Table(
        rows,
        columns,
        cells,
        "The cost of each link." + " A part is shown." * (not whole),
        "numbers",
        marked=[(hitter, dominator, Role.LIT)],
        row_title="hitter",
        column_title="dominator",
        formula=[
            f"cost of a link ≤ limit = {group.limit_formula}",
            f"{num(len(priced))} ≤ {num(group.most_cost)}, with i = {group.index}",
        ],
    )
    return [
        *argue_neighbours(base, link[0], link[-1]),
        _halving(base, groups, group),
        Moment(says, shows, because, diagram=table, claim="link-edges"),
        _by_group(base, groups, cap),
    ]


def _halving(base: Base, groups: Sequence[HitterGroup], example: HitterGroup) -> Moment:
    """The classes on the example's level."""
    own = [group for group in groups if group.level is example.level]
    piles = [
        Pile(group.title, len(group.hitters), mean, f"on average at most {num(mean)}")
        for group in own[:MOST_PILES]
        for mean in [group.mean_hitters(base)]
    ]
    says = (
        "So a path of the next class has twice as many neighbours to count on, and the cap on the mean "
        "number of hitters halves. Those caps are the ticks. The bars are one draw, and may pass them."
    )
    because = "The chance of being sampled is set by that number of neighbours."
    if example.level:
        because = (
            "A path with N neighbours to count on is sampled at c·ln n/N, and so missed with chance at most "
            "n^(−c). N is at least δ, so low classes may get fewer."
        )
        because += f" The theorem takes c ≥ 1; here c = {base.c:g}." * (base.c < 1)
    formula = [
        f"mean hitters of class i ≤ {example.hitters_formula}",
        f"c = {base.c:g}, n = {num(base.graph.n)}, h = {num(base.h)}, i = {example.index}: "
        f"{num(example.mean_hitters(base))}",
    ]
    total = f"Hitters in {example.level.edges_name}" if example.level else "Hitters"
    diagram = Piles(piles, (total, num(sum(len(group.hitters) for group in own))), formula=formula)
    return Moment(says, [example.marks(example.hitters)], because, diagram=diagram, claim="few-hitters")


def _by_group(base: Base, groups: Sequence[HitterGroup], cap: LinkCap) -> Moment:
    sizes = [(len(group.hitters), group.most_cost) for group in groups]
    piles = [
        Pile(
            group.title,
            math.prod(size),
            group.mean_hitters(base) * group.most_cost,
            f"hitters × limit: {product(*size)}",
        )
        for group, size in zip(groups[:MOST_PILES], sizes, strict=False)
    ]
    each = sum(map(math.prod, sizes))
    says = (
        "At worst a group charges each dominator its hitters times its limit. One halves as the other "
        "doubles, so the caps on the mean stay about level: O((n/h)·log n)."
    )
    because = (
        "Add up O(log² n) groups, for all levels and classes. This run owes less: "
        f"{plural(cap.hitters, 'hitter')} brought a new edge, and their dearest link costs {num(cap.cost)}."
        if math.prod(cap) < each * cap.dominators
        else "Add up O(log² n) groups, for all levels and classes."
    )
    formula = [
        "links ≤ k × (hitters × limit, summed over the groups)",
        f"at worst {product(cap.dominators, each)}; this run {product(*cap)}",
    ]
    total = f"All {plural(len(groups), 'group')}", num(each)
    return Moment(says, (), because, diagram=Piles(piles, total, formula=formula), claim="link-edges")


def balance(graph: Graph, params: Params) -> Balance:
    n = max(graph.n, 1)
    return Balance(
        "The light edges come to at most n·h, and the links to about (n/h)² times logarithms. "
        "A higher h raises the first and lowers the second.",
        "Õ is O with logarithms left out, as in the chart. The two meet at h = ∛n, where each is n^(4/3).",
        "n·h + Õ((n/h)²) at h = ∛n: Õ(n^(4/3))",
        "h",
        [("n·h", lambda h: n * h), ("(n/h)²", lambda h: (n / h) ** 2)],
        (max(1, min(params.h, round(n ** (1 / 3) / 2))), max(params.h, round(3 * n ** (1 / 3)))),
    )
