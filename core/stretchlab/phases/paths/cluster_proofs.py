"""What the proofs of the clustering spanners share: crossing a cluster by its centre takes 2 edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import (
    last_picture,
    missing_along,
    outcome,
    prove_by_root,
    settled_as_held,
    shortest,
    within,
)
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.prices import Prices
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Edges, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened


@dataclass(frozen=True)
class Case:
    """One case of a proof: the spanner has a short walk from u to v that crosses a few clusters."""

    line: str
    stops: Sequence[Sequence[int]]
    """In order, each a crossing from `Clustering.crossing` or a single vertex."""
    says: str
    because: str
    summary: str
    """The case in a few words, for the last step."""
    marks: Sequence[Marks] = ()
    limits: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """What the argument allows for the way from one stop to the next."""
    way: Sequence[int] = ()
    """A path to follow between two stops, where the spanner has it."""
    claim: str = ""
    letters: Mapping[str, int] = field(default_factory=dict)
    formula: Sequence[str] = ()
    """Of its step. By default, that the walk without its crossings is at most d."""
    about: Sequence[int] = ()
    """Members of the clusters to draw. By default, all those on the path."""


def open_proof(
    spanner: Spanner,
    clusters: Clustering,
    pair: Pair,
    path: list[int],
    trace: Recorder,
    because: str = "",
    legs: Sequence[Leg] = (),
    claim: str = "",
    letters: Mapping[str, int] | None = None,
) -> None:
    """The step on the line `path`, for a path that the spanner does not hold.

    With no `because` of the caller's, it draws the claim `clustered-ends`.
    """
    if not because:
        first, last = clusters.span(path)
        because = (
            "Only an edge between clustered vertices can be missing. So all that it lacks lies between its "
            f"first and last clustered vertices, x = {chip(path[first])} and y = {chip(path[last])}."
        )
        legs, claim = held_outside(path, first, last), "clustered-ends"
        letters = {"x": path[first], "y": path[last]}
    moment = _on_the_path(spanner, clusters, path, legs, letters or {})
    trace.step("path", replace(moment, because=because, claim=claim))


def held_outside(path: list[int], first: int, last: int) -> list[Leg]:
    """Braces that part the path at these two places."""
    pieces = (path[: first + 1], "held"), (path[first : last + 1], "may lack edges"), (path[last:], "held")
    return [Leg(way, label, Role.EXACT) for way, label in pieces if len(way) > 1]


def _on_the_path(
    spanner: Spanner, clusters: Clustering, path: list[int], legs: Sequence[Leg], letters: Mapping[str, int]
) -> Moment:
    missing, length = missing_along(spanner, path), len(path) - 1
    says = (
        f"This shortest path from {chip(path[0])} to {chip(path[-1])} has {plural(length, 'edge')}, "
        f"and the finished spanner lacks {num(len(missing)) if length > 1 else 'it'}."
    )
    shows = [shortest(path), Edges(Role.MISSING, missing, "Missing from the finished spanner")]
    areas, formula = clusters.areas(path), clusters.caveat(path)
    return Moment(
        says, shows, diagram=Straightened(path, legs, areas, missing, formula=formula, letters=letters)
    )


def settled_by_tree(
    spanner: Spanner,
    prices: Prices,
    pair: Pair,
    path: list[int],
    part: list[int],
    trace: Recorder,
    ends: Mapping[str, int] | None = None,
) -> bool:
    """Ends the proof if the spanner holds the path, or if this part of it, a fixed path, is expensive.

    It opens the proof, unless the caller has, and gives the part's `ends` x and y for the line `fixed`.
    """
    if settled_as_held(spanner, pair, path, trace):
        return True
    tariff, cost = prices.tariff, prices.tariff.cost(part)
    legs, marks = tariff.drawn(part)
    legs = legs or [Leg(part, "fixed path", Role.EXACT)] * bool(ends)
    beside = _root_beside(prices, part) if cost >= tariff.limit else None
    verdict = f"It {tariff.describe(cost)}. So it is {'expensive' if beside else 'cheap'}"
    moment = _on_the_path(spanner, prices.clusters, path, legs, ends or {})
    assert isinstance(moment.diagram, Straightened)
    diagram = replace(moment.diagram, costly=tariff.costly(part), formula=tariff.verdict(cost))
    moment = replace(moment, because=f"{verdict}.", shows=[*moment.shows, *marks], diagram=diagram)
    if ends:
        says = (
            f"Between x = {chip(ends['x'])} and y = {chip(ends['y'])} any shortest path will do. This one is "
            "their fixed path, which is the one that the build judged."
        )
        trace.step("fixed", replace(moment, says=says, claim="fixed-part"))
    elif not beside:
        trace.step("path", moment)
    if not beside:
        return False
    vertex, root = beside
    where = "on it" if root == vertex else f"next to its vertex {chip(vertex)}"
    if ends:
        says = f"This expensive piece has a root: {chip(root)}, {where}."
        moment = replace(moment, says=says, because="The build added roots until each such path had one.")
    else:
        moment = replace(moment, because=f"{verdict}, and has a root: {chip(root)}, {where}.")
    diagram = replace(
        diagram,
        legs=legs + [Leg([vertex, root], "1", Role.TREE, braced=False)] * (root != vertex),
        areas=[area for area in diagram.areas if area.centre == root],
        letters={**diagram.letters, "w": vertex, "r": root},
    )
    shows = [*moment.shows, Marks(Role.LIT, root, "The root that serves")]
    moment = replace(moment, shows=shows, diagram=diagram, claim="expensive-root")
    trace.step("fixed" if ends else "path", moment)
    prove_by_root(prices.trees, pair, path, beside, trace)
    return True


def _root_beside(prices: Prices, expensive: list[int]) -> tuple[int, int]:
    """An inner vertex if one will do, so that neither half of the proof's walk is empty."""
    beside = prices.trees.beside(expensive)
    assert beside, "no expensive path is left without a root"
    return beside if beside[0] == beside[1] else prices.trees.beside(expensive[1:-1]) or beside


