"""Why pivots are found, and clusters grown, quickly."""

import math
from dataclasses import dataclass

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.levels import expected_size
from stretchlab.phases.balls.pictures import telling
from stretchlab.search.shortest_paths import Search, dijkstra
from stretchlab.trace import (
    Badges,
    Edges,
    Focus,
    Marks,
    Moment,
    Overlay,
    Partition,
    Region,
    Role,
    Walk,
    chip,
    chips,
    term,
)
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened, Tally

CENTRES_TRIED = 5


def argue_bunch_time(bunches: Bunches, params: Params, focus: Focus) -> list[Moment]:
    """The whole argument of Thorup and Zwick: stop, charge, and add up."""
    if not bunches.store.scanned:
        return []
    payer = scanned_vertex(bunches, focus)
    stop, total = why_it_may_stop(bunches, focus), _all_scans(bunches, params, payer)
    return [*pivot_searches(bunches), *stop, scans_of(bunches, payer), total]


def _m(bunches: Bunches) -> str:
    """The letter for the number of edges that are searched."""
    return "m" if bunches.adjacency is bunches.graph.adjacency else "mʜ"


def pivot_searches(bunches: Bunches) -> list[Moment]:
    """Nothing, if there is no landmark."""
    searches, arcs = bunches.pivots.searches, len(bunches.adjacency.head)
    if not searches or not len(searches[0].order):
        return []
    first, scans = searches[0], sum(search.scanned for search in searches)
    says = (
        "The pivots of a level take just one search, which starts from all its landmarks at once. "
        "Each vertex is settled once, from a nearest landmark."
    )
    because = (
        f"That scans each edge at most once from each end. With {plural(len(searches), 'level')} of "
        f"landmarks, the bar “Nearest” comes to {num(scans)} ≤ (k − 1)·2{_m(bunches)} = "
        f"{product(len(searches), arcs)}."
    )
    shows = [
        Partition(first.origin, f"Same nearest {bunches.landmark_of(1)}", first.distance),
        Edges(Role.TREE, bunches.graph.edge_ids(*first.branches), "Way to the landmark"),
    ]
    return [Moment(says, shows, because, claim="pivot-searches")]


def why_it_may_stop(bunches: Bunches, focus: Focus) -> list[Moment]:
    """Nothing, if none of the searches tried turned a vertex away with another behind it."""
    centres = bunches.centres(0) if len(bunches.levels) > 1 else np.empty(0, np.int32)
    tried = centres[np.argsort(np.abs(bunches.store.sizes[centres] - 6), kind="stable")[:CENTRES_TRIED]]
    tried = tried[np.argsort(~bunches.plainly_named(tried), kind="stable")]
    best: _Stop | None = None
    for centre in (*(vertex for vertex in focus[:1] if vertex in centres), *tried.tolist()):
        progress.checkpoint()
        stop = _stop_in(bunches, dijkstra(bunches.adjacency, centre))
        if stop and (stop.is_clear or centre in focus[:1]):
            return stop.moments()
        best = best or stop
    return best.moments() if best else []


@dataclass(frozen=True)
class _Stop:
    """The search from the path's first vertex turns its last but one away, and so never meets its last."""

    bunches: Bunches
    search: Search
    path: list[int]

    @property
    def way(self) -> list[int]:
        """From the vertex that is turned away to its nearest landmark."""
        return self.bunches.pivots.searches[0].path_to(self.path[-2])[::-1]

    @property
    def is_clear(self) -> bool:
        return len(self.path) > 3 and len(self.way) > 1 and not set(self.way[1:]) & set(self.path)

    def moments(self) -> list[Moment]:
        path, way, distance, radius = self.path, self.way, self.search.distance, self.bunches.pivots.radius[1]
        w, x, v, landmark = map(chip, (path[0], path[-2], path[-1], way[-1]))
        out, near = num(distance[path[-2]]), num(radius[path[-2]])
        members = ids_of(distance < radius)
        cluster = Region(Role.CLUSTER, members, f"Cluster of {w}", distance[members], path[0])
        shows: list[Overlay] = [
            cluster,
            Marks(Role.FOCUS, path[0], "Start of the search"),
            Marks(Role.REJECTED, path[-2], "Turned away"),
            Walk(Role.EXACT, path, "Shortest path"),
            Walk(Role.DETOUR, way, "Way to the landmark"),
        ]
        step = num(distance[path[-1]] - distance[path[-2]])
        legs = [Leg(path[:-1], out, Role.EXACT), Leg(path[-2:], step, Role.EXACT)]
        legs += [Leg(way, f"{near} ≤ {out}", Role.DETOUR, braced=False)] * (len(way) > 1)
        rival = (
            f"the landmark {landmark} is no farther from it: {near}" if len(way) > 1 else "it is a landmark"
        )
        to_landmark, to_centre = term("r(x)", Role.DETOUR), term("d(x, w)", Role.EXACT)
        formula = [
            f"turned away: {to_landmark} ≤ {to_centre}",
            f"{term(near, Role.DETOUR)} ≤ {term(out, Role.EXACT)}",
            f"r(v) ≤ d(v, x) + {to_landmark} ≤ d(v, x) + {to_centre} = d(v, w)",
            f"r({v}) = {num(radius[path[-1]])} ≤ {num(distance[path[-1]])} = d({v}, {w})",
        ]
        letters = {"w": path[0], "x": path[-2]}
        turned = Moment(
            f"The search from {w} reaches {x} at {out} and turns it away, since {rival}.",
            shows,
            f"It never scans the edges of {x}. Could that lose a member of the cluster farther on?",
            diagram=Straightened(path, legs, [cluster], formula=formula[:2], letters=letters),
            claim="cluster-closed",
        )
        behind = Moment(
            f"No. Take {v}, whose shortest path to {w} runs through {x}. From {x} on, {landmark} is at least "
            f"as near as {w}, so {v} is outside the cluster too.",
            [*shows, Marks(Role.LIT, path[-1], "Behind it")],
            "So a shortest path to a member never leaves the cluster, and the "
            "search scans members’ edges only.",
            diagram=Straightened(
                path, legs, [cluster], formula=formula[2:], letters={**letters, "v": path[-1]}
            ),
            claim="cluster-closed",
        )
        return [turned, behind]


