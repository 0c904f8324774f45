"""Why clusters are grown quickly, and why a look-up in one takes constant time."""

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
    return [*why_it_may_stop(bunches, focus), scans_of(bunches, payer), _all_scans(bunches, params, payer)]


def why_it_may_stop(bunches: Bunches, focus: Focus) -> list[Moment]:
    """Nothing, if none of the searches tried turned a vertex away with another behind it."""
    centres = bunches.centres(0) if len(bunches.levels) > 1 else np.empty(0, np.int32)
    tried = centres[np.argsort(np.abs(bunches.store.sizes[centres] - 6), kind="stable")[:CENTRES_TRIED]]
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
        to_landmark, to_centre = term(f"d({x}, {landmark})", Role.DETOUR), term(f"d({x}, {w})", Role.EXACT)
        formula = [
            f"{to_landmark} ≤ {to_centre}",
            f"d({v}, {landmark}) ≤ d({v}, {x}) + {to_landmark} ≤ d({v}, {x}) + {to_centre} = d({v}, {w})",
        ]
        turned = Moment(
            f"The search from {w} reaches {x} at {out} and turns it away, since {rival}.",
            shows,
            f"It never scans the edges of {x}. Could that lose a member of the cluster farther on?",
            diagram=Straightened(path, legs, [cluster], formula=formula[:1]),
            claim="cluster-closed",
        )
        behind = Moment(
            f"No. Take {v}, whose shortest path to {w} runs through {x}. From {x} on, {landmark} is at least "
            f"as near as {w}, so {v} is outside the cluster too.",
            [*shows, Marks(Role.LIT, path[-1], "Behind it")],
            "So a shortest path to a member never leaves the cluster, and the "
            "search scans members’ edges only.",
            diagram=Straightened(path, legs, [cluster], formula=formula),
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
    return focus[0] if focus and sizes[focus[0]] else telling(np.arange(len(sizes)), sizes, sizes.mean())


def scans_of(bunches: Bunches, vertex: int, bunch: str = "bunch") -> Moment:
    """A vertex's edges are scanned once for each entry of its `bunch`."""
    centres, name = bunches.store.bunch(vertex)[0], chip(vertex)
    edges = bunches.adjacency.edges_at(vertex)
    says = (
        f"Charge each scan to the vertex that is settled. A search settles {name} only if {name} is in its "
        f"cluster, which means that its centre is in the {bunch} of {name}."
    )
    because = (
        f"So the {plural(len(edges), 'edge')} at {name} "
        f"{'is' if len(edges) == 1 else 'are'} scanned once for "
        f"each entry of its {bunch}: {chips(centres, 4)}."
    )
    if len(bunches.levels[0]) < bunches.graph.n:
        because += " A vertex that is not a source has a bunch too, but does not store it."
    shows = [
        Marks(Role.FOCUS, vertex, "Charged"),
        Marks(Role.LIT, centres, "Its search settles it"),
        Edges(Role.TESTED, edges, "Scanned each time"),
    ]
    line = Line(centres, np.full(len(centres), len(edges)), len(centres), f"the {bunch} of {name}", "scans")
    formula = [f"{term(bunch, Role.BALL)} × degree = {product(len(centres), len(edges))}"]
    diagram = LineUp([line] if len(centres) else [], None, formula=formula)
    return Moment(says, shows, because, diagram=diagram, claim="scans-by-bunch")


def _all_scans(bunches: Bunches, params: Params, vertex: int) -> Moment:
    payers, arcs = bunches.levels[0], len(bunches.adjacency.head)
    sizes, usual = bunches.bunch_sizes[payers], expected_size(len(payers), params.k, params.p) / len(payers)
    n = "n" if len(payers) == bunches.graph.n else "|S|"
    says = (
        f"Over all vertices that is {plural(bunches.store.scanned, 'scan')}. The degrees add up to "
        f"2m = {num(arcs)}, and with sampled landmarks any one vertex’s bunch holds at most {num(usual)} "
        "on average."
    )
    because = (
        f"At the paper’s p that mean is k·{n}^(1/k), as for the size, which gives 2m·k·{n}^(1/k) scans. "
        "The pivots add one search for each level."
    )
    tally = Tally(sizes, "Every bunch, by size", usual, "mean at most", int(bunches.bunch_sizes[vertex]))
    formula = [
        f"scans = Σ {term('bunch', Role.BALL)} × degree = {num(bunches.store.scanned)}",
        f"if sampled, on average ≤ {product(usual, arcs)}",
    ]
    shows = [Badges(payers, sizes, "Size of its bunch")]
    return Moment(says, shows, because, diagram=LineUp([], tally, formula=formula))


def show_hashing(bunches: Bunches, focus: Focus) -> list[Moment]:
    """One real hash table, with the look-up in it that reads most slots. Nothing if none is hashed."""
    store = bunches.store
    hashed = ids_of((store.stored > 0) & (store.table.span[:, 3] < bunches.graph.n))
    if not len(hashed):
        return []
    centre = focus[-1] if focus and focus[-1] in hashed else telling(hashed, store.sizes[hashed], 8)
    slots, members, homes = store.hash_table(centre)
    count = int(store.table.span[centre, 3])
    reads = (slots - homes) % count + 1
    place = int(np.argmax(reads * (homes <= slots) * np.isfinite(store.look_up(centre, members))))
    v, w = chip(members[place]), chip(centre)
    says = (
        f"A query is quick too. The entries for {w} lie in a hash table of their own: "
        f"{plural(len(members), 'vertex')} in {plural(count, 'slot')}. Does {v} store {w}?"
    )
    found = "and it is there" if reads[place] == 1 else f"and reading on finds it in slot {slots[place]}"
    because = (
        f"Hashing {v} gives slot {homes[place]}, {found}. A third or more of the slots are free, so a "
        "look-up reads only a few on average, however large the table."
    )
    line = Line(
        members, slots, len(members), f"the table of {w}; the other slots are free", "slot", Role.CLUSTER
    )
    read = np.flatnonzero((slots - homes[place]) % count < reads[place])
    probes = Line(members[read], slots[read], len(read), f"read in the look-up of {v}", "slot", Role.SEARCH)
    formula = [f"hash({v}) = {homes[place]}: {plural(reads[place], 'slot')} read"]
    shows = [
        Region(Role.CLUSTER, members, f"In the table of {w}", centre=centre),
        Marks(Role.FOCUS, centre, "Owner of the table"),
        Marks(Role.LIT, members[place], "Looked up"),
    ]
    return [Moment(says, shows, because, diagram=LineUp([line, probes], formula=formula))]
