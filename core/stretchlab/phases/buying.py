"""Path buying: H takes a shortest path only if the distances that it shortens are worth its edges."""

from dataclasses import dataclass

import numpy as np

from stretchlab.arrays import Ints, Mask, ids_of, mask_of
from stretchlab.kernels.market import FAR, buy_or_refuse
from stretchlab.path_table import PathTable
from stretchlab.phases.clustering import Clustering
from stretchlab.phases.expensive import ends_of
from stretchlab.phases.market import appraise, open_market, trade
from stretchlab.phases.questions import yes_or_no
from stretchlab.phases.spanner import Draft
from stretchlab.structure import TOLERANCE
from stretchlab.trace import Edges, Fold, Moment, Overlay, Recorder, Role, Walk
from stretchlab.wording import num, plural


def buy_paths(
    draft: Draft,
    clusters: Clustering,
    table: PathTable,
    paths: Ints,
    rate: float,
    by_vertex: bool,
    trace: Recorder,
) -> None:
    """Buys each path whose cost is at most rate × value. Uses the lines `offer`, `buy` and `refuse`.

    The value counts pairs of clusters or, `by_vertex`, of a vertex and a cluster.
    """
    trace.phase("Buying")
    market, offered = open_market(clusters, draft.kept), np.zeros(len(paths), np.bool_)
    rows, starts, costs = table.rows[paths], table.us[paths], table.edge_sums(~clusters.free)[paths]
    step, generous = table.trees.step, rate * (1 + TOLERANCE)
    notes = offered, np.full(step.shape, FAR, np.int32)
    edges, buyers = trade(
        clusters,
        market,
        len(paths),
        lambda first: buy_or_refuse(market, step, rows, starts, costs, by_vertex, generous, first, *notes),
    )
    if not offered.any():
        trace.step("offer", nothing_to_buy(clusters, len(paths)))
        return

    bought = mask_of(buyers, len(paths))[offered]
    story = _BuyingStory(draft, clusters, table, paths[offered], bought, rate, by_vertex)
    trace.step("offer", story.opening(len(paths)))
    fold = Fold(story.refusals, np.where(bought, -1, 0), shown=1, fewest=2)
    steps: Ints = trace.steps(
        len(bought), (("refuse", "buy"), bought), lambda item: story.verdict(item, steps[item]), fold=fold
    )
    draft.keep(edges, steps[np.searchsorted(ids_of(offered), buyers)])


def nothing_to_buy(clusters: Clustering, paths: int) -> Moment:
    if paths == 0:
        return Moment(
            "No path qualifies, so there is nothing to buy.",
            because="This phase acts only on paths that the promise covers and that no tree has to serve.",
        )
    if clusters.free.all():
        because = "Clustering left no edge out. Lower h, or take a denser graph."
    else:
        because = (
            "The earlier phases took all their edges. Fewer trees, or other pairs, would leave more to do."
        )
    return Moment(
        f"H holds every path that it might buy ({num(paths)} in all), so there is nothing to do.",
        because=because,
    )


@dataclass(frozen=True)
class _BuyingStory:
    draft: Draft
    clusters: Clustering
    table: PathTable
    paths: Ints
    bought: Mask
    rate: float
    by_vertex: bool

    def opening(self, count: int) -> Moment:
        pairs = "(vertex, cluster) pairs" if self.by_vertex else "pairs of clusters"
        says = (
            f"{plural(count, 'shortest path')} {'is' if count == 1 else 'are'} on offer, short ones first. "
            f"H buys one if its cost is at most {num(self.rate)} × its value, and skips those it holds."
        )
        because = (
            "Cost: its edges that clustering left out. Value: "
            f"the {pairs} on it that it brings closer than they are in H."
        )
        return Moment(says, because=because)

    def verdict(self, item: int, step: int) -> Moment:
        number, bought = int(self.paths[item]), bool(self.bought[item])
        market = open_market(self.clusters, self.draft.kept_since < step)
        offer = appraise(self.clusters, market, self.table.path(number), self.by_vertex)
        edges = self.table.edges(number)
        priced = edges[~self.clusters.free[edges]]
        held = Edges(Role.SUBGRAPH, np.setdiff1d(priced, offer.missing), "Costs 1, but is in H")
        cost, rate = len(priced), num(self.rate)
        facts = f"The path {ends_of(self.table, number)} costs {cost} and has value {num(offer.value)}."
        asks = yes_or_no(
            f"{facts} H pays up to {rate} for each unit of value. Does it buy?",
            bought,
            [*offer.drawn(), held],
            "Bought",
            "Refused",
        )
        limit = f"{rate} × {num(offer.value)}"
        shows: list[Overlay]
        if bought:
            says = f"{facts} Since {cost} ≤ {limit}, H buys it: {plural(len(offer.missing), 'new edge')}."
            shows = [
                Walk(Role.EXACT, offer.walk, "Path bought"),
                Edges(Role.ADDED, offer.missing, "New in H"),
            ]
        else:
            says = f"{facts} Since {cost} > {limit}, H refuses it."
            shows = offer.drawn(Role.REFUSED, "Path refused")
        return Moment(says, [*shows, held, *offer.gainers()], offer.worth(), asks)

    def refusals(self, items: slice) -> Moment:
        paths = self.paths[items]
        shortest, longest = self.table.lengths[paths[[0, -1]]]
        lengths = f"{shortest}" if shortest == longest else f"{shortest} to {longest}"
        says = f"H refuses {plural(len(paths), 'more path')}, of length {lengths}: none is worth its cost."
        because = "A low value means that H has good ways round already, and that is what keeps the promise."
        return Moment(says, [Walk(Role.REFUSED, self.table.path(paths[-1]), "The last of them")], because)
