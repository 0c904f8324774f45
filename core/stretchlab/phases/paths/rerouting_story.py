"""The phase that buys with reroutes, as steps. Its rule counts the edges missing in a path's turn."""

from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import numpy as np

from stretchlab.base.arrays import NEVER, NONE, Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.kernels.reroute import Terms
from stretchlab.phases.path_telling import bought_walk, new_edges
from stretchlab.phases.paths import offers as telling
from stretchlab.phases.paths.buying_time import argue_buying_time, argue_reroute_time
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.gains import charge_gains
from stretchlab.phases.paths.market import Offers, Verdicts
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.reroute_bill import argue_piece
from stretchlab.phases.paths.rerouting import History, Reroute, buy_or_reroute, replay
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Edges, Fold, Marks, Moment, Overlay, Recorder, Role, Walk, chip

REROUTED_SHOWN = 5


@dataclass(eq=False)
class Rerouting:
    """What became of the paths that the spanner lacked in their turn."""

    builder: SpannerBuilder
    clusters: Clustering
    terms: Terms
    rate: Rate
    verdicts: Verdicts
    first_step: Ints = field(default_factory=lambda: as_ids([]))

    def history(self, place: int) -> History:
        """Of a listed path."""
        paths = self.verdicts.paths
        return self._replay(fixed_path(self.clusters.graph, paths.us[place], paths.vs[place]), place)

    def most_rerouted(self) -> History | None:
        """None if no path was rerouted."""
        setbacks = self.verdicts.setbacks
        if not setbacks.any():
            return None
        return self.history(int(np.lexsort((self.verdicts.paths.lengths, setbacks))[-1]))

    def lengthened(self) -> History | None:
        """A path that its reroutes made longer, if one is soon found; or else the most rerouted."""
        most, others = self.most_rerouted(), ids_of(self.verdicts.setbacks > 0)[:REROUTED_SHOWN].tolist()
        tried = chain([most] if most else [], map(self.history, others))
        return next((each for each in tried if len(each.last.walk) > len(each.reroutes[0].old.walk)), most)

    def history_of(self, path: list[int]) -> History:
        """Of any path that the spanner lacked in its turn, from its lower end."""
        paths, n = self.verdicts.paths, self.clusters.graph.n
        for place in ids_of((paths.us == path[0]) & (paths.vs == path[-1])):
            return self._replay(path, int(place))
        # Only lists of all pairs are cut short, and those are in order. Every purchase is listed.
        rank = ((len(path) - 1) * n + path[0]) * n + path[-1]
        return self._replay(path, int(np.searchsorted(paths.ranks(n), rank)))

    def _replay(self, path: list[int], place: int) -> History:
        step = self.first_step[place] if place < len(self.first_step) else NEVER
        return replay(self.clusters, self.builder.kept_since < step, path, self.terms)


def add_rerouted_paths(
    builder: SpannerBuilder, clusters: Clustering, offers: Offers, terms: Terms, rate: Rate, trace: Recorder
) -> Rerouting:
    """Uses the lines `missing`, `value`, `offer`, `reroute` and `buy`. `rate` puts the `terms` in words."""
    verdicts = buy_or_reroute(clusters, builder.kept, offers, terms)
    result = Rerouting(builder, clusters, terms, rate, verdicts)
    last_step = _ReroutingStory(result).record(trace)
    edges, buyers = verdicts.edges_bought(builder.graph)
    builder.keep(edges, last_step[buyers])
    trace.scanned(verdicts.scanned)
    purchases = last_step[verdicts.bought]
    charge_gains(clusters, verdicts, purchases, rate, trace, lambda: argue_piece(result.lengthened(), rate))
    trace.argue_time(partial(argue_buying_time, builder, clusters, verdicts, purchases, rate))
    trace.argue_time(lambda _: argue_reroute_time(result.most_rerouted(), verdicts, rate))
    return result


def lacking_walk(offer: telling.Offer, caption: str, role: Role = Role.TESTED) -> list[Overlay]:
    """The walk, with a cross on each edge that the spanner lacks."""
    return [Walk(role, offer.walk, caption), Edges(Role.MISSING, offer.missing, "Missing from the spanner")]


def result_of(reroute: Reroute) -> str:
    """A sentence on the new walk."""
    missing = len(reroute.new.missing)
    held = f"lacks {missing}" if missing else "lacks none"
    return f"The new route has {plural(len(reroute.new.walk) - 1, 'edge')} and {held}."


def reason_for(reroute: Reroute) -> str:
    """A sentence on why the spanner has a good way round."""
    left, right = map(chip, reroute.centres)
    same = reroute.centres[0] == reroute.centres[1]
    clusters = f"the cluster of {left}" if same else f"the clusters of {left} and {right}"
    if reroute.w != NONE:
        w = chip(reroute.w)
        way = f" by way of {w}" if reroute.w in reroute.new.walk else f". Tidying the route then cuts {w} out"
        return (
            f"{w} is as near to {clusters} in the spanner as along the path, so the route can follow the "
            f"spanner{way}."
        )
    if same:
        return f"The path meets {clusters} near both ends, so its middle can go through the spanner."
    return f"In the spanner {clusters} are as near as along the path, so its middle can follow the spanner."


def picture_of(reroute: Reroute) -> list[Overlay]:
    """The old walk and the new."""
    return [
        *lacking_walk(reroute.old, "Path replaced", Role.REFUSED),
        Walk(Role.DETOUR, reroute.new.walk, "Its reroute"),
        Marks(Role.LIT, np.unique(reroute.centres), "Its cluster is used"),
        Marks(Role.FOCUS, [] if reroute.w == NONE else reroute.w, "Vertex that gains nothing"),
    ]


