"""Running the kernels that judge paths, on their own copy of the spanner."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.base.limits import require_memory
from stretchlab.graph import Graph
from stretchlab.kernels import market as kernels
from stretchlab.kernels.market import Market, Queue
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.stores.path_table import PathTable
from stretchlab.stores.shortest_trees import Paths, PathsInOrder

MOST_LISTED = 100_000
"""Later paths that buy nothing are not listed: a step for each would outweigh all else."""
SPARE_BYTES = 100_000_000
"""For the distances from single vertices, which spare a reroute its searches."""


class Offers(NamedTuple):
    """Paths to judge, in order."""

    step: Ints
    """As in `Queue`."""
    batches: Iterable[tuple[Paths, Ints]]
    """Each with the columns of `step` for its paths."""
    total: int
    scanned: int


def offer_table(table: PathTable) -> Offers:
    """The paths of a table, in its order."""
    paths = Paths(table.us, table.vs, table.lengths, 0 * table.us)
    return Offers(np.ascontiguousarray(table.step.T), [(paths, table.rows)], len(table), table.scanned)


def offer_all(clusters: Clustering, kept: Mask, least: int = 1) -> Offers:
    """Every path of this length or more, short ones first. None, if the spanner lacks no edge."""
    graph = clusters.graph
    if kept.all():
        return Offers(np.empty((graph.n, 0), np.int16), [], 0, 0)
    require_memory(5.0 * graph.n**2 + _market_bytes(clusters), "Raise h, or take a smaller graph.")
    every = PathsInOrder(graph, least)
    return Offers(every.step, ((paths, paths.vs) for paths in every), len(every), every.scanned)


def _market_bytes(clusters: Clustering) -> float:
    n, count = clusters.graph.n, len(clusters.centres)
    return n**2 / 4 + 12.0 * count * (n + count) + 2 * SPARE_BYTES


def open_market(clusters: Clustering, kept: Mask, roomy: bool = False) -> Market:
    """The kernels' own copy of the spanner, to which they add what they buy. `roomy` is for many reroutes."""
    require_memory(_market_bytes(clusters), "Raise h, so that there are fewer clusters.")
    graph, count = clusters.graph, len(clusters.centres)
    spanner, places = graph.adjacency.only(kept), graph.n + count
    rows = count + (min(graph.n, SPARE_BYTES // (4 * places + 1)) if roomy else 0) + 1
    head = np.empty(2 * graph.m, np.int32)
    room_before = np.repeat((graph.adjacency.start - spanner.start)[:-1], spanner.degrees)
    head[np.arange(len(spanner.head)) + room_before] = spanner.head
    joined = np.zeros((graph.n, graph.n // 8 + 1), np.uint8)
    cells = np.repeat(np.arange(graph.n), spanner.degrees) * joined.shape[1] + (spanner.head >> 3)
    np.add.at(joined.reshape(-1), cells, (1 << (spanner.head & 7)).astype(np.uint8))
    return Market(
        start=graph.adjacency.start,
        head=head,
        degree=as_ids(spanner.degrees),
        joined=joined,
        cluster=as_ids(np.where(clusters.turn == NONE, NONE, graph.n + clusters.turn)),
        near=np.empty((rows, places), np.int32),
        holds=np.full(rows, NONE, np.int32),
        gained=np.zeros((count, places), np.int64),
        queue=np.zeros(graph.n, np.int32),
        walk=np.empty(4 * graph.n, np.int32),
        tally=np.zeros(2, np.int64),
    )


@dataclass(frozen=True, eq=False)
class Verdicts:
    """What became of the paths that the spanner lacked in their turn. Every purchase is listed."""

    paths: Paths
    setbacks: Ints
    """How often each was refused or rerouted."""
    bought: Mask
    walks: list[Ints]
    """Of each purchase."""
    values: Ints
    """Of each purchase."""
    offered: int
    unlisted: int
    """If the list was cut short: all other paths on offer."""
    scanned: int
    searching: int
    """The part of `scanned` that went into finding the paths."""

    def edges_bought(self, graph: Graph) -> tuple[Ints, Ints]:
        """The edges of all purchases, each with the place in `paths` of its purchase."""
        tails, heads = ([as_ids([]), *(walk[part] for walk in self.walks)] for part in np.s_[:-1, 1:])
        buyers = np.repeat(ids_of(self.bought), [len(walk) - 1 for walk in self.walks])
        return graph.edge_ids(np.concatenate(tails), np.concatenate(heads)), buyers


def trade(
    market: Market, offers: Offers, judge: Callable[[Queue, int, Ints, bool], tuple[int, int, int]]
) -> Verdicts:
    """Buys each walk that `judge` stops at.

    That takes the queue, the first item, the setbacks, and whether those of unbought paths are still wanted.
    """
    listed, setbacks_of, bought_of = [], [as_ids([])], [np.empty(0, np.bool_)]
    walks, values, judged, lacked = [], [], 0, 0
    for paths, columns in offers.batches:
        queue, done = Queue(offers.step, paths.us, columns), 0
        setbacks, bought = np.zeros(len(paths), np.int32), np.zeros(len(paths), np.bool_)
        while done < len(paths):
            progress.checkpoint("Buying paths", (judged + done) / offers.total)
            done, size, value = judge(queue, done, setbacks, lacked <= MOST_LISTED)
            if size:
                walks.append(market.walk[:size].copy())
                values.append(value)
                kernels.buy(market, walks[-1])
                bought[done - 1] = True
        unbought, told = ids_of((setbacks > 0) & ~bought), bought.copy()
        told[unbought[: max(0, MOST_LISTED - lacked)]] = True
        listed.append(paths[told])
        setbacks_of.append(setbacks[told])
        bought_of.append(bought[told])
        judged, lacked = judged + len(paths), lacked + len(unbought)
    columns_of = np.concatenate(setbacks_of), np.concatenate(bought_of), walks, as_ids(values)
    scanned = offers.scanned + int(market.tally[kernels.EFFORT])
    unlisted = judged - sum(map(len, listed)) if lacked > MOST_LISTED else 0
    return Verdicts(Paths.joined(listed), *columns_of, judged, unlisted, scanned, offers.scanned)
