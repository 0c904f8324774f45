"""A packet's journey. Each vertex decides from its own table and the address, and from nothing else."""

from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.arrays import Floats, Ints
from stretchlab.base.wording import num, plural, summed
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.structure import Entry, Pair, Promise, Structure
from stretchlab.oracles.thorup_zwick_routing.tables import Tables
from stretchlab.phases.balls.ball_questions import told_apart
from stretchlab.phases.balls.pictures import coloured_sum, distinct, multiple
from stretchlab.search.shortest_paths import shortest_path
from stretchlab.trace import Choice, Fold, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened

PACKET_CODE = Listing(
    "A packet from u to v",
    """
    the address is (v, ℓ, hop);  x ← u        @address
    while x ≠ v:
      if x’s table has v: x ← its hop         @direct
      else if x = ℓ: x ← the address’s hop    @landmark
      else: x ← the table’s hop for ℓ         @towards
    return the length of the journey          @answer
    """,
)
TOWARDS, AT_LANDMARK, DIRECT = range(3)
_CLAIM_OF = {TOWARDS: "to-the-landmark", AT_LANDMARK: "to-the-landmark", DIRECT: "stays-in-ball"}
THREE_TIMES = Promise(factor=3)


@dataclass(eq=False)
class Router(Structure):
    tables: Tables
    stored_at: Ints
    promise: Promise = THREE_TIMES

    @property
    def size(self) -> int:
        return self.tables.trees.size

    def distances(self, us: Ints, vs: Ints) -> Floats:
        return self.tables.journeys(us, vs)[0]

    def route(self, u: int, v: int) -> list[int]:
        out, onward = self.tables.legs(u, v)
        return out + onward[1:]

    def entries(self, vertex: int) -> list[Entry]:
        targets, distances = self.tables.table(vertex)
        hops, labels = self.tables.trees.parents(targets, vertex).tolist(), self.tables.graph.labels
        kinds = ["here" if hop == vertex else f"by {labels[hop]}" for hop in hops]
        rows = zip(targets.tolist(), kinds, distances.tolist(), self.stored_at[targets].tolist(), strict=True)
        return [Entry(*row) for row in rows]

    def explain(self, pair: Pair, trace: Recorder) -> None:
        journey = _Journey(self.tables, pair)
        trace.step("address", journey.address)
        lines = ("towards", "landmark", "direct"), journey.rules
        trace.steps(len(journey.rules), lines, journey.hop, fold=Fold(journey.hops, journey.rules, shown=3))
        if len(journey.onward) > 2 and journey.landmark != pair.v:
            trace.step("direct", journey.inside)
        if journey.rules[0] == TOWARDS:
            trace.step("answer", journey.worst_case)
            if journey.onward[0] not in (journey.landmark, pair.v):
                trace.step("answer", journey.short_cut)
        trace.step("answer", journey.answer)