class _ReroutingStory:
    """An item is one verdict: each reroute of a path, and then its purchase if it still lacks an edge."""

    def __init__(self, result: Rerouting) -> None:
        self.result, self.verdicts = result, result.verdicts
        self.counts = self.verdicts.setbacks + self.verdicts.bought
        self.stops, self.steps = np.cumsum(self.counts), as_ids([])

    def record(self, trace: Recorder) -> Ints:
        """Returns the last step of each path."""
        result, verdicts = self.result, self.verdicts
        if not len(verdicts.paths):
            trace.step(
                "offer", telling.nothing_to_buy(result.clusters, result.builder.kept, verdicts.offered)
            )
            return self.steps
        told = mask_of(ids_of(verdicts.bought)[: telling.PURCHASES_SHOWN], len(verdicts.paths))
        told[ids_of(verdicts.setbacks > 0)[:REROUTED_SHOWN]] = True
        told[verdicts.setbacks.argmax()] = True
        fold = Fold(self.the_rest, -np.repeat(told, self.counts).astype(np.int8), shown=0, fewest=2)
        purchases = mask_of(self.stops[verdicts.bought] - 1, int(self.stops[-1]))
        self.introduce(trace)
        self.steps = trace.steps(len(purchases), (("reroute", "buy"), purchases), self.verdict, fold=fold)
        result.first_step = self.steps[self.stops - self.counts]
        if verdicts.unlisted:
            trace.step("reroute", telling.unlisted(verdicts.unlisted))
        return np.asarray(self.steps[self.stops - 1])

    def introduce(self, trace: Recorder) -> None:
        result, paths, kept = self.result, self.verdicts.paths, self.result.builder.kept
        place = self.verdicts.bought.argmax()
        example = fixed_path(result.clusters.graph, paths.us[place], paths.vs[place])
        trace.step("missing", partial(self.missing, example, kept))
        trace.step(
            "value", partial(telling.explain_value, result.clusters, example, kept, result.rate.by_vertex)
        )
        says = (
            "The spanner reroutes each path in turn until it can buy it. It buys one that lacks at most "
            f"{result.rate.limit('value')} edges{result.rate.explained}"
        )
        because = (
            "A low value means that the spanner has a good way round the middle. That is at most 4 longer, "
            f"and divides the missing edges by {num(result.terms.shrink)} or more. Tidying cuts loops, and "
            "leaves at most 3 vertices in a cluster."
        )
        trace.step("offer", Moment(says, because=because))

    def missing(self, example: list[int], kept: Mask) -> Moment:
        edges = self.result.clusters.graph.edges_along(example)
        says = (
            "What counts here is how many edges of a path are missing from the spanner in its turn. This "
            f"one, from {chip(example[0])} to {chip(example[-1])}, now lacks {(~kept[edges]).sum()} of "
            f"{len(edges)}."
        )
        shows = (
            Walk(Role.TESTED, example, "An example"),
            Edges(Role.MISSING, edges[~kept[edges]], "Missing now"),
        )
        return Moment(
            says, shows, "To buy the path is to add just those. Their number falls as others are bought."
        )

    def verdict(self, item: int) -> Moment:
        result, place = self.result, int(np.searchsorted(self.stops, item, side="right"))
        turn, history = int(item - self.stops[place] + self.counts[place]), result.history(place)
        offer = history.reroutes[turn].old if turn < len(history.reroutes) else history.last
        missing, limit = len(offer.missing), result.rate.limit(num(offer.value))
        facts = (
            f"The {'rerouted ' if turn else ''}path from {chip(offer.walk[0])} to {chip(offer.walk[-1])} "
            f"lacks {plural(missing, 'edge')} and has value {num(offer.value)}."
        )
        prompt = f"{facts} The spanner pays up to {result.rate.limit('value')}. Does it buy, or reroute?"
        asks = yes_or_no(prompt, offer is history.last, lacking_walk(offer, "On offer"), "Bought", "Rerouted")
        if offer is history.last:
            shows = [*bought_walk(offer.walk, offer.missing), offer.gainers]
            return Moment(
                f"{facts} Since {missing} ≤ {limit}, the spanner buys it.", shows, offer.worth, asks
            )
        reroute = history.reroutes[turn]
        says = (
            f"{facts} Since {missing} > {limit}, it is rerouted{' again' * (turn > 0)}. {result_of(reroute)}"
        )
        return Moment(says, picture_of(reroute), reason_for(reroute), asks)

    def the_rest(self, items: slice) -> Moment:
        first, last = np.searchsorted(self.stops, [items.start, items.stop - 1], side="right")
        paths = plural(last - first + 1, "more path")
        reroutes = plural(self.verdicts.setbacks[first : last + 1].sum(), "reroute")
        if purchases := self.verdicts.bought[first : last + 1].sum():
            new = telling.bought_in(self.result.builder, self.steps[items])
            says = (
                f"The spanner settles {paths} in the same way, by {reroutes} and "
                f"{plural(purchases, 'purchase')}: {new_edges(len(new.edges))}."
            )
            return Moment(says, [new])
        says = f"The spanner reroutes {paths}, with {reroutes} in all, and has to buy nothing for that."
        history = self.result.history(int(last))
        shows = [
            Walk(Role.REFUSED, history.reroutes[0].old.walk, "The last of them"),
            Walk(Role.DETOUR, history.last.walk, "Its reroute"),
        ]
        return Moment(
            says, shows, "A reroute adds at most 4 to the length, and these end wholly in the spanner."
        )