def _stop_in(bunches: Bunches, search: Search) -> _Stop | None:
    inside, parent = search.distance < bunches.pivots.radius[1], search.parent
    behind, turned = search.branches
    fits = ~inside[behind] & ~inside[turned] & (parent[turned] != NONE) & inside[parent[turned]]
    stops = [_Stop(bunches, search, search.path_to(vertex)) for vertex in behind[fits][:30]]
    return max(stops, key=lambda stop: stop.is_clear, default=None)


def scanned_vertex(bunches: Bunches, focus: Focus) -> int:
    """The focus if a search settled it, and else a telling vertex."""
    sizes = bunches.bunch_sizes * (bunches.adjacency.degrees > 0)
    if focus and sizes[focus[0]]:
        return focus[0]
    not_sources = ids_of((sizes > 0) & (bunches.level_of == NONE))
    among = not_sources if len(not_sources) else np.arange(len(sizes))
    return telling(among, sizes[among], sizes.mean())


def scans_of(bunches: Bunches, vertex: int, bunch: str = "bunch") -> Moment:
    """A vertex's edges are scanned once for each entry of its `bunch`."""
    centres, name = bunches.store.bunch(vertex)[0], chip(vertex)
    edges = bunches.adjacency.edges_at(vertex)
    says = (
        f"Charge each scan to the vertex that is settled. The search from w settles {name} only if {name} is "
        f"in the cluster of w. Those w make up the {bunch} of {name}."
    )
    because = (
        f"So the {plural(len(edges), 'edge')} at {name} "
        f"{'is' if len(edges) == 1 else 'are'} scanned once for "
        f"each entry of its {bunch}: {chips(centres, 4)}."
    )
    if bunches.has_sources:
        because += " A vertex that is not a source has a bunch too, but does not store it."
    shows = [
        Marks(Role.FOCUS, vertex, "Charged"),
        Marks(Role.LIT, centres, "Its search settles it"),
        Edges(Role.TESTED, edges, "Scanned each time"),
    ]
    line = Line(centres, np.full(len(centres), len(edges)), len(centres), f"the {bunch} of {name}", "scans")
    formula = [f"{term(bunch, Role.BALL)} × degree = {product(len(centres), len(edges))}"]
    diagram = LineUp([line] if len(centres) else [], None, formula=formula, letters={"v": vertex})
    return Moment(says, shows, because, diagram=diagram, claim="scans-by-bunch")


def _all_scans(bunches: Bunches, params: Params, vertex: int) -> Moment:
    payers, arcs = bunches.levels[0], len(bunches.adjacency.head)
    usual = expected_size(len(payers), params.k, params.p) / len(payers)
    usual = math.ceil(round(10 * usual, 6)) / 10  # Up, so that the product shown is a bound, and checks.
    n, m = "|S|" if bunches.has_sources else "n", _m(bunches)
    shown = payers if bunches.store.pruned else np.arange(bunches.graph.n)
    sizes, whose = bunches.bunch_sizes[shown], "source" if bunches.store.pruned else "vertex"
    says = (
        f"Over all vertices that is the bar “Clusters”: {num(bunches.store.scanned)}. The degrees add up to "
        f"2{m} = {num(arcs)}, and with sampled landmarks any one vertex’s bunch holds at most {num(usual)} "
        "on average."
    )
    because = (
        "The degrees owe nothing to the coins, so multiply. "
        f"At p = {n}^(−1/k) that mean is k·{n}^(1/k), as for the size, which gives 2{m}·k·{n}^(1/k) scans."
    )
    tally = Tally(
        sizes, f"The bunch of each {whose}, by size", usual, "mean at most", int(bunches.bunch_sizes[vertex])
    )
    formula = [
        f"scans = Σ {term('bunch', Role.BALL)} × degree = {num(bunches.store.scanned)}",
        f"if sampled, on average ≤ {product(usual, arcs)}",
    ]
    if bunches.has_sources:
        formula.append(f"a whole search from each source: ≤ {product(len(payers), arcs)}")
    shows = [Badges(shown, sizes, "Size of its bunch")]
    return Moment(says, shows, because, diagram=LineUp([], tally, formula=formula), claim="all-scans")
