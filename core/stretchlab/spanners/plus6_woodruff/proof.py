"""Why hitters keep every distance within +6: one is next to the path, and is linked to both of its ends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import (
    held_diagram,
    last_picture,
    missing_along,
    outcome,
    outside,
    route_diagram,
    shortest,
    within,
)
from stretchlab.phases.path_telling import cost_braces, priced_walk
from stretchlab.spanners.plus6_woodruff.groups import Base, HitterGroup, HitterLinks
from stretchlab.spanners.plus6_woodruff.trial_walk import TrialWalk
from stretchlab.trace import Listing, Marks, Moment, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

HITTER_PROOF_CODE = Listing(
    "Why the promise holds",
    """
    x, y ← first, last heavy on the path    @ends
    if x–y costs nothing: H holds it        @free
    else s ← a hitter on or next to it
      trial walk to an end’s dominator      @hitter
      it lies in the edges s searches       @level
      so the link is no longer,             @short
      and cheap enough to keep              @four @cheap
      go by the links to both ends          @links
    with no hitter: the check saw to it     @checked
    so dʜ(u, v) ≤ d(u, v) + 2 + 2 + 2       @answer
    """,
)


class _Hit(NamedTuple):
    group: HitterGroup
    hitter: int
    place: int
    """Of the path's vertex that is the hitter or is next to it."""


def _find_hit(base: Base, path: list[int], groups: Sequence[HitterGroup]) -> _Hit | None:
    """By the first group that has one. A hitter that is off the path and no dominator shows the most."""
    graph, vertices = base.graph, np.array(path, np.int32)
    near = np.concatenate((vertices, graph.adjacency.head[graph.adjacency.arcs_of(vertices)]))
    places = np.concatenate((np.arange(len(path)), np.repeat(np.arange(len(path)), graph.degrees[vertices])))
    off_middle = np.abs(2 * places - (len(path) - 1))
    # One on the path is its own vertex w.
    usable = (np.arange(len(near)) < len(path)) | ~np.isin(near, vertices)
    order = np.lexsort((off_middle, np.isin(near, vertices), np.isin(near, base.dominators)))
    for group in groups:
        if len(found := order[(usable & np.isin(near, group.hitters))[order]]):
            return _Hit(group, int(near[found[0]]), int(places[found[0]]))
    return None


