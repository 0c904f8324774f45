"""The parts that the proofs of the clustering spanners share: crossing a cluster costs at most 2."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from stretchlab.phases.clustering import Clustering
from stretchlab.phases.expensive import Prices
from stretchlab.phases.spanner import Proof, Spanner
from stretchlab.phases.trees import Trees, prove_by_root
from stretchlab.search import breadth_first
from stretchlab.structure import Pair
from stretchlab.trace import Edges, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.wording import num, plural


class Argument(NamedTuple):
    """One case of a proof: H has a short walk from u through `stops` to v."""

    line: str
    stops: Sequence[int]
    centres: Sequence[int]
    """Of the clusters that the walk crosses, for at most 2 edges each."""
    says: str
    because: str
    summary: str
    """The case in a few words, for the last step."""
    shows: Sequence[Overlay] = ()


def outcome(pair: Pair) -> str:
    ends = f"from {chip(pair.u)} to {chip(pair.v)}"
    if np.isinf(pair.reported):
        return f"H has no way {ends}, though their distance in G is {num(pair.exact)}."
    compared = "as" if pair.reported == pair.exact else f"against {num(pair.exact)}"
    return f"In H the distance {ends} is {num(pair.reported)}, {compared} in G."


def say_no_promise(pair: Pair, why: str, trace: Recorder) -> None:
    """Uses the line `answer`."""
    trace.step("answer", Moment(outcome(pair), because=f"There is no promise for this pair: {why}."))


def settled_as_held(spanner: Spanner, pair: Pair, path: list[int], trace: Recorder) -> bool:
    """Ends the proof, on the line `answer`, if H holds this shortest path."""
    held = bool(spanner.kept[spanner.graph.edges_along(path)].all())
    if held:
        trace.step(
            "answer", Moment(outcome(pair), because="H holds every edge of a shortest path between them.")
        )
    return held


def settled_at_once(spanner: Spanner, pair: Pair, path: list[int], trace: Recorder, note: str = "") -> bool:
    """As `settled_as_held`, but otherwise opens the proof with what is missing, on the line `path`."""
    if settled_as_held(spanner, pair, path, trace):
        return True
    edges = spanner.graph.edges_along(path)
    missing = edges[~spanner.kept[edges]]
    says = (
        f"A shortest path from {chip(pair.u)} to {chip(pair.v)} has {plural(len(edges), 'edge')}, "
        f"and H lacks {num(len(missing))}."
    )
    because = note or "Only an edge between clustered vertices can be missing, so the path meets a cluster."
    shows = [Walk(Role.EXACT, path, "Shortest path"), Edges(Role.MISSING, missing, "Missing from H")]
    trace.step("path", Moment(says, shows, because))
    return False


def settled_by_tree(
    spanner: Spanner, prices: Prices, pair: Pair, path: list[int], number: int, trace: Recorder
) -> bool:
    """As `settled_at_once`, and also ends the proof if table path `number`, within `path`, is expensive."""
    table, cheap = prices.table, bool(prices.cheap[number])
    ends = f"{chip(table.us[number])} and {chip(table.vs[number])}"
    whole = table.lengths[number] == len(path) - 1
    part = "It" if whole else f"Only its part between {ends} can lack edges. That"
    verdict = (
        "below τ: it is cheap" if cheap else "at least τ: it is expensive, so it meets the cluster of a root"
    )
    if settled_at_once(
        spanner, pair, path, trace, f"{part} cost {prices.costs[number]} after clustering, {verdict}."
    ):
        return True
    if not cheap:
        prove_by_root(prices.trees, pair, trace, *prices.root_beside(path), path)
    return not cheap


def within_one_cluster(clusters: Clustering, x: int, y: int) -> Argument:
    centre = int(clusters.owner[x])
    return Argument(
        "same",
        [x, centre, y],
        [centre],
        f"The first and last clustered vertices of the path, {chip(x)} and {chip(y)}, "
        f"share the centre {chip(centre)}.",
        "H joins them through the centre, "
        f"and has every edge of the path before {chip(x)} and after {chip(y)}.",
        f"The missing edges lie within the cluster of {chip(centre)}, whose centre offers a way round.",
    )


def conclude(spanner: Spanner, pair: Pair, path: list[int], argument: Argument, trace: Recorder) -> None:
    """The argument's step, with its walk, and the last step, on the line `answer`."""
    stops = [stop for stop, _ in groupby([pair.u, *argument.stops, pair.v])]
    legs = [breadth_first(spanner.adjacency, a).path_to(b) for a, b in pairwise(stops)]
    walk = Walk(Role.DETOUR, [pair.u, *(vertex for leg in legs for vertex in leg[1:])], "Walk of the proof")
    lit = Marks(Role.LIT, argument.centres, "Centre that serves")
    shows = [Walk(Role.EXACT, path, "Shortest path"), walk, lit, *argument.shows]
    trace.step(argument.line, Moment(argument.says, shows, argument.because))

    crossed = len(argument.centres)
    because = (
        f"Crossing a cluster adds at most 2, and the proof’s walk crosses {crossed}: {num(pair.reported)} ≤ "
        f"{' + '.join(str(len(leg) - 1) for leg in legs)} ≤ {num(pair.exact)} + {2 * crossed}."
    )
    trace.step(
        "answer", Moment(f"{outcome(pair)} {argument.summary}", [*unless_reported(pair, walk), lit], because)
    )


def unless_reported(pair: Pair, walk: Walk) -> list[Overlay]:
    """The proof's walk is worth a lane beside the route only where it is longer."""
    return [walk] if len(walk.vertices) > len(pair.route) else []


def prove_by_any_centre(clusters: Clustering, trees: Trees) -> Proof:
    """+2, when every centre has a tree."""

    def proof(spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if not settled_at_once(spanner, pair, pair.path, trace):
            member = pair.path[clusters.span(pair.path)[0]]
            prove_by_root(trees, pair, trace, member, int(clusters.owner[member]), noun="centre")

    return proof
