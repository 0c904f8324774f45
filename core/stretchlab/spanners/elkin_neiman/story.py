"""Telling Elkin and Neiman's spanner: the shifts, the clusters that they give, and the near offers."""

import numpy as np

from stretchlab.base.arrays import Floats, Ints, as_ids, ids_of
from stretchlab.base.wording import num, plural, share_of
from stretchlab.engine.questions import click_all
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.spanners.elkin_neiman.offers import Decomposition, NearOffers, rate
from stretchlab.trace import (
    Badges,
    Edges,
    Fold,
    Marks,
    Moment,
    Partition,
    Recorder,
    Role,
    chip,
    chips,
)

WHY_PATHS_ARE_WHOLE = (
    "Call such offers near. One edge closer to its maker, an offer is 1 higher and the best at most 1 "
    "higher, so it is still near. So a whole shortest path to the maker is kept."
)
WHY_NEIGHBOURS_MEET = (
    "Of two neighbours’ best offers, the better reaches the other at most 1 lower. "
    "So it is near at both, and their paths meet at its maker."
)
CLEAR_MARGIN = 0.011
"""A question is asked only if shifts that are shown to two decimals decide it."""


def offer_text(value: float) -> str:
    """To two decimals at any size, so that offers which differ by whole edges are rounded alike."""
    return num(round(float(value), 2) + 0).replace("-", "−")


def shift_badges(shift: Floats) -> Badges:
    return Badges(np.arange(len(shift)), shift.round(2), "Shift r")


def tell_shifts(shift: Floats, k: int, trace: Recorder) -> None:
    """Uses the line `draw`."""
    if len(shift) == 0:
        trace.step("draw", Moment("There is no vertex to draw a shift."))
        return
    top = int(np.argmax(shift))
    says = (
        "Each vertex draws a shift r from the exponential distribution of rate β ≈ "
        f"{num(rate(len(shift), k))}, "
        f"until it is below k = {k}. The largest is that of {chip(top)}: {num(shift[top])}."
    )
    because = (
        "A vertex s now offers each x the value r(s) − d(s, x). "
        "Large shifts are rare, and only they carry far."
    )
    trace.step("draw", Moment(says, [shift_badges(shift), Marks(Role.LIT, top, "Largest shift")], because))


def tell_clusters(clusters: Decomposition, builder: SpannerBuilder, trace: Recorder) -> Ints:
    """A step on the line `join` for each cluster, earliest first, then one on `cut`. Returns the former."""
    graph, shift, owner, members = clusters.graph, clusters.shift, clusters.owner, clusters.members
    centres = clusters.centres[np.argsort(-shift[clusters.centres], kind="stable")]
    item_of = np.zeros(graph.n, np.int32)
    item_of[centres] = np.arange(len(centres))
    item_of = item_of[owner]

    def one(item: int) -> Moment:
        centre, joiners = int(centres[item]), members[item_of[members] == item]
        name, in_hand = chip(centre), Marks(Role.FOCUS, centre, "Centre in hand")
        says = (
            f"{name} starts at time k − r ≈ {num(clusters.k - shift[centre])}, "
            "and grows one edge in each unit"
        )
        if len(joiners) == 0:
            says += " of time. It is first only at itself."
            because = "No offer to it beats its own shift, so it is a centre. Its offers beat nobody’s best."
            return Moment(says, [in_hand, shift_badges(shift)], because)
        says += f" of time. It is first at {plural(len(joiners), 'other vertex')}: {chips(joiners, 4)}."
        because = (
            "To arrive first is to make the best offer. Each keeps the edge by which that came, "
            f"and is at most r ≈ {num(shift[centre])} edges from {name}."
        )
        tree = Edges(Role.ADDED, clusters.tree_edge[joiners], "Towards the centre")
        offers = Badges([centre, *joiners], clusters.best[[centre, *joiners]], f"Offer from {name}")
        prompt = f"Click each other vertex x whose best offer r(s) − d(s, x) comes from {name}."
        clear = graph.n <= 200 and _is_clear(clusters, centre)
        asks = click_all(prompt, joiners, [in_hand, shift_badges(shift)]) if clear else None
        return Moment(says, [in_hand, tree, offers], because, asks)

    def the_rest(items: slice) -> Moment:
        joiners = members[item_of[members] >= items.start]
        says = (
            f"{plural(items.stop - items.start, 'more vertex')} start before any other arrives. "
            f"Their clusters take {plural(len(joiners), 'other vertex')}."
        )
        return Moment(says, [Edges(Role.ADDED, clusters.tree_edge[joiners], "Towards the centre")])

    def summary() -> Moment:
        cut, radius = clusters.cut, int((shift[owner] - clusters.best).max(initial=0))
        says = (
            f"The graph falls into {plural(len(centres), 'cluster')} of radius at most {radius}. "
            f"They cut {num(len(cut))} of {plural(graph.m, 'edge')} ({share_of(len(cut), graph.m)})."
        )
        because = (
            "A radius is at most its centre’s shift, so below k. A larger k spreads the shifts out, "
            "which tends to give wider clusters that cut fewer edges."
        )
        return Moment(says, [Edges(Role.MISSING, cut, "Between two clusters")], because)

    steps = trace.steps(len(centres), "join", one, fold=Fold(the_rest, shown=4))
    builder.keep(clusters.tree_edge[members], steps[item_of[members]])
    trace.show(Partition(owner, "Cluster"), steps[item_of])
    trace.show(Marks(Role.CENTRE, centres, "Centre"), steps)
    trace.step("cut", summary)
    trace.scanned(clusters.scanned)
    return steps


