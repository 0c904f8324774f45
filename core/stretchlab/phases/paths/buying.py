"""Path buying: a shortest path is kept only if the distances that it shortens are worth its cost."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import Ints, Mask, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.engine.structure import TOLERANCE
from stretchlab.kernels.market import UNKNOWN, refuse_until_worth, row_of
from stretchlab.phases.path_telling import bought_walk, new_edges, priced_walk
from stretchlab.phases.paths import offers as telling
from stretchlab.phases.paths.buying_time import argue_buying_time
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.gains import charge_gains
from stretchlab.phases.paths.market import Offers, Verdicts, open_market, trade
from stretchlab.phases.paths.rate import Rate
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Edges, Fold, Moment, Recorder, Role, Walk, chip


@dataclass(frozen=True, eq=False)
class Purchases:
    """What is needed to judge a path again as in its turn, where all paths were offered in order."""

    clusters: Clustering
    by_vertex: bool
    before: Mask
    """The edges of the spanner before any purchase."""
    ranks: Ints
    """Of the paths bought, in the order of all paths."""
    edges: Ints
    """Of all purchases in turn."""
    stops: Ints
    """How many of those the first 0, 1, 2, … purchases have."""

    def in_its_turn(self, path: list[int]) -> telling.Offer:
        n, (u, v), kept = self.clusters.graph.n, sorted((path[0], path[-1])), self.before.copy()
        earlier = np.searchsorted(self.ranks, ((len(path) - 1) * n + u) * n + v)
        kept[self.edges[: self.stops[earlier]]] = True
        return telling.appraise(self.clusters, open_market(self.clusters, kept), path, self.by_vertex)


def buy_paths(
    builder: SpannerBuilder, clusters: Clustering, offers: Offers, rate: Rate, trace: Recorder
) -> Purchases:
    """Buys each path with cost ≤ rate × value. Uses `cost`, `value`, `offer`, `buy` and `refuse`."""
    market, ceiling = open_market(clusters, builder.kept), np.full(offers.step.shape, UNKNOWN, np.uint8)
    free, most = open_market(clusters, clusters.free).joined, rate.edges * (1 + TOLERANCE)
    for place in range(len(clusters.centres) if offers.total else 0):
        progress.checkpoint("Measuring from the clusters", place / len(clusters.centres))
        row_of(market, builder.graph.n + place)
    verdicts = trade(market, offers, partial(refuse_until_worth, market, free, ceiling, rate.by_vertex, most))
    steps = _BuyingStory(builder, clusters, verdicts, rate).record(trace)
    edges, buyers = verdicts.edges_bought(builder.graph)
    bought = verdicts.paths[verdicts.bought]
    ranks, stops = bought.ranks(builder.graph.n), as_ids(np.append(0, np.cumsum(bought.lengths)))
    purchases = Purchases(clusters, rate.by_vertex, builder.kept.copy(), ranks, edges, stops)
    builder.keep(edges, steps[buyers])
    trace.scanned(verdicts.scanned)
    charge_gains(clusters, verdicts, steps[verdicts.bought], rate, trace)
    if not trace.is_nested:
        trace.argue_time(
            partial(argue_buying_time, builder, clusters, verdicts, steps[verdicts.bought], rate)
        )
    return purchases


@dataclass(eq=False)
class _BuyingStory:
    """An item is a path that the spanner lacked in its turn."""

    builder: SpannerBuilder
    clusters: Clustering
    verdicts: Verdicts
    rate: Rate
    steps: Ints = field(default_factory=lambda: as_ids([]))

    def path(self, item: int) -> list[int]:
        return fixed_path(self.clusters.graph, self.verdicts.paths.us[item], self.verdicts.paths.vs[item])

    def priced(self, path: list[int]) -> Ints:
        edges = self.clusters.graph.edges_along(path)
        return edges[~self.clusters.free[edges]]

    def record(self, trace: Recorder) -> Ints:
        verdicts, bought, kept = self.verdicts, self.verdicts.bought, self.builder.kept
        if not len(bought):
            trace.step("offer", telling.nothing_to_buy(self.clusters, kept, verdicts.offered))
            return self.steps
        # The last path bought is the longest that is sure to have some value.
        example = verdicts.walks[-1].tolist() if verdicts.walks else self.path(-1)
        trace.step("cost", partial(self.cost, example))
        trace.step("value", partial(telling.explain_value, self.clusters, example, kept, self.rate.by_vertex))
        says = (
            f"The spanner goes through {plural(verdicts.offered, 'shortest path')}, short ones first, and "
            f"buys each whose cost is at most {self.rate.written} × its value{self.rate.explained}"
        )
        because = "A purchase can lower the value of later paths. A path that is held already is skipped."
        trace.step("offer", Moment(says, because=because))
        late = np.cumsum(bought) > telling.PURCHASES_SHOWN
        fold = Fold(self.the_rest, np.where(late, 1, np.where(bought, -1, 0)), shown=1, fewest=2)
        self.steps = trace.steps(len(late), (("refuse", "buy"), bought), self.verdict, fold=fold)
        if verdicts.unlisted:
            trace.step("refuse", telling.unlisted(verdicts.unlisted))
        return self.steps

    def cost(self, example: list[int]) -> Moment:
        priced = self.priced(example)
        says = (
            "The cost of a path is the number of its edges that clustering left out. This one, from "
            f"{chip(example[0])} to {chip(example[-1])}, has {plural(len(example) - 1, 'edge')} and costs "
            f"{len(priced)}."
        )
        because = "A cost never changes. To buy a path is to keep it, which adds no more edges than it costs."
        return Moment(says, priced_walk(example, priced, "An example"), because)

    def verdict(self, item: int) -> Moment:
        path, bought, rate = self.path(item), bool(self.verdicts.bought[item]), self.rate.written
        market = open_market(self.clusters, self.builder.kept_since < self.steps[item])
        offer, priced = telling.appraise(self.clusters, market, path, self.rate.by_vertex), self.priced(path)
        cost, limit = len(priced), f"{rate} × {num(offer.value)}"
        facts = (
            f"The path from {chip(path[0])} to {chip(path[-1])} costs {cost} and has value "
            f"{num(offer.value)}."
        )
        prompt = f"{facts} The spanner pays up to {rate} for each unit of value. Does it buy?"
        asks = yes_or_no(prompt, bought, priced_walk(path, priced, "On offer"), "Bought", "Refused")
        if bought:
            says = f"{facts} Since {cost} ≤ {limit}, the spanner buys it: {new_edges(len(offer.missing))}."
            shows = bought_walk(path, offer.missing)
        else:
            says = f"{facts} Since {cost} > {limit}, the spanner refuses it."
            shows = priced_walk(path, priced, "Path refused", Role.REFUSED)
        return Moment(says, [*shows, offer.gainers], offer.worth, asks)

    def the_rest(self, items: slice) -> Moment:
        paths, purchases = self.verdicts.paths[items], int(self.verdicts.bought[items].sum())
        shortest, longest = paths.lengths[[0, -1]]
        lengths = f"{shortest}" if shortest == longest else f"{shortest} to {longest}"
        which = f"{plural(len(paths), 'more path')}, of length {lengths}"
        because = "A low value means that the spanner has good ways round already."
        if purchases:
            new = telling.bought_in(self.builder, self.steps[items])
            says = f"The spanner judges {which}. It buys {num(purchases)}, with {new_edges(len(new.edges))}."
            return Moment(says, [new], because if purchases < len(paths) else "")
        says = f"The spanner refuses {which}: none is worth its cost."
        if longest == 1:
            edges = self.clusters.graph.edge_ids(paths.us, paths.vs)
            return Moment(says, [Edges(Role.REFUSED, edges, "Path refused")], because)
        return Moment(says, [Walk(Role.REFUSED, self.path(items.stop - 1), "The last of them")], because)
