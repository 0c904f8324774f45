"""Telling a Thorup–Zwick query: each miss and what it proves, the hit, and the sum."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from stretchlab.base.wording import num, plural, sub, summed
from stretchlab.engine.questions import click_one, yes_or_no
from stretchlab.engine.structure import TOLERANCE
from stretchlab.phases.balls.ball_questions import listed, told_apart
from stretchlab.phases.balls.ladder import FOR_ANY_K, Ladder, Turn
from stretchlab.phases.balls.pictures import line_up, multiple, times, two_labels
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.trace import Choice, Marks, Moment, Overlay, Pick, Recorder, Region, Role, Walk, chip
from stretchlab.trace.diagrams import LineUp
from stretchlab.trace.moment import CONCLUSION

if TYPE_CHECKING:
    from stretchlab.phases.balls.pivot_query import BunchOracle

MISSES_TOLD = 3
LANDMARKS_LISTED = 4


def tie_rule(ladder: Ladder, rival: int) -> Moment:
    """Why the last pivot is not its rival."""
    bunches, (level, near, _, pivot) = ladder.bunches, ladder.turns[-1]
    u, w, other = map(chip, (near, pivot, rival))
    own, low, high = int(bunches.level_of[pivot]), sub(level), sub(level + 1)
    says = (
        f"Why {w}? {other} in A{low} is just as near to {u}: {num(ladder.height(ladder.turns[-1]))}. "
        f"But that is not strictly nearer than A{high}, so {u} is outside the cluster of {other}."
    )
    because = (
        f"So {other} will not do, and a tie goes to the higher level: "
        f"{w} lies in the ball of {u} on level {own}."
    )
    shows = [Marks(Role.LIT, pivot, "Pivot"), Marks(Role.REJECTED, rival, "Just as near")]
    formula = [
        "if rᵢ(u) = rᵢ₊₁(u), then pᵢ(u) = pᵢ₊₁(u)",
        f"r{low}({u}) = r{high}({u}), so p{low}({u}) = {w}",
    ]
    rows = [
        row._replace(brace=f"by distance from {u}: {row.counted or 'none'} in its ball")
        for row in line_up(bunches, near, [level, own])
    ]
    diagram = LineUp(rows, formula=formula, letters={"u": near, "w": pivot})
    return Moment(says, shows, because, diagram=diagram, claim="own-pivot")


class QueryStory:
    """Uses the lines `look`, `pivot` and `answer`."""

    for_any_k = FOR_ANY_K
    extra_cells = 0
    """How many more than k a query may read."""
    claims: ClassVar[Mapping[str, str]] = {}
    """Other keys for the claims, where a proof groups them in its own way."""

    def __init__(self, oracle: BunchOracle, ladder: Ladder) -> None:
        self.oracle, self.ladder, self.bunches = oracle, ladder, oracle.bunches
        self.pair, self.turns, self.d = ladder.pair, ladder.turns, ladder.symbol

    def record(self, trace: Recorder) -> None:
        for turn, following in pairwise(self.turns):
            self.step(trace, "look", partial(self._miss, turn))
            self.step(trace, "pivot", partial(self._swap, following))
        self.conclude(trace)

    def conclude(self, trace: Recorder) -> None:
        self.step(trace, "look", self._hit)
        if (rival := self.ladder.rival()) is not None:
            self.step(trace, "answer", partial(tie_rule, self.ladder, rival))
        if len(self.turns) > 1:
            self.step(trace, "answer", self._labels)
            self.step(trace, "answer", self._triangle)
        self.step(trace, "answer", self._answer)

    def step(self, trace: Recorder, line: str, narrate: Callable[[], Moment]) -> None:
        def tagged() -> Moment:
            moment = narrate()
            return replace(moment, claim=self.claims.get(moment.claim, moment.claim))

        trace.step(line, tagged)

    def question(self, turn: Turn) -> str:
        return f"Does {chip(turn.far)} store {chip(turn.pivot)}?"

    def denial(self, turn: Turn) -> str:
        return "No: there is no such entry."

    def lack(self, turn: Turn) -> str:
        return f"{chip(turn.far)} does not store {chip(turn.pivot)}"

    def ball(self, vertex: int, level: int) -> Region:
        return self.bunches.ball(vertex, level, Role.BALL if vertex == self.pair.u else Role.OTHER_BALL)

    def missed_cells(self) -> list[tuple[int, int, Role]]:
        return [(turn.far, turn.pivot, Role.REJECTED) for turn in self.turns[:-1]]

    def _miss(self, turn: Turn) -> Moment:
        far, pivot, ball = chip(turn.far), chip(turn.pivot), self.ball(turn.far, turn.level)
        because = (
            f"That tells us something: {pivot} is outside the ball of {far}. So the ball’s radius "
            f"r{sub(turn.level + 1)}, out to the nearest {self.bunches.landmark_of(turn.level + 1)}, "
            f"is at most the distance to {pivot}."
        )
        shows = [ball, Marks(Role.REJECTED, turn.pivot, "Missed")]
        says, asks = f"{self.question(turn)} {self.denial(turn)}", self._ask_if_stored(turn, False)
        return Moment(
            says, shows, because, asks, turn.far, diagram=self.ladder.missed(turn, ball), claim="miss"
        )

    def _swap(self, turn: Turn) -> Moment:
        level, near, _, pivot = turn
        says = (
            f"Now the ends swap. The pivot of {chip(near)}, its nearest {self.bunches.landmark_of(level)}, "
            f"is {chip(pivot)}, {num(self.ladder.height(turn))} away."
        )
        ball, way = self.ball(near, level - 1), self.oracle.way_up(near, pivot)
        shows = [ball, Walk(Role.DETOUR, way, "Way to the pivot"), Marks(Role.LIT, pivot, "Pivot")]
        diagram, asks = self.ladder.climbed(turn, ball), self._ask_for_pivot(turn)
        return Moment(says, shows, self.ladder.why_near(turn), asks, near, pivot, diagram, claim=turn.claim)

    def _hit(self) -> Moment:
        last = self.turns[-1]
        level, near, far, pivot = last
        on_top = 0 < level == len(self.bunches.levels) - 1
        why = ": no level above ends its ball, so it stores every top landmark within reach" * on_top
        cells, most = self._cells(), "k" + f" + {self.extra_cells}" * bool(self.extra_cells)
        because = (
            f"Of the table of all distances only the lit cells are stored. The query has tried "
            f"{plural(len(self.turns), 'cell')} to find one, and never needs more than {most} = "
            f"{len(self.bunches.levels) + self.extra_cells}."
        )
        table = self.oracle.stored_cells([far, near, *(cell[1] for cell in cells[::-1])], cells)
        table = replace(table, letters=last.letters)
        asks = None if on_top else self._ask_if_stored(last, True)
        says, claim = f"{self.question(last)} Yes{why}.", "top-hit" if on_top else ""
        return Moment(says, self._shows(), because, asks, far, pivot, table, claim=claim)

    def _labels(self) -> Moment:
        _, near, _, pivot = self.turns[-1]
        ends = self.pair.u, self.pair.v
        labels = {end: {row.vertex: row.distance for row in self.oracle.entries(end)} for end in ends}
        says = (
            f"{chip(near)} stores {chip(pivot)} too, as its own pivot. So the query reads only the rows of "
            f"{chip(ends[0])} and {chip(ends[1])}, and adds two cells of one column: {self._legs()}."
        )
        first, second = labels.values()
        sums = {hub: first[hub] + second[hub] for hub in first.keys() & second.keys()}
        best = min(sorted(sums), key=sums.__getitem__, default=pivot)
        better = "Another column might give less"
        if sums.get(best, np.inf) * (1 + TOLERANCE) < self.pair.reported:
            better = f"The column of {chip(best)} would give {num(sums[best])}"
        because = (
            f"{better}, but finding the best column means reading a whole row. "
            "The framed cells take at most k tries, and are enough for the promise."
        )
        marked = [*self._cells(), (near, pivot, Role.LIT)]
        table = replace(
            two_labels(labels, "What the two ends store.", marked), letters=self.turns[-1].letters
        )
        return Moment(says, self._shows(), because, table=near, row=pivot, diagram=table)

    def _triangle(self) -> Moment:
        level, near, far, pivot = self.turns[-1]
        says = (
            f"How far can {chip(pivot)} be from {chip(far)}? One way is back to {chip(near)}, at most "
            f"{times(level, self.d)}, and then along the path, {self.d}."
        )
        because = (
            f"The stored {num(self.oracle.look_up(pivot, far)[0])} is the length of a shortest way, so it is "
            f"at most {times(level + 1, self.d)}."
        )
        way = Walk(Role.DETOUR, self.oracle.way_up(near, pivot), "Way to the pivot")
        shows = [*self._shows(), way, self.pair.exact_walk]
        return Moment(says, shows, because, None, far, pivot, self.ladder.crossed(False), claim="far-leg")

    def _answer(self) -> Moment:
        *misses, last = self.turns
        level, near, far, pivot = last
        if misses:
            says = f"{self._way_to_the_hit(misses, last)}: {self._legs()}."
            cause = "The miss puts" if level == 1 else f"Each miss adds at most {self.d}, which puts"
            because = (
                f"{cause} {chip(pivot)} within {times(level, self.d)} of {chip(near)}. So it is within "
                f"{level + 1}{self.d} of {chip(far)}, and the route is at most "
                f"{multiple(2 * level + 1, self.pair.exact, self.d)}. {self.for_any_k.format(d=self.d)}"
            )
        else:
            which = " itself" if pivot == near else f", which is at distance 0 from {chip(near)}"
            says = (
                f"{chip(far)} stores {chip(pivot)}{which}, so one look-up answers: {num(self.pair.reported)}."
            )
            because = "A stored distance is that of a shortest path, with no detour."
        return Moment(
            says, self._shows(), because, None, far, pivot, self.ladder.crossed(True), claim=CONCLUSION
        )

    def _legs(self) -> str:
        last = self.turns[-1]
        return summed(self.ladder.height(last), self.oracle.look_up(last.pivot, last.far)[0])

    def _cells(self) -> list[tuple[int, int, Role]]:
        return [*self.missed_cells(), (self.turns[-1].far, self.turns[-1].pivot, Role.LIT)]

    def _balls(self) -> list[Region]:
        """The ball that missed last, and the one that hit."""
        level, near, far, _ = self.turns[-1]
        missed = [self.ball(near, level - 1)] if level else []
        return missed + ([self.ball(far, level)] if level < len(self.bunches.levels) - 1 else [])

    def _shows(self) -> list[Overlay]:
        _, near, far, pivot = self.turns[-1]
        tried = [miss.pivot for miss in self.turns[:-1] if miss.pivot not in (near, far, pivot)]
        return [
            *self._balls(),
            Marks(Role.LIT, [] if pivot in (near, far) else pivot, "Pivot"),
            Marks(Role.REJECTED, tried, "Pivot that missed"),
        ]

    def _way_to_the_hit(self, misses: list[Turn], hit: Turn) -> str:
        near, pivot = chip(hit.near), chip(hit.pivot)
        if len(self.bunches.levels) == 2:
            through = f"{pivot}, the landmark nearest to {near}"
            return f"{self.lack(misses[0])}, so the oracle goes through {through}"
        failures = " ".join(f"Level {miss.level}: {self.lack(miss)}." for miss in misses)
        if len(misses) > MISSES_TOLD:
            failures = f"The look-ups fail on levels 0 to {hit.level - 1}."
        return f"{failures} On level {hit.level}, {chip(hit.far)} stores {pivot}, the pivot of {near}"

    def _ask_if_stored(self, turn: Turn, stored: bool) -> Choice | None:
        prompt, radius = self.question(turn), self.bunches.pivots.radius[turn.level + 1, turn.far]
        if self.bunches.graph.weighted and np.isfinite(radius):  # The map may have no room for the weights.
            apart = self.ladder.across(turn)[0]
            if not told_apart(apart, radius) or stored != (apart < radius):
                return None
            prompt += (
                f" They are {num(apart)} apart, and {chip(turn.far)} is {num(radius)} "
                f"from its nearest {self.bunches.landmark_of(turn.level + 1)}."
            )
        return yes_or_no(prompt, stored, [Marks(Role.LIT, turn.pivot, "Looked up")])

    def _ask_for_pivot(self, turn: Turn) -> Pick | None:
        search = dijkstra(self.bunches.adjacency, turn.near)
        members = search.order[self.bunches.level_of[search.order] >= turn.level]
        if len(members) == 1:  # There is nothing to choose.
            return None
        distances = search.distance[members]
        nearest = [turn.pivot, *members[distances <= self.ladder.height(turn) * (1 + TOLERANCE)]]
        prompt = f"Which {self.bunches.landmark_of(turn.level)} does the query try next?"
        if self.bunches.graph.weighted:
            shown = np.union1d(members[:LANDMARKS_LISTED], turn.pivot)
            prompt += f" Those nearest to {chip(turn.near)} are {listed(shown, search.distance)}."
        return click_one(prompt, nearest)