def _is_clear(clusters: Decomposition, centre: int) -> bool:
    """Whether the centre's offer is nowhere too close to call against the best of the others."""
    for vertex in clusters.offers(centre).sources.tolist():
        sources, values, _ = clusters.offers(vertex)
        rivals = values[sources != centre]
        if len(rivals) and abs(values[sources == centre][0] - rivals[0]) < CLEAR_MARGIN:
            return False
    return True


def tell_near_offers(near: NearOffers, builder: SpannerBuilder, trace: Recorder) -> Ints:
    """A step on the line `near` for each vertex that has any, those with most first. Returns the steps."""
    clusters, graph = near.clusters, builder.graph
    vertices = as_ids(np.argsort(-near.counts, kind="stable")[: np.count_nonzero(near.counts)])

    def one(item: int) -> Moment:
        vertex, kept = int(vertices[item]), near.kept_by(vertices[item])
        name, (sources, values, count) = chip(vertex), clusters.offers(vertex)
        others = sources[1:count][sources[1:count] != vertex]
        best = "its own shift" if sources[0] == vertex else f"from {chip(sources[0])}"
        says = (
            f"The best offer to {name} is {num(values[0])}, {best}. Within 1 of that it also hears from "
            f"{chips(others, 4)}, and keeps an edge towards {'each' if len(others) > 1 else 'it'}."
        )
        because = WHY_NEIGHBOURS_MEET if item else WHY_PATHS_ARE_WHOLE
        if len(kept) < len(others):
            because += f" {plural(len(kept), 'edge')} will do here."
        scene = [
            Marks(Role.FOCUS, vertex, "Vertex in hand"),
            Badges(sources[:40], values[:40], f"Offer to {name}"),
        ]
        shows = [
            *scene,
            Marks(Role.LIT, others, "Within 1 of the best"),
            Edges(Role.ADDED, kept, "Towards them"),
        ]
        prompt = (
            f"Click each other vertex whose offer to {name} is within 1 of the best, but is not the best."
        )
        clear = (
            len(sources) <= 40 and np.abs(values - values[0] + 1).min() > CLEAR_MARGIN < values[0] - values[1]
        )
        return Moment(says, shows, because, click_all(prompt, others, scene) if clear else None)

    def the_rest(items: slice) -> Moment:
        new = ids_of(
            (builder.kept_since >= steps[items.start]) & (builder.kept_since <= steps[items.stop - 1])
        )
        says = (
            f"{plural(items.stop - items.start, 'more vertex')} follow their near offers in the same way, "
            f"which adds {plural(len(new), 'edge')}."
        )
        return Moment(says, [Edges(Role.ADDED, new, "Just kept")])

    if len(vertices) == 0:
        says = "No vertex hears a second offer from afar within 1 of its best, so nothing more is kept."
        trace.step("near", Moment(says, because="The clusters’ trees keep the promise on their own."))
    steps: Ints = trace.steps(len(vertices), "near", one, fold=Fold(the_rest, shown=4))
    step_of = np.zeros(graph.n, np.int32)
    step_of[vertices] = steps
    builder.keep(near.edges, step_of[near.keepers])
    trace.scanned(near.scanned)
    return steps