class _Journey:
    def __init__(self, tables: Tables, pair: Pair) -> None:
        self.tables, self.pair, self.graph = tables, pair, tables.graph
        self.out, self.onward = tables.legs(pair.u, pair.v)
        self.landmark, self.radius = int(tables.landmark[pair.v]), tables.radius(pair.v)
        self.ball = tables.ball(pair.v)
        self.rules = np.repeat([TOWARDS, DIRECT], [len(self.out) - 1, len(self.onward) - 1])
        if self.onward[0] == self.landmark != pair.v:
            self.rules[len(self.out) - 1] = AT_LANDMARK

    def _drawn(self, legs: list[Leg], *formula: str) -> Straightened:
        walked = [leg for leg in legs if len(leg.walk) > 1]
        return Straightened(self.pair.path, walked, formula=formula, letters={"ℓ": self.landmark})

    def _to_the_target(self) -> Leg:
        return Leg(
            self.tables.trees.climb(self.landmark, self.pair.v), f"r = {num(self.radius)}", Role.DETOUR
        )

    def address(self) -> Moment:
        v, way = chip(self.pair.v), self._to_the_target()
        says = f"{v} is a landmark, so its address is just {v}, and every table within reach lists it."
        if len(way.walk) > 1:
            says = (
                f"The packet carries the address ({v}, {chip(self.landmark)}, "
                f"{chip(way.walk[1])}): its target, "
                f"the landmark nearest to {v}, and that landmark’s first hop towards it."
            )
        because = "On the way, a vertex reads that address and its own table, and nothing else."
        shows = [
            Marks(Role.LIT, self.landmark, "Landmark in the address"),
            Walk(Role.DETOUR, way.walk[:2], "Its hop"),
        ]
        return Moment(
            says, shows, because, table=self.pair.u, diagram=self._drawn([way._replace(braced=False)])
        )

    def _moved(
        self, hops: int, says: str, because: str, row: int | None, asks: Choice | None = None
    ) -> Moment:
        """The last of so many hops, with the table of the vertex that it left."""
        walk = self.pair.route[: hops + 1]
        here, length = walk[-2], num(self.graph.length_of(walk))
        shows: list[Overlay] = [
            Walk(Role.ROUTE, walk, "The packet’s way"),
            Marks(Role.FOCUS, here, "Holds the packet"),
            Marks(Role.LIT, walk[-1], "Next hop"),
        ]
        diagram = self._under_way(hops, f"travelled, with this hop: {term(length, Role.ROUTE)}")
        rule = self.rules[hops - 1]
        claim = "outside-ball" if rule == TOWARDS and hops == 1 else _CLAIM_OF[rule]
        if claim == "outside-ball":
            diagram = self._outside(diagram)
        return Moment(says, shows, because, asks, here, row, diagram, claim=claim)

    def _under_way(self, hops: int, formula: str) -> Straightened:
        """The packet moves along a fixed picture: the way through the landmark, until it turns off."""
        way = self.tables.trees.climb(self.pair.u, self.landmark)
        legs, letters = [Leg(way, "towards ℓ"), self._to_the_target()], {"ℓ": self.landmark}
        if hops >= len(self.out):
            legs = [Leg(self.out, "towards ℓ"), Leg(self.onward, "towards v", Role.DETOUR)]
            letters["x"] = self.onward[0]
        return replace(self._drawn(legs, formula), areas=[self.ball], letters=letters)

    def _outside(self, first_hop: Straightened) -> Straightened:
        r, d = term("r", Role.DETOUR), term("d", Role.EXACT)
        numbers = f"{term(num(self.radius), Role.DETOUR)} ≤ {term(num(self.pair.exact), Role.EXACT)}"
        return replace(first_hop, formula=[f"{r} ≤ {d}", numbers])

    def hop(self, item: int) -> Moment:
        here, rule = self.pair.route[item], self.rules[item]
        x, y, v, landmark = map(chip, (here, self.pair.route[item + 1], self.pair.v, self.landmark))
        if rule == AT_LANDMARK:
            says = (
                f"{x} is the landmark in the address. Its table has no {v}, but "
                f"the address gives the hop: {y}."
            )
            return self._moved(
                item + 1, says, "That spares a landmark an entry for each vertex round it.", None
            )
        if rule == DIRECT:
            says = f"The table of {x} has {v}, so it sends the packet to {y}."
            because = f"{y} is on a shortest path from {x} to {v}, and lists {v} too."
            because = because if item + 1 < len(self.rules) else "The packet has arrived."
        else:
            says = f"The table of {x} has no {v}, so it heads for the landmark {landmark}: the hop is {y}."
            because = (
                f"The ball of {v} ends at its landmark, r = {num(self.radius)} away. {x} is outside it, so "
                f"at least r from {v}."
            )
            if item:
                because = f"Every table on the way lists {landmark}, with a hop on a shortest path to it."
        asked = self.landmark != self.pair.v and (item == 0 or self.rules[item - 1] == TOWARDS)
        row = self.pair.v if rule == DIRECT else self.landmark
        return self._moved(item + 1, says, because, row, self._ask(here, rule == DIRECT) if asked else None)

    def _ask(self, here: int, known: bool) -> Choice | None:
        v, apart = chip(self.pair.v), shortest_path(self.graph.adjacency, self.pair.v, here)[0]
        if known != (apart < self.radius) or not told_apart(apart, self.radius):  # A tie, or as good as one.
            return None
        prompt = f"The packet is at {chip(here)}. Does its table have {v}?"
        if self.graph.weighted:  # The map may have no room for the weights.
            prompt += f" They are {num(apart)} apart, and {v} is {num(self.radius)} from its landmark."
        return yes_or_no(prompt, known, [Marks(Role.FOCUS, here, "Holds the packet")])

    def hops(self, items: slice) -> Moment:
        goal = self.pair.v if self.rules[items.start] == DIRECT else self.landmark
        says = (
            f"{plural(items.stop - items.start, 'more vertex')} send it on towards {chip(goal)} in the same "
            f"way, as far as {chip(self.pair.route[items.stop])}."
        )
        return self._moved(items.stop, says, "", goal)

    def inside(self) -> Moment:
        way = self.onward[::-1]
        v, x, y = map(chip, (self.pair.v, *self.onward[:2]))
        says = (
            f"Why did every vertex after {x} know {v}? The hops run back along the search from {v}. "
            f"It reached {x} from {y}, so it had settled {y} earlier."
        )
        because = f"All that it settled before the landmark is in the ball, and lists {v}."
        distances = self.tables.trees.look_up(self.pair.v, way)
        row = distinct([*way, self.landmark])
        values = self.tables.trees.look_up(self.pair.v, row)
        line = Line(row, values, len(row) - 1, f"the packet’s way, backwards: each lists {v}")
        formula = [
            "the next hop y of x is settled before x: d(y, v) ≤ d(x, v)",
            f"d({y}, {v}) = {num(distances[-2])} ≤ {num(distances[-1])} = d({x}, {v})",
        ]
        shows = [self.ball, Walk(Role.ROUTE, self.onward, "The packet’s way")]
        letters = {"x": self.onward[0], "y": self.onward[1], "ℓ": self.landmark}
        diagram = LineUp([line], formula=formula, letters=letters)
        return Moment(says, shows, because, diagram=diagram, claim="stays-in-ball")

    def short_cut(self) -> Moment:
        turn, v, landmark = map(chip, (self.onward[0], self.pair.v, self.landmark))
        rest = self.tables.trees.climb(self.onward[0], self.landmark)
        ahead, onward = self.graph.length_of(rest), self.graph.length_of(self.onward)
        says = f"But it turned off at {turn}, and took a shortest path from there to {v}."
        because = f"Going on to {landmark} first is one way from {turn} to {v}, so it cannot be shorter."
        legs = [Leg(rest, num(ahead)), self._to_the_target()]
        total = coloured_sum((ahead, Role.ROUTE), (self.radius, Role.DETOUR))
        formula = [
            f"{term('d(x, v)', Role.EXACT)} ≤ {term('d(x, ℓ)', Role.ROUTE)} + {term('r', Role.DETOUR)}",
            f"{term(num(onward), Role.EXACT)}, against {total}",
        ]
        shows = [
            Walk(Role.EXACT, self.onward, "From the turn"),
            Walk(Role.DETOUR, rest + list(legs[1].walk[1:]), "Way through the landmark"),
        ]
        diagram = Straightened(
            self.onward,
            legs,
            whole=f"from the turn: {num(onward)}",
            formula=formula,
            letters={"x": self.onward[0], "ℓ": self.landmark},
        )
        return Moment(says, shows, because, diagram=diagram, claim="turning-off")

    def _by_the_landmark(self) -> tuple[float, list[str]]:
        there, d = float(self.tables.trees.look_up(self.landmark, self.pair.u)[0]), term("d", Role.EXACT)
        total = coloured_sum((there, Role.ROUTE), (self.radius, Role.DETOUR))
        caps = f"{term('(d + r)', Role.ROUTE)} + {term('r', Role.DETOUR)}"
        radius = f"{term(f'r = {num(self.radius)}', Role.DETOUR)} ≤ {d}"
        return there, [radius, f"by the landmark: {total} ≤ {caps} ≤ {multiple(3, self.pair.exact)}"]

    def worst_case(self) -> Moment:
        u, v, landmark = map(chip, (self.pair.u, self.pair.v, self.landmark))
        (there, formula), way = self._by_the_landmark(), self.tables.trees.climb(self.pair.u, self.landmark)
        says = (
            f"How far could it have gone? {u} has no entry for {v}, so the landmark {landmark} is no farther "
            f"from {v} than {u} is: r ≤ d."
        )
        because = f"The way to {landmark} is at most d + r, by way of {v}. From there to {v} is r more."
        legs = [Leg(way, f"{num(there)} ≤ d + r"), self._to_the_target()]
        whole = Walk(Role.DETOUR, way + list(legs[1].walk[1:]), "Way through the landmark")
        shows = [self.ball, self.pair.exact_walk, whole]
        return Moment(says, shows, because, diagram=self._drawn(legs, *formula), claim="by-the-landmark")

    def answer(self) -> Moment:
        pair, turn = self.pair, chip(self.onward[0])
        u, v, landmark = map(chip, (pair.u, pair.v, self.landmark))
        out, onward = self.graph.length_of(self.out), self.graph.length_of(self.onward)
        legs = [Leg(self.out, num(out)), Leg(self.onward, num(onward), Role.DETOUR)]
        shows = [self.ball, Marks(Role.LIT, self.landmark, "Landmark in the address")]
        if len(self.out) == 1:
            how = f"is the landmark of {v}" if self.rules[0] == AT_LANDMARK else f"has {v} in its table"
            says = f"{u} {how}, so the packet follows a shortest path: {num(pair.reported)}."
            diagram = self._drawn(
                [Leg(pair.route, num(onward))], f"{term(num(onward), Role.ROUTE)} = {term('d', Role.EXACT)}"
            )
            return Moment(
                says, shows, "Each hop leads to a vertex that knows the rest of the way.", diagram=diagram
            )
        how = f"turns off at {turn}, which knows the way to {v}: {summed(out, onward)}"
        why = "Once it turns off, it follows a shortest path."
        if self.onward[0] == self.landmark:
            how = f"gets there and goes on to {v}: {summed(out, onward)}"
        elif self.onward[0] == pair.v:
            how, why = f"meets {v} on the way, after {num(out)}", "It stops short."
        says = f"The packet heads for the landmark {landmark}, and {how}."
        because = (
            f"{why} So it goes no farther than by the landmark: d + "
            f"2r. And r = {num(self.radius)} ≤ d, since {u} has no entry for {v}: at most "
            f"{multiple(3, pair.exact)}."
        )
        travelled = f"travelled: {coloured_sum((out, Role.ROUTE), (onward, Role.DETOUR))}, which is no more"
        return Moment(says, shows, because, diagram=self._drawn(legs, *self._by_the_landmark()[1], travelled))
