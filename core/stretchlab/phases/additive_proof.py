"""The steps that the proofs of all additive spanners share. They use the lines `root` and `answer`.

Each proof follows one particular shortest path, which every step draws, the last included.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import NEVER, Ints, Mask
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.covers.trees import Trees
from stretchlab.phases.searches import WHOLE_GRAPH
from stretchlab.trace import Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened


def shortest(path: list[int]) -> Walk:
    return Walk(Role.EXACT, path, "Shortest path")


def outcome(pair: Pair, noun: str = "spanner") -> str:
    """The sentence that gives both distances."""
    ends = f"from {chip(pair.u)} to {chip(pair.v)}"
    if np.isinf(pair.reported):
        return f"The {noun} has no way {ends}, though their distance in the graph is {num(pair.exact)}."
    compared = "as" if pair.reported == pair.exact else f"against {num(pair.exact)}"
    return f"In the {noun} the distance {ends} is {num(pair.reported)}, {compared} in the graph."


def missing_along(spanner: Spanner, path: list[int]) -> Ints:
    """The edges of the path that the spanner lacks."""
    edges = spanner.graph.edges_along(path)
    return edges[~spanner.kept[edges]]


def held_diagram(path: list[int]) -> Straightened:
    """A path that is its own route."""
    length = len(path) - 1
    return Straightened(path, formula=[f"{length} = {term('d', Role.EXACT)}: nothing is lost"])


def all_light_diagram(path: list[int], heavy: Mask) -> Straightened:
    """It says which vertices are light, since the colours of u and v would hide that."""
    return replace(held_diagram(path), notes={each: "heavy" if heavy[each] else "light" for each in path})


def route_diagram(pair: Pair, missing: Ints | tuple[()] = ()) -> Straightened:
    """The reported route beside the shortest path, where no proof takes it apart."""
    legs = [Leg(pair.route, num(pair.reported))] if pair.route else []
    both = f"{term(num(pair.reported), Role.ROUTE)} against d = {term(num(pair.exact), Role.EXACT)}"
    return Straightened(pair.path, legs, missing=missing, formula=[both])


def say_no_promise(pair: Pair, why: str, trace: Recorder) -> None:
    because = f"There is no promise for this pair: {why}."
    trace.step("answer", Moment(outcome(pair), because=because, diagram=route_diagram(pair)))


def settled_as_held(spanner: Spanner, pair: Pair, path: list[int], trace: Recorder, claim: str = "") -> bool:
    """Ends the proof if the spanner holds the path. With no `claim`, that step draws the conclusion."""
    held = not len(missing_along(spanner, path))
    if held:
        because = "The spanner holds every edge of this path."
        trace.step(
            "answer",
            Moment(outcome(pair), [shortest(path)], because, diagram=held_diagram(path), claim=claim),
        )
    return held


def last_picture(pair: Pair, path: list[int], walk: Walk, marks: Sequence[Marks]) -> list[Overlay]:
    """The proof's walk gets a lane beside the reported route only if that would not show the idea."""
    vertices = set(walk.vertices.tolist())
    marked = vertices.intersection(vertex for each in marks for vertex in each.vertices.tolist())
    alike = len(walk.vertices) == len(pair.route) and marked <= set(pair.route)
    return [shortest(path), *([] if alike else [walk]), *marks]


def within(pair: Pair, walk: Walk, slack: int) -> str:
    """The closing inequality, to follow a sentence that gives the walk's length and d."""
    length, most = len(walk.vertices) - 1, f"{num(pair.exact)} + {slack}"
    if pair.reported == length:
        return f"So {length} ≤ {most}."
    return f"The spanner has a shorter way still: {num(pair.reported)} ≤ {length} ≤ {most}."


def outside(path: list[int], part: slice) -> tuple[list[Leg], list[Leg]]:
    """The pieces of the path before and after the part: a leg each, or none where there is no edge."""
    before, after = path[: part.start + 1], path[part.stop - 1 :]
    head, tail = (
        [Leg(way, str(len(way) - 1), Role.EXACT)] if len(way) > 1 else [] for way in (before, after)
    )
    return head, tail


