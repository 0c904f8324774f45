"""The steps that prove what one reroute does. Each draws the route in hand on the line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, sub
from stretchlab.phases.paths.gain_table import gain_table
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.reroute_parts import RerouteParts
from stretchlab.trace import Edges, Marks, Moment, Overlay, Role, Walk, chip, chips, term
from stretchlab.trace.diagrams import Leg, Straightened


@dataclass(frozen=True)
class RerouteSteps:
    parts: RerouteParts
    rate: Rate
    number: int
    """Of the reroute, from 1."""
    min_distance: int

    @property
    def lacked(self) -> int:
        return len(self.parts.reroute.old.missing)

    @property
    def factor(self) -> str:
        """By which a reroute divides the missing edges, as the proof writes it."""
        return "f" if self.rate.by_vertex else "2"

    def is_first(self, route: list[int]) -> bool:
        return self.number == 1 and route == self.parts.old

    def caption(self, route: list[int]) -> str:
        return "Shortest path" if self.is_first(route) else "The route so far"

    def on_the_map(self, route: list[int]) -> list[Overlay]:
        return [
            Walk(Role.EXACT if self.is_first(route) else Role.TESTED, route, self.caption(route)),
            Edges(Role.MISSING, self.parts.missing(route), "Missing in its turn"),
        ]

    def good_ones(self) -> list[Overlay]:
        w = self.parts.reroute.w
        return [
            Marks(Role.LIT, np.unique(self.parts.centres), "Centre of C₁ or C₂"),
            Marks(Role.FOCUS, [] if w == NONE else w, "w, which gains with neither"),
        ]

    def straight(
        self, route: list[int], legs: list[Leg], formula: list[str], centres: Any = ()
    ) -> Straightened:
        """With the clusters of these centres."""
        areas, whole = self.parts.clusters.areas([], centres), f"route: {plural(len(route) - 1, 'edge')}"
        missing = self.parts.missing(route)
        return Straightened(
            route, legs, areas, missing, whole=whole, caption=self.caption(route), formula=formula
        )

    def lettered(self, legs: list[Leg], formula: list[str], clusters: Sequence[int] = (0, 1)) -> Straightened:
        """The old route with x, y and w, and the clusters at these ends."""
        parts, w = self.parts, self.parts.reroute.w
        named = {f"C{sub(end + 1)}": parts.centres[end] for end in clusters}
        letters = {"x": parts.middle[0], "y": parts.middle[-1], **({} if w == NONE else {"w": w}), **named}
        return replace(self.straight(parts.old, legs, formula, named.values()), letters=letters)

    def end_braces(self) -> list[Leg]:
        pieces = zip(self.parts.end_pieces, ("first", "last"), strict=True)
        lacks = f"piece: lacks {self.parts.spared}"
        return [Leg(way, f"{end} {lacks}", Role.EXACT, even_if_empty=True) for way, end in pieces]

    def end_pieces(self) -> Moment:
        parts, q = self.parts, self.parts.spared
        share, met = ("c/(2f)", "c/(6f)") if self.rate.by_vertex else ("c/4", "c/12")
        given = f", and f = {parts.shrink:.6g}" * self.rate.by_vertex
        says = (
            f"In its turn the path lacked c = {plural(self.lacked, 'edge')}{given}. An end piece runs from "
            f"an end past q = ⌊{share}⌋ = {q} of those, and stops at the next."
        )
        because = (
            f"So the piece has the near {'ends' if q else 'end'} of q + 1 = {plural(q + 1, 'missing edge')}. "
            "Such ends are clustered, and the path has at most 3 members of any cluster."
        )
        gaps = ids_of(~parts.kept[parts.clusters.graph.edges_along(parts.old)])
        near = np.array(parts.old)[np.concatenate((gaps[: q + 1], gaps[-1 - q :] + 1))]
        counts = (len(parts.clusters.met_by(piece)) for piece in parts.end_pieces)
        formula = [
            f"clusters that an end piece meets ≥ (q + 1)/3 > {met}",
            *(f"{end} piece: {n} ≥ ({q} + 1)/3" for end, n in zip(("first", "last"), counts, strict=True)),
        ]
        shows = [*self.on_the_map(parts.old), Marks(Role.LIT, near, "Near end of a missing edge")]
        diagram = replace(
            self.straight(parts.old, self.end_braces(), formula),
            areas=parts.clusters.areas([*parts.end_pieces[0], *parts.end_pieces[1]]),
        )
        return Moment(says, shows, because, diagram=diagram, claim="end-pieces")

    def good_pair(self) -> Moment:
        parts, old, (left, right) = self.parts, self.parts.reroute.old, self.parts.centres
        says = (
            "Had each cluster of the first piece gained with each of the last, the value would be over "
            f"(c/12)², enough to buy. It was {num(old.value)}, so some C₁ and C₂ do not gain."
        )
        if left == right:
            because = (
                f"Here the cluster of {chip(left)} meets both pieces, so it is both C₁ and C₂. A cluster is "
                "0 from itself, and cannot gain."
            )
        else:
            apart = len(parts.way_from(left, parts.clusters.members(right))) - 1
            because = (
                "Two clusters gain if they are closer along the route than in the spanner. Those of "
                f"{chip(left)} and {chip(right)} were {old.along(left, right)} apart along it, and "
                f"{apart} in the spanner."
            )
        gained = {frozenset(pair) for pair in old.gains[:, :2].tolist()}
        first, last = map(parts.clusters.met_by, parts.end_pieces)
        table = gain_table(
            first,
            last,
            lambda row, column: {row, column} in gained,
            [(left, right)],
            "Rows: the first piece’s clusters. Columns: the last’s",
            ["with no 0: value ≥ rows × columns > (c/12)²", "but c > 12 × √value", self.refusal()],
            {"C₁": left, "C₂": right},
        )
        shows = [*self.on_the_map(parts.old), *self.good_ones()]
        return Moment(says, shows, because, diagram=table, claim="good-pair")

    def refusal(self) -> str:
        return f"{self.lacked} > {self.rate.limit(num(self.parts.reroute.old.value))}"

    def good_vertex(self) -> Moment:
        parts, old, w = self.parts, self.parts.reroute.old, self.parts.reroute.w
        left, right = map(chip, parts.centres)
        says = (
            f"The route has {len(parts.old)} vertices, more than D = {self.min_distance}. Had each gained "
            "with all clusters of one end piece, the value would be over D·c/(6f), enough to buy. It was "
            f"{num(old.value)}."
        )
        which = (
            f"the cluster of {left}, which meets both pieces and is both C₁ and C₂"
            if left == right
            else f"C₁ of the first piece, the cluster of {left}, or to C₂ of the last, that of {right}"
        )
        because = f"So some w fails with each piece. The route brings w = {chip(w)} no closer to {which}."
        first, last = (chips(parts.clusters.met_by(piece), 3) for piece in parts.end_pieces)
        gained = set(map(tuple, old.gains[:, :2].tolist()))
        table = gain_table(
            parts.clusters.met_by([*parts.end_pieces[0], *parts.end_pieces[1]]),
            parts.old,
            lambda row, column: (row, column) in gained,
            [(centre, w) for centre in parts.centres],
            f"The first piece meets {first}; the last {last}",
            [
                "if each gained with a whole piece: value > D × c/(6f)",
                "but c > (6f/D) × value",
                self.refusal(),
            ],
            {"C₁": parts.centres[0], "C₂": parts.centres[1], "w": w},
        )
        shows = [*self.on_the_map(parts.old), *self.good_ones()]
        return Moment(says, shows, because, diagram=table, claim="good-vertex")

    def w_between(self) -> Moment:
        parts, w, part = self.parts, self.parts.reroute.w, self.parts.cut[1]
        says = (
            f"Let x be the earlier of w and the first member of C₁, and y the later of w and the last of C₂. "
            f"Here x = {chip(part[0])} and y = {chip(part[-1])}. So w lies from x to y."
        )
        if w in (part[0], part[-1]):
            letter, way, end = ("x", "before", "first") if w == part[0] else ("y", "after", "last")
            because = (
                f"Here no member of C{'₁' if w == part[0] else '₂'} comes {way} w, so {letter} is w itself. "
                f"That does no harm: {letter} is still in the {end} piece."
            )
        else:
            because = (
                "Here w lies between those two members. Farther out, it would be x or y itself, and that "
                "would still be in its end piece."
            )
        place = part.index(w)
        halves = (part[: place + 1], "x to w"), (part[place:], "w to y")
        legs = [*self.end_braces(), *(Leg(way, label, Role.EXACT) for way, label in halves if len(way) > 1)]
        formula = ["x in the first piece, then w, then y in the last"]
        diagram = self.lettered(legs, formula)
        shows = [*self.on_the_map(parts.old), *self.good_ones()]
        return Moment(says, shows, because, diagram=diagram, claim="w-between")

    def way_round(self) -> Moment:
        parts, part, w = self.parts, self.parts.cut[1], self.parts.reroute.w
        x, y, (enter, *ways, leave) = chip(part[0]), chip(part[-1]), parts.way_round
        limits = [len(part) - 1] if w == NONE else [part.index(w), len(part) - 1 - part.index(w)]
        legs = [
            Leg(enter, "cross: 2", Role.DETOUR),
            *(Leg(way, f"{len(way) - 1} ≤ {most}") for way, most in zip(ways, limits, strict=True)),
            Leg(leave, "cross: 2", Role.DETOUR),
        ]
        legs = [leg for leg in legs if len(leg.walk) > 1]
        if w == NONE:
            says = (
                f"Let x = {x} be the route’s first member of C₁, and y = {y} its last of C₂. Between the two "
                "clusters the spanner is no longer than the route from x to y."
            )
        else:
            says = (
                f"From C₁ to w = {chip(w)}, and from there to C₂, the spanner is no longer than the route. "
                f"So it leads from x = {x} by w to y = {y}, with little loss."
            )
        crossed = sum(leg.role is Role.DETOUR for leg in legs)
        because = (
            "Crossing C₁ and C₂ by their centres adds at most 2 each. "
            f"This walk needs {('neither crossing', 'only one crossing', 'both crossings')[crossed]}."
        )
        terms = " + ".join(term(len(leg.walk) - 1, leg.role) for leg in legs)
        two = term(2, Role.DETOUR)
        formula = [
            f"way round ≤ {two} + {term('the route from x to y', Role.EXACT)} + {two}",
            f"{terms} ≤ {two} + {term(len(part) - 1, Role.EXACT)} + {two}",
        ]
        braces = [*legs, Leg(part, f"x to y: {len(part) - 1}", Role.EXACT)]
        way = [*parts.cut[0], *(vertex for leg in legs for vertex in leg.walk[1:]), *parts.cut[2][1:]]
        walk = Walk(Role.DETOUR, way, "Its reroute")
        shows = [*self.on_the_map(parts.old), walk, *self.good_ones()]
        diagram = self.lettered(braces, formula, [end for end in (0, 1) if part[-end] != w])
        return Moment(says, shows, because, diagram=diagram, claim="way-round")

    def swap(self) -> Moment:
        """In full for the first reroute. A later one is the step of the induction."""
        parts, (before, part, after) = self.parts, self.parts.cut
        left, span = len(parts.missing(parts.untidy)), f"from {chip(part[0])} to {chip(part[-1])}"
        by = "" if parts.reroute.w in (NONE, part[0], part[-1]) else f" through {chip(parts.reroute.w)}"
        formula = [
            f"still missing ≤ q + q ≤ c/{self.factor}",
            f"{left} ≤ {parts.spared} + {parts.spared} ≤ {self.lacked}/{parts.shrink:.6g}",
        ]
        if self.number == 1:
            says = (
                f"The reroute swaps the part {span} for a shortest way in the spanner{by}: the last step’s "
                "walk, or one as good. What stays lies in the end pieces, and only that can lack edges."
            )
            way_round = sum(len(way) - 1 for way in parts.way_round)
            formula.append(f"new part ≤ way round: {len(parts.middle) - 1} ≤ {way_round}")
        else:
            says = (
                f"The new route is refused too, as c = {self.refusal()}. It is tidy, so the same argument "
                f"finds a new C₁ and C₂, and reroute {self.number}: {span}{by}."
            )
            formula.append(f"length ≤ old length + 4: {len(parts.untidy) - 1} ≤ {len(parts.old) - 1} + 4")
        because = f"The result has {plural(len(parts.untidy) - 1, 'edge')} and lacks {left or 'none'}. " + (
            "It is tidy already: no vertex twice, and at most 3 members of any cluster."
            if parts.untidy == parts.new
            else "It must be tidied before it is judged."
        )
        kept = [Leg(way, f"lacks {len(parts.missing(way))} ≤ q", Role.EXACT) for way in (before, after)]
        turn = 0 if parts.reroute.w == NONE else parts.middle.index(parts.reroute.w)
        new = [
            Leg(way, "new: lacks 0", Role.DETOUR) for way in (parts.middle[: turn + 1], parts.middle[turn:])
        ]
        shows = [
            *self.on_the_map(parts.old),
            Walk(Role.DETOUR, parts.untidy, "Its reroute"),
            self.good_ones()[1],
        ]
        legs = [leg for leg in (*new, *kept) if len(leg.walk) > 1]
        diagram = self.lettered(legs, formula, clusters=() if self.number == 1 else (0, 1))
        claim = "fewer-missing" if self.number == 1 else "few-reroutes"
        return Moment(says, shows, because, diagram=diagram, claim=claim)