@dataclass(frozen=True)
class HitterProof:
    links: HitterLinks

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        base, path = self.links.base, list(pair.path)
        places = ids_of(base.heavy[path])
        if len(places) < 2:
            because = "Every edge of this path has a light end, so the spanner holds it."
            trace.step("free", Moment(outcome(pair), [shortest(path)], because, diagram=held_diagram(path)))
            return
        part, x, y = slice(places[0], places[-1] + 1), path[places[0]], path[places[-1]]
        path[part], groups = self.links.serving(path[part])
        priced, missing = base.priced(path[part]), missing_along(spanner, path)
        ends = Marks(
            Role.FOCUS, [end for end in (x, y) if end not in (pair.u, pair.v)], "First or last heavy"
        )
        says = (
            f"The first and last heavy vertices of this shortest path are x = {chip(x)} and y = {chip(y)}. "
            f"The part between them costs {num(len(priced))}."
        )
        because = (
            "Its cost counts its costly edges: those not kept before the links, even if a link brought them "
            "later. An edge outside this part has a light end, and is kept."
        )
        legs = cost_braces(path, base.costly[base.graph.edges_along(path)])
        lengths = f"{len(path) - 1} = {part.start} + {len(path[part]) - 1} + {len(path) - part.stop}"
        formula = ["d(u, v) = d(u, x) + d(x, y) + d(y, v)", term(lengths, Role.EXACT)]
        diagram = Straightened(
            path, legs, missing=missing, costly=priced, formula=formula, letters={"x": x, "y": y}
        )
        shows = [*priced_walk(path, priced, "Shortest path", Role.EXACT), ends]
        trace.step("ends", Moment(says, shows, because, diagram=diagram, claim="heavy-ends"))
        if not len(priced):
            because = (
                f"The part from {chip(x)} to {chip(y)} costs nothing, so the spanner holds the whole path."
            )
            trace.step(
                "free", Moment(outcome(pair), [shortest(path), ends], because, diagram=held_diagram(path))
            )
        elif hit := _find_hit(base, path[part], groups):
            self._by_hitter(pair, diagram, part, hit, missing, trace)
        else:
            self._by_the_check(spanner, pair, diagram, part, trace)

    def _by_the_check(
        self, spanner: Spanner, pair: Pair, opening: Straightened, part: slice, trace: Recorder
    ) -> None:
        path = list(opening.path)
        middle, (head, tail) = path[part], outside(path, part)
        x, y, way = middle[0], middle[-1], spanner.route(middle[0], middle[-1])
        says = (
            "No hitter that could serve this path is on it or next to it. But the check compared every two "
            f"heavy vertices, and passed {chip(x)} and {chip(y)}: the spanner joins them in {len(way) - 1}."
        )
        because = (
            "Had they been more than 6 too far apart, it would have made a vertex of their path a hitter."
        )
        numbers = f"{term(len(way) - 1, Role.ROUTE)} ≤ {term(len(middle) - 1, Role.EXACT)} + 6"
        legs = [*head, Leg(way, str(len(way) - 1)), *tail]
        diagram = replace(opening, legs=legs, formula=["dʜ(x, y) ≤ d(x, y) + 6", numbers])
        shows = [shortest(path), Walk(Role.ROUTE, way, "Their way in the spanner")]
        trace.step("checked", Moment(says, shows, because, diagram=diagram, claim="made-sure"))
        because = (
            f"The check saw to the part between the heavy ends, and the rest is kept: {num(pair.reported)} "
            f"≤ {num(pair.exact)} + 6."
        )
        diagram = route_diagram(pair, missing_along(spanner, pair.path))
        trace.step("answer", Moment(outcome(pair), because=because, diagram=diagram))

    def _by_hitter(
        self, pair: Pair, opening: Straightened, part: slice, hit: _Hit, missing: Ints, trace: Recorder
    ) -> None:
        base, path, (group, hitter, place) = self.links.base, list(opening.path), hit
        middle, index = path[part], len(base.priced(path[part])).bit_length() - 1
        beside = middle[place] != hitter
        where = f"is next to {chip(middle[place])} on the path" if beside else "lies on the path"
        across = [Leg([middle[place], hitter], "1", Role.TREE, braced=False)] if beside else []
        marks = [group.marks(hitter)]
        lead = f"That cost is in class {index}, from 2ⁱ to 2ⁱ⁺¹ − 1 with i = {index}."
        if group.index > index:
            lead = f"That cost is in class {index}, and a hitter of a higher class i serves too."
        longer = max(middle[place:], middle[place::-1], key=len)
        TrialWalk(base, group, hitter, longer, opening).tell(lead, trace)

        search = group.search(base, hitter)
        first, last = (base.stars.way_to_centre(end) for end in (middle[0], middle[-1]))
        left, right = search.path_to(first[-1])[::-1], search.path_to(last[-1])
        through = first[:-1] + left + right[1:] + last[-2::-1]
        walk = Walk(Role.DETOUR, path[: part.start] + through + path[part.stop :], "Walk of the proof")
        marks.append(Marks(Role.LIT, [first[-1], last[-1]], "Dominator of a heavy end"))
        a, b, before, after = len(left) - 1, len(right) - 1, place, len(middle) - 1 - place
        says = (
            f"The same holds for both heavy ends. So the spanner links {chip(hitter)} to both their "
            f"dominators: to a = {chip(first[-1])} in {plural(a, 'edge')}, and to b = {chip(last[-1])} in "
            f"{b}."
        )
        bounds = f"{a} ≤ {before} + 2", f"{b} ≤ {after} + 2"
        ways = [
            Leg(first, "1", Role.TREE),
            Leg(left, bounds[0], Role.DETOUR),
            Leg(right, bounds[1]),
            Leg(last[::-1], "1", Role.TREE),
        ]
        head, tail = outside(path, part)
        across = [step for step in across if all(set(step.walk) != set(leg.walk) for leg in ways)]
        legs = [*head, *(leg for leg in ways if len(leg.walk) > 1), *tail, *across]
        formula = [
            "dʜ(a, s) ≤ d(x, w) + 2 and dʜ(s, b) ≤ d(w, y) + 2",
            f"{term(bounds[0], Role.DETOUR)} and {term(bounds[1], Role.ROUTE)}",
        ]
        letters = {**opening.letters, "w": middle[place], "s": hitter, "a": first[-1], "b": last[-1]}
        diagram = Straightened(path, legs, missing=missing, formula=formula, letters=letters)
        because = (
            f"Each link is no longer than its trial walk, which steps onto the path and off: {bounds[0]} "
            f"and {bounds[1]}."
        )
        trace.step(
            "links",
            Moment(says, [shortest(path), walk, *marks], because, diagram=diagram, claim="three-detours"),
        )

        says = (
            f"{outcome(pair)} The hitter {chip(hitter)} {where}, and is linked to a dominator near each end."
        )
        because = (
            f"The proof’s walk has {plural(len(walk.vertices) - 1, 'edge')}: visiting the hitter and "
            f"two dominators adds at most 2 each to d = {num(pair.exact)}. {within(pair, walk, 6)}"
        )
        lengths = " + ".join(term(len(leg.walk) - 1, leg.role) for leg in legs if leg.braced)
        formula = [
            f"walk ≤ {term('d', Role.EXACT)} + 2 (at a) + 2 (at s) + 2 (at b)",
            f"{lengths} ≤ {term(num(pair.exact), Role.EXACT)} + 2 + 2 + 2",
        ]
        shows = last_picture(pair, path, walk, marks)
        trace.step("answer", Moment(says, shows, because, diagram=replace(diagram, formula=formula)))