def by_way_of(path: list[int], vertex: int, out: list[int], back: list[int], missing: Ints) -> Straightened:
    """Two shortest ways, to and from the path’s `vertex` or a neighbour of it: at most d + 2."""
    before, across = path.index(vertex), out[-1] != vertex
    ways = (out, before, Role.DETOUR), (back, len(path) - 1 - before, Role.ROUTE)
    legs = [
        Leg(way, f"{len(way) - 1} ≤ {along} + 1" if across else f"{len(way) - 1}", role)
        for way, along, role in ways
        if len(way) > 1
    ]
    if across:
        legs.append(Leg([vertex, out[-1]], "1", Role.TREE, braced=False))
    lengths = " + ".join(term(len(way) - 1, role) for way, _, role in ways)
    caps = " + ".join(term(f"({along} + 1)", role) for _, along, role in ways)
    d = term(len(path) - 1, Role.EXACT)
    formula = f"{lengths} ≤ {caps} = {d} + 2" if across else f"{lengths} = {d}"
    return Straightened(path, legs, missing=missing, formula=[formula])


def prove_by_root(
    trees: Trees, pair: Pair, path: list[int], beside: tuple[int, int], trace: Recorder, noun: str = "root"
) -> None:
    """+2, in two steps. `beside` holds a vertex of the path, and a root that is it or is next to it."""
    vertex, root = beside
    vertex = root if root in path else vertex
    search, before = trees.search(root), path.index(vertex)
    u, v, r, after = chip(pair.u), chip(pair.v), chip(root), len(path) - 1 - before
    out, back = search.path_to(pair.u)[::-1], search.path_to(pair.v)
    walk = Walk(Role.DETOUR, out + back[1:], f"Way through {r}")
    marks = [Marks(Role.LIT, root, f"The {noun} that serves")]
    if vertex not in (root, pair.u, pair.v):
        marks.append(Marks(Role.FOCUS, vertex, "Next to it, on the path"))
    among = "" if trees.within == WHOLE_GRAPH else f" within {trees.within}"
    if vertex == root:
        where = f"The {noun} {r} lies on the path, and the spanner holds its tree."
        legs = ""
        why = summary = f"That tree has a shortest way{among} from its root to each end, so nothing is lost."
    else:
        where = (
            f"The {noun} r = {r} is next to w = {chip(vertex)} on the path, and the spanner holds its tree."
        )
        legs = (
            f"The tree takes {plural(len(out) - 1, 'edge')} from {u} to {r}, and {len(back) - 1} on to {v}."
        )
        why = (
            f"Each is a shortest way{among}, so no longer than following the path to {chip(vertex)} and "
            f"stepping across: {len(out) - 1} ≤ {before} + 1 and {len(back) - 1} ≤ {after} + 1."
        )
        summary = (
            f"{legs} Stepping off and back adds at most 2 to d = {num(pair.exact)}. "
            f"So {num(pair.reported)} ≤ {len(out) - 1} + {len(back) - 1} ≤ {num(pair.exact + 2)}, "
            "which is d + 2."
        )
    edges = trees.graph.edges_along(path)
    diagram = by_way_of(path, vertex, out, back, edges[trees.kept_since[edges] == NEVER])
    diagram = replace(diagram, letters={"r": root} if vertex == root else {"w": vertex, "r": root})
    bounds = " and ".join(term(leg.label, leg.role) for leg in diagram.legs if leg.braced)
    first = diagram
    if vertex != root:
        first = replace(diagram, formula=["dʜ(u, r) ≤ d(u, w) + 1 and dʜ(r, v) ≤ d(w, v) + 1", bounds])
        letters = f"dʜ(u, v) ≤ (d(u, w) + 1) + (d(w, v) + 1) = {term('d', Role.EXACT)} + 2"
        diagram = replace(diagram, formula=[letters, *diagram.formula])
    shows: list[Overlay] = [shortest(path), walk, *marks]
    trace.step("root", Moment(f"{where} {legs}".strip(), shows, why, diagram=first, claim="by-a-root"))
    shows = last_picture(pair, path, walk, marks)
    trace.step("answer", Moment(f"{outcome(pair)} {where}", shows, summary, diagram=diagram))