def within_one_cluster(clusters: Clustering, x: int, y: int) -> Case:
    """The case in which the path's first and last clustered vertices, x and y, share a cluster."""
    centre = chip(clusters.owner[x])
    return Case(
        "same",
        [clusters.crossing(x, y)],
        f"The first and last clustered vertices of the path, x = {chip(x)} and y = {chip(y)}, "
        f"share the centre {centre}.",
        f"The spanner joins them through it, and has every edge before {chip(x)} and after {chip(y)}.",
        f"All that the path lacks lies in the cluster of {centre}.",
        claim="same-cluster",
        letters={"x": x, "y": y},
    )


def conclude(
    spanner: Spanner, clusters: Clustering, pair: Pair, path: list[int], case: Case, trace: Recorder
) -> None:
    """The case's step, with the pieces between its crossings, and the last step, which adds those."""
    legs = _legs(spanner, path, case)
    pieces = [leg for leg in legs if leg.role is not Role.DETOUR]
    centres = [leg.walk[1] for leg in legs if leg.role is Role.DETOUR]
    walk = Walk(
        Role.DETOUR, [pair.u, *(vertex for leg in legs for vertex in leg.walk[1:])], "Walk of the proof"
    )
    marks = [Marks(Role.LIT, centres, "Centre of a cluster crossed"), *case.marks]
    areas, missing = clusters.areas(list(case.about or path), centres), missing_along(spanner, path)
    length, across, d = len(walk.vertices) - 1, 2 * len(centres), num(pair.exact)

    rest = " + ".join(term(len(leg.walk) - 1, leg.role) for leg in pieces)
    formula = f"{rest} ≤ d = {term(d, Role.EXACT)}" if pieces else f"one crossing: {term(2, Role.DETOUR)}"
    unpaid = [Leg(leg.walk, "", Role.TREE, braced=False) if leg.role is Role.DETOUR else leg for leg in legs]
    lines = case.formula or [*["the walk, without its crossings of clusters ≤ d"] * bool(pieces), formula]
    shown = unpaid if pieces else legs
    diagram = Straightened(path, shown, areas, missing, formula=lines, letters=case.letters)
    shows: list[Overlay] = [shortest(path), walk, *marks]
    trace.step(case.line, Moment(case.says, shows, case.because, diagram=diagram, claim=case.claim))

    terms = [term(2, Role.DETOUR)] * len(centres) + [f"({rest})" if len(pieces) > 1 else rest] * bool(rest)
    total = " + ".join(terms) + (f" = {length}" if len(legs) > 1 else "")
    formula = f"{total} ≤ {f'{term(across, Role.DETOUR)} + ' * bool(across)}{term(d, Role.EXACT)}"
    spent = (
        f"{across} to cross {plural(len(centres), 'cluster')}, "
        f"and {length - across} elsewhere, which is at most d = {d}"
        if centres
        else f"it need cross no cluster, and keeps to d = {d}"
    )
    because = f"The proof’s walk has {plural(length, 'edge')}: {spent}. {within(pair, walk, across)}"
    shows = last_picture(pair, path, walk, marks)
    general = f"walk ≤ {term('2 for each cluster crossed', Role.DETOUR)} + {term('d', Role.EXACT)}"
    diagram = Straightened(path, legs, areas, missing, formula=[general, formula], letters=case.letters)
    trace.step("answer", Moment(f"{outcome(pair)} {case.summary}", shows, because, diagram=diagram))


def _legs(spanner: Spanner, path: list[int], case: Case) -> list[Leg]:
    """Crossings are detours. The pieces at the two ends follow the path where they can."""
    legs, here = [], path[0]
    for stop in (*case.stops, path[-1:]):
        if stop[0] != here:
            way, limit = _way(spanner, here, stop[0], path, case.way), case.limits.get((here, stop[0]))
            label = f"{len(way) - 1}" + ("" if limit is None else f" ≤ {limit}")
            outer = limit is None and way in (path[: len(way)], path[-len(way) :])
            legs.append(Leg(way, label, Role.EXACT if outer else Role.ROUTE))
        if len(stop) > 1:
            legs.append(Leg(list(stop), "cross: 2", Role.DETOUR))
        here = stop[-1]
    return legs


def _way(spanner: Spanner, a: int, b: int, *preferred: Sequence[int]) -> list[int]:
    """A shortest way in the spanner: a piece of one of these shortest paths, if it holds one."""
    for path in map(list, preferred):
        if a in path and b in path:
            first, last = path.index(a), path.index(b)
            way = path[min(first, last) : max(first, last) + 1][:: 1 if first < last else -1]
            if not len(missing_along(spanner, way)):
                return way
    return breadth_first(spanner.adjacency, a, b).path_to(b)
