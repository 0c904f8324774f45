"""Cheap paths are bought without bargaining: one for each pair, source and cluster, or two clusters."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.path_telling import NEW, bought_walk, ends_of, new_edges
from stretchlab.phases.paths.offers import nothing_to_buy
from stretchlab.phases.paths.prices import Prices
from stretchlab.stores.path_table import PathTable
from stretchlab.trace import Badges, Edges, Focus, Fold, Marks, Moment, Question, Recorder, Role, Walk
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened

MOST_NEW_SHOWN = 6
CHEAP_PATHS_SHOWN = 8


class Purpose(NamedTuple):
    """What a path is bought for."""

    words: str
    because: str
    asks: Question | None
    served: list[int]
    """Centres."""


@dataclass(frozen=True, eq=False)
class CheapPurchases:
    """Some paths of a table, all of which the spanner takes."""

    prices: Prices
    table: PathTable
    paths: Ints
    edges: Ints
    """Those that are new."""
    buyer: Ints
    """For each of them, the number of the first path on it."""

    def argue_path(self, number: int, payer: str, served: list[int]) -> Moment:
        """Why this path cannot owe more than a cheap one may."""
        clusters, tariff, path = self.prices.clusters, self.prices.tariff, self.table.path(number)
        new, cost, (legs, heavy) = self.edges[self.buyer == number], tariff.cost(path), tariff.drawn(path)
        says = (
            f"{payer} for one cheap path, {ends_of(self.table, number)}. "
            f"It {tariff.describe(cost)}, and brought {new_edges(len(new))}."
        )
        places = ids_of(np.isin(self.table.edges(number), new))[:MOST_NEW_SHOWN]
        legs += [Leg(path[place : place + 2], "new", Role.ADDED, braced=False) for place in places]
        letters, numbers = tariff.verdict(cost)
        formula = [letters.replace("cheap:", "new edges ≤"), f"{len(new)} ≤ {numbers}"]
        diagram = Straightened(
            path, legs, clusters.areas(path, served), costly=tariff.costly(path), formula=formula
        )
        shows = [*bought_walk(path, new), *heavy, Marks(Role.LIT, served, "Its cluster pays")]
        return Moment(says, shows, tariff.why, diagram=diagram, claim="cheap-path")

    def argue_time(self, _: Focus) -> list[Moment]:
        """Why even the longest of the paths is kept in O(n) time."""
        if len(self.paths) == 0:
            return []
        graph, number = self.table.graph, int(self.paths[self.table.lengths[self.paths].argmax()])
        path = self.table.path(number)
        says = (
            f"To keep the path {ends_of(self.table, number)}, the build looks each edge up among the "
            f"neighbours of one end. This run keeps {plural(len(self.paths), 'cheap path')} in that way."
        )
        because = (
            "No vertex is next to more than 3 of a shortest path, so its degrees sum to at most 3n. The bar "
            "“Cheap paths” counts one step for each edge of these paths: "
            f"{num(self.table.lengths[self.paths].sum())} in all."
        )
        total = int(graph.degrees[path].sum())
        line = Line(path, graph.degrees[path], len(path), f"{num(total)} in all", "degree")
        formula = ["looks for one path ≤ its degrees ≤ 3n", f"{num(total)} ≤ 3 × {num(graph.n)}"]
        shows = [Walk(Role.EXACT, path, "A cheap path"), Badges(path, graph.degrees[path], "Degree")]
        return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="keeping-time")]


def buy_cheap_paths(
    builder: SpannerBuilder,
    prices: Prices,
    table: PathTable,
    paths: Ints,
    purpose_of: Callable[[int, int], Purpose],
    argue: Callable[[CheapPurchases, Focus], list[Moment]],
    trace: Recorder,
) -> None:
    """Keeps these paths, on the line `buy`. `purpose_of` takes one's number and how many edges it brings."""
    holder, tariff = table.first_holders(paths), prices.tariff
    edges = ids_of((holder != NONE) & ~builder.kept)
    bought = CheapPurchases(prices, table, paths, edges, paths[holder[edges]])
    useful, turn = np.unique(bought.buyer, return_inverse=True)

    def purchase(item: int) -> Moment:
        number, new = int(useful[item]), edges[turn == item]
        path, purpose = table.path(number), purpose_of(number, len(new))
        says = (
            f"The path {ends_of(table, number)} is {purpose.words}, so the spanner takes it: "
            f"{new_edges(len(new))}."
        )
        because = f"It {tariff.describe(tariff.cost(path))}. {purpose.because}"
        shows = [*bought_walk(path, new), Marks(Role.LIT, purpose.served, "Its cluster is served")]
        return Moment(says, shows, because, purpose.asks)

    def the_rest(items: slice) -> Moment:
        new, more = edges[turn >= items.start], plural(items.stop - items.start, "more cheap path")
        return Moment(f"The spanner takes {more}, with {new_edges(len(new))}.", [Edges(Role.ADDED, new, NEW)])

    steps = trace.steps(len(useful), "buy", purchase, fold=Fold(the_rest, shown=CHEAP_PATHS_SHOWN, fewest=2))
    if len(useful) == 0:
        trace.step("buy", nothing_to_buy(prices.clusters, builder.kept, len(paths)))
    elif held := len(paths) - len(useful):
        more = plural(held, "more cheap path")
        trace.step("buy", Moment(f"The rule asks for {more}, for which the spanner has every edge already."))
    builder.keep(edges, steps[turn])
    trace.scanned(table.lengths[paths].sum())
    most, count = tariff.most_missing, len(paths)
    reason = f"at most {num(most)} for {'each of ' * (count > 1)}{plural(count, 'path')}"
    trace.charge(lambda: trace.edge_line("Cheap paths", steps, most * count, reason, partial(argue, bought)))
    trace.argue_time(bought.argue_time)
