"""The query of hub labels: two labels meet, and the best hub that they share lies on a shortest path."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints, as_ids
from stretchlab.base.wording import num, plural, summed
from stretchlab.engine.questions import click_one
from stretchlab.engine.structure import TOLERANCE, Entry, Pair, Promise, Structure
from stretchlab.oracles.hub_labels.labels import HubLabels
from stretchlab.oracles.hub_labels.story import PrunedSearch
from stretchlab.phases.balls.pictures import coloured_sum, two_labels
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.trace import Badges, Listing, Marks, Moment, Recorder, Region, Role, chip, chips, term
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened, Table

MERGE_CODE = Listing(
    "Query",
    """
    for each hub h in both labels:            @shared
      sum ← d(u, h) + d(h, v)                 @sum
    return the least sum                      @answer
    """,
)
EXACT = Promise()


@dataclass(eq=False)
class HubOracle(Structure):
    labels: HubLabels
    searched_at: Ints
    """By rank."""
    promise: Promise = EXACT

    @property
    def size(self) -> int:
        return int(self.labels.added.sum())

    def distances(self, us: Ints, vs: Ints) -> Floats:
        return self.labels.best_hubs(us, vs)[0]

    def best_hub(self, u: int, v: int) -> int:
        return int(self.labels.order[self.labels.best_hubs(as_ids(u), as_ids(v))[1][0]])

    def route(self, u: int, v: int) -> list[int]:
        hub = self.best_hub(u, v)
        return self.labels.climb(u, hub) + self.labels.climb(v, hub)[-2::-1]

    def entries(self, vertex: int) -> list[Entry]:
        rows = self.labels.label(vertex).items()
        return [
            Entry(hub, "hub", distance, int(self.searched_at[self.labels.rank[hub]]))
            for hub, distance in rows
        ]

    def explain(self, pair: Pair, trace: Recorder) -> None:
        meeting = _LabelMeeting(self.labels, pair, self.best_hub(pair.u, pair.v))
        trace.step("shared", meeting.shared)
        trace.step("sum", meeting.least)
        trace.step("answer", meeting.first_between)
        trace.step("answer", meeting.not_pruned)
        trace.step("answer", meeting.answer)


class _LabelMeeting:
    def __init__(self, labels: HubLabels, pair: Pair, hub: int) -> None:
        self.labels, self.pair, self.hub, self.sums = labels, pair, hub, labels.sums(pair.u, pair.v)
        self.rows = {end: labels.label(end) for end in (pair.u, pair.v)}
        self.lengths = self.rows[pair.u][hub], self.rows[pair.v][hub]
        turn = pair.route.index(hub)
        self.ways = pair.route[: turn + 1], pair.route[turn:]
        self.both = Marks(Role.CENTRE, list(self.sums), "Hub of both labels")

    def _table(self, marked: list[tuple[int, int, Role]]) -> Table:
        return two_labels(
            self.rows, "The labels of the two ends.", marked, lambda hub: int(self.labels.rank[hub])
        )

    def shared(self) -> Moment:
        (u, mine), (v, theirs) = self.rows.items()
        says = (
            f"The label of {chip(u)} lists {plural(len(mine), 'hub')}, and that "
            f"of {chip(v)} {num(len(theirs))}. "
            f"They share {num(len(self.sums))}: {chips(list(self.sums), 4)}."
        )
        because = "Both lists are in the order of the hubs, so one pass down the two finds what they share."
        shows = [self.both, Marks(Role.HEAVY, sorted(mine.keys() ^ theirs.keys()), "Hub of one label")]
        return Moment(says, shows, because, table=u, diagram=self._table([]))

    def least(self) -> Moment:
        says = (
            "Each shared hub gives the length of a real walk. The least is through "
            f"{chip(self.hub)}: {summed(*self.lengths)}."
        )
        because = "No walk is shorter than d, so the answer is never too small."
        ties = [hub for hub, total in self.sums.items() if total <= self.pair.reported * (1 + TOLERANCE)]
        prompt = "Click a hub of both labels that gives the least sum."
        asks = click_one(prompt, ties, [self.both, self.pair.exact_walk])
        shows = [self.both, Badges(list(self.sums), list(self.sums.values()), "Way through it")]
        table = self._table([(end, self.hub, Role.LIT) for end in self.rows])
        table = replace(table, formula=[f"through {chip(self.hub)}: {summed(*self.lengths)}"])
        return Moment(says, shows, because, asks, self.pair.v, self.hub, table, claim="real-walks")

    @cached_property
    def between(self) -> Ints:
        """The vertices on shortest ways from u to v, in the order of their turns."""
        out, back = (dijkstra(self.labels.graph.adjacency, end).distance for end in self.rows)
        order = self.labels.order
        return order[(out + back)[order] <= self.pair.exact * (1 + TOLERANCE)]

    def first_between(self) -> Moment:
        between, name = self.between, chip(self.between[0])
        says = (
            f"Why is that exact? {plural(len(between), 'vertex')} lie on shortest ways between the two ends. "
            f"Of those, {name} had the first turn as a hub."
        )
        because = (
            f"A shortest way from {name} to an end is part of such a way. So it has no hub before {name}."
        )
        turns = self.labels.rank[between] + 1
        line = Line(between, turns, 1, "first", "turn", Role.SEARCH)
        shows = [
            Region(Role.SEARCH, between, "Between the ends"),
            Marks(Role.CENTRE, between[0], "h, the first"),
            Badges(between, turns, "Its turn"),
        ]
        diagram = LineUp(
            [line],
            formula=["x is between them if d(u, x) + d(x, v) = d(u, v)"],
            letters={"h": int(between[0]), "u": self.pair.u, "v": self.pair.v},
        )
        return Moment(says, shows, because, diagram=diagram, claim="no-earlier-hub")

    def not_pruned(self) -> Moment:
        name, (out, back) = chip(self.hub), self.lengths
        says = (
            f"So the search from h = {name} was not pruned on its way to either end. "
            f"Both list it, at its true distance: {num(out)} and {num(back)}."
        )
        because = (
            "To prune it at x, an earlier hub g needs d(h, g) + d(g, x) ≤ d(h, x). "
            "That would put g on a shortest way between the ends."
        )
        ways = self.ways[0][::-1], self.ways[1]
        legs = [
            Leg(way, f"its search: {num(length)}", role)
            for way, length, role in zip(ways, self.lengths, (Role.DETOUR, Role.ROUTE), strict=True)
            if len(way) > 1
        ]
        search = PrunedSearch(self.labels, int(self.labels.rank[self.hub]))
        diagram = Straightened(
            self._path, legs, formula=["each vertex on these ways lists h"], letters={"h": self.hub}
        )
        diagram = self._with_rival(diagram, search)
        return Moment(says, search.overlays(), because, diagram=diagram, claim="not-pruned")

    def _with_rival(self, diagram: Straightened, search: PrunedSearch) -> Straightened:
        """The test at one vertex x of the search's ways: the best earlier hub g, whose way is too long."""
        tests = [(x, *search.earlier_way(x)) for x in self._path if x != self.hub]
        tests = [(x, g, length) for x, g, length in tests if g != NONE and np.isfinite(search.distance[x])]
        if not tests:
            return diagram
        # The nearest x gives the smallest picture. An end has a letter already.
        x, g, length = min(tests, key=lambda test: (test[0] in self.rows, test[2]))
        first, second = map(num, self.labels.look_up(g, [self.hub, x]))
        if num(length) == num(search.distance[x]):
            return diagram
        legs = [
            Leg(self.labels.climb(self.hub, g), first, Role.REFUSED, braced=False),
            Leg(self.labels.climb(x, g)[::-1], second, Role.REFUSED, braced=False),
        ]
        formula = [
            "even for the best earlier hub g: d(h, g) + d(g, x) > d(h, x)",
            f"{first} + {second} > {num(search.distance[x])}, so it goes on from x",
        ]
        letters = {"h": self.hub, "x": x, "g": g}
        return replace(diagram, legs=[*diagram.legs, *legs], formula=formula, letters=letters)

    @property
    def _path(self) -> list[int]:
        """Over edges of weight 0 the route may double back, and then it cannot be laid straight."""
        route = self.pair.route
        return route if len(set(route)) == len(route) else self.pair.path

    def answer(self) -> Moment:
        pair, name, (out, back) = self.pair, chip(self.hub), self.lengths
        says = (
            f"The labels of {chip(pair.u)} and {chip(pair.v)} meet at {name}: "
            f"{summed(out, back)}, which is exact. "
            "Of all vertices on shortest ways between them, it had the first turn."
        )
        because = (
            "To prune its search on the way to either end, an earlier hub "
            "would have to lie on such a way too. "
            f"None does, so both labels list {name}."
        )
        legs = [
            Leg(self.ways[0], f"{num(out)}, in one label", Role.DETOUR),
            Leg(self.ways[1], f"{num(back)}, in the other"),
        ]
        formula = [
            "d(u, h) + d(h, v) = d",
            f"{coloured_sum((out, Role.DETOUR), (back, Role.ROUTE))} = {term('d', Role.EXACT)}",
        ]
        shows = [Marks(Role.CENTRE, self.hub, "Best hub")]
        return Moment(
            says,
            shows,
            because,
            None,
            pair.v,
            self.hub,
            Straightened(self._path, legs, formula=formula, letters={"h": self.hub}),
        )
