"""Cheap paths are bought without bargaining: one for each pair, source and cluster, or two clusters."""

from collections.abc import Callable

import numpy as np

from stretchlab.arrays import NONE, Ints, ids_of, mask_of
from stretchlab.path_table import first_of_each
from stretchlab.phases.buying import nothing_to_buy
from stretchlab.phases.expensive import Prices, ends_of
from stretchlab.phases.spanner import Draft
from stretchlab.trace import Edges, Fold, Marks, Moment, Recorder, Role, Walk, chip
from stretchlab.wording import plural

PURCHASES_SHOWN = 8

Purpose = Callable[[int, int], tuple[str, list[int]]]
"""From the ends of a path to what it is bought for, in words, and the centres concerned."""


def buy_for_pairs(draft: Draft, prices: Prices, trace: Recorder) -> None:
    """Every cheap path of the table. Like the two below, it uses the line `buy`."""
    because = "A cheap path costs less than τ, so all of them together add fewer than τ·|P| edges."
    _buy(draft, prices, ids_of(prices.cheap), lambda _u, _v: ("a cheap path of P", []), because, trace)


def buy_for_sources(draft: Draft, prices: Prices, sources: Ints, trace: Recorder) -> None:
    """For each source and each cluster but its own, the shortest cheap path to a member."""
    table, owner, n = prices.table, prices.clusters.owner, draft.graph.n
    is_source, paths, keys = mask_of(sources, n), [], []
    for near, far in ((table.us, table.vs), (table.vs, table.us)):
        paths.append(
            ids_of(prices.cheap & is_source[near] & (owner[far] != NONE) & (owner[far] != owner[near]))
        )
        keys.append(near[paths[-1]] * n + owner[far[paths[-1]]])
    chosen = np.unique(first_of_each(np.concatenate(paths), np.concatenate(keys)))

    def purpose(u: int, v: int) -> tuple[str, list[int]]:
        source, member = (
            (u, v) if is_source[u] and owner[v] != NONE and prices.cheap_link([u], v) == (u, v) else (v, u)
        )
        return f"the shortest cheap one from {chip(source)} to the cluster of {chip(owner[member])}", [
            owner[member]
        ]

    because = "One path serves the whole cluster: any other member is at most 2 farther, through the centre."
    _buy(draft, prices, chosen, purpose, because, trace)


def buy_for_clusters(draft: Draft, prices: Prices, trace: Recorder) -> None:
    """For each two clusters, the shortest cheap path between members."""
    owner = prices.clusters.owner

    def purpose(u: int, v: int) -> tuple[str, list[int]]:
        between = f"between the clusters of {chip(owner[u])} and {chip(owner[v])}"
        return f"the shortest cheap one {between}", [owner[u], owner[v]]

    because = "One path serves all members of both clusters: reaching its ends takes at most 2 + 2 more."
    _buy(draft, prices, prices.table.shortest_between(owner, prices.cheap), purpose, because, trace)


def _buy(draft: Draft, prices: Prices, paths: Ints, purpose: Purpose, because: str, trace: Recorder) -> None:
    trace.phase("Cheap paths")
    table, holder = prices.table, prices.table.first_holders(paths)
    edges = ids_of((holder != NONE) & ~draft.kept)
    useful, turn = np.unique(holder[edges], return_inverse=True)
    if len(useful) == 0:
        trace.step("buy", nothing_to_buy(prices.clusters, len(paths)))
        return

    def purchase(item: int) -> Moment:
        number, new = paths[useful[item]], edges[turn == item]
        what, centres = purpose(int(table.us[number]), int(table.vs[number]))
        says = (
            f"The path {ends_of(table, number)}, of cost {prices.costs[number]}, is {what}. "
            f"H takes it: {plural(len(new), 'new edge')}."
        )
        walk = Walk(Role.EXACT, table.path(number), "Cheap path")
        return Moment(
            says,
            [walk, Edges(Role.ADDED, new, "New in H"), Marks(Role.LIT, centres, "Its cluster is served")],
            because,
        )

    def the_rest(items: slice) -> Moment:
        new = edges[turn >= items.start]
        says = (
            f"H takes {plural(items.stop - items.start, 'more cheap path')}, "
            f"with {plural(len(new), 'new edge')}."
        )
        return Moment(says, [Edges(Role.ADDED, new, "New in H")])

    steps = trace.steps(len(useful), "buy", purchase, fold=Fold(the_rest, shown=PURCHASES_SHOWN, fewest=2))
    draft.keep(edges, steps[turn])
    if held := len(paths) - len(useful):
        says = f"H wants {plural(held, 'more cheap path')}, but has all the edges for that already."
        trace.step("buy", Moment(says))
