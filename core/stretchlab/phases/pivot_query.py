"""The Thorup–Zwick query: climb the levels, swapping ends, until one end stores the other's pivot."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar, NamedTuple

import numpy as np

from stretchlab.arrays import Floats, Ints, as_ids
from stretchlab.kernels.clusters import climb_levels
from stretchlab.phases.bunches import Bunches
from stretchlab.phases.questions import click_one, yes_or_no
from stretchlab.structure import Entry, Pair, Promise, Structure
from stretchlab.trace import Choice, Listing, Marks, Moment, Overlay, Recorder, Region, Role, Walk, chip
from stretchlab.wording import num, sub

PIVOT_QUERY_CODE = Listing(
    "Query",
    """
    w ← u;  i ← 0
    while w ∉ B(v):                 @look
      i ← i + 1;  swap u and v
      w ← pᵢ(u)                     @pivot
    return d(w, u) + d(w, v)        @answer
    """,
)


class Turn(NamedTuple):
    """One round of the query: does `far` store the pivot of `near`?"""

    level: int
    near: int
    far: int
    pivot: int


@dataclass(eq=False)
class BunchOracle(Structure):
    bunches: Bunches
    stored_at: Ints
    promise: Promise
    symbol: ClassVar[str] = "d"
    """What sentences call the distance that the bunches measure."""

    @property
    def size(self) -> int:
        return self.bunches.store.size

    def climb(self, us: Ints, vs: Ints) -> tuple[Floats, Ints]:
        """Each pair's answer, and the level on which its query ended."""
        answers, levels = np.empty(len(us)), np.empty(len(us), np.int32)
        pivots = self.bunches.pivots
        climb_levels(self.bunches.store.table, pivots.pivot, pivots.radius, us, vs, answers, levels)
        return answers, levels

    def distances(self, us: Ints, vs: Ints) -> Floats:
        return self.climb(us, vs)[0]

    def turns(self, u: int, v: int) -> list[Turn]:
        last = int(self.climb(as_ids(u), as_ids(v))[1][0])
        ends = [(v, u) if level % 2 else (u, v) for level in range(last + 1)]
        pivot = self.bunches.pivots.pivot
        return [Turn(level, near, far, int(pivot[level, near])) for level, (near, far) in enumerate(ends)]

    def look_up(self, centres: Any, vertices: Any) -> Floats:
        return self.bunches.store.look_up(centres, vertices)

    def meeting_point(self, u: int, v: int) -> int:
        return self.turns(u, v)[-1].pivot

    def route(self, u: int, v: int) -> list[int]:
        pivot = self.meeting_point(u, v)
        return self.way_up(u, pivot) + self.way_up(v, pivot)[-2::-1]

    def entries(self, vertex: int) -> list[Entry]:
        return self.bunches.entries(vertex, self.stored_at)

    def explain(self, pair: Pair, trace: Recorder) -> None:
        turns = self.turns(pair.u, pair.v)
        for turn, following in pairwise(turns):
            self.show_miss(pair, turn, following, trace)
        self.conclude(pair, turns, trace)

    def conclude(self, pair: Pair, turns: list[Turn], trace: Recorder) -> None:
        trace.step("answer", lambda: self.answer(pair, turns))

    def question(self, turn: Turn) -> str:
        return f"Does {chip(turn.far)} store {chip(turn.pivot)}?"

    def lack(self, turn: Turn) -> str:
        return f"{chip(turn.far)} does not store {chip(turn.pivot)}"

    def ball(self, pair: Pair, vertex: int, level: int) -> Region:
        return self.bunches.ball(vertex, level, Role.BALL if vertex == pair.u else Role.OTHER_BALL)

    def show_miss(self, pair: Pair, turn: Turn, following: Turn, trace: Recorder) -> None:
        """A look-up that fails, on the line `look`, and the next pivot, on the line `pivot`."""
        far, level = chip(turn.far), following.level
        radius = num(self.bunches.pivots.radius[level, turn.far])
        above = "landmark" if len(self.bunches.levels) == 2 else f"landmark of A{sub(level)}"

        def miss() -> Moment:
            says = f"{self.question(turn)} No: there is no such entry."
            because = f"So {chip(turn.pivot)} lies outside the ball of {far}, at least {radius} away."
            shows = [self.ball(pair, turn.far, turn.level), Marks(Role.REJECTED, turn.pivot, "Not stored")]
            return Moment(says, shows, because, self._ask_if_stored(turn, False), table=turn.far)

        def swap() -> Moment:
            says = f"The ends swap. The {above} nearest to {far} is {chip(following.pivot)}, {radius} away."
            because = (
                f"Each swap moves the pivot at most {self.symbol} = {num(pair.exact)} farther out: "
                f"{radius} ≤ {level} × {num(pair.exact)}."
            )
            way = Walk(Role.DETOUR, self.way_up(turn.far, following.pivot), "Way to the pivot")
            shows = [self.ball(pair, turn.far, turn.level), way, Marks(Role.LIT, following.pivot, "Pivot")]
            nearest = self._nearest(turn.far, level) | {following.pivot}
            asks = click_one(f"Which {above} does the query try next?", sorted(nearest))
            return Moment(says, shows, because, asks, turn.far, following.pivot)

        trace.step("look", miss)
        trace.step("pivot", swap)

    def way_up(self, vertex: int, pivot: int) -> list[int]:
        return self.bunches.store.climb(vertex, pivot)

    def answer(self, pair: Pair, turns: list[Turn]) -> Moment:
        last = turns[-1]
        level, near, far, pivot = last
        first_leg = self.bunches.pivots.radius[level, near]
        second_leg = self.look_up(pivot, far)[0]
        shows: list[Overlay] = [Marks(Role.LIT, pivot, "Pivot")] if pivot not in (near, far) else []
        if level < len(self.bunches.levels) - 1:
            shows.append(self.ball(pair, far, level))
        if level == 0:
            says = f"{chip(far)} stores {chip(pivot)} itself, so one look-up answers: {num(pair.reported)}."
            because = "A stored distance is exact."
        else:
            shows.append(self.ball(pair, near, level - 1))
            says = (
                f"{self.lack(turns[-2])}, so the oracle goes through "
                f"{chip(pivot)}, the landmark nearest to {chip(near)}: "
                f"{num(first_leg)} + {num(second_leg)} = {num(pair.reported)}."
            )
            d, times = self.symbol, f"{level if level > 1 else ''}{self.symbol}"
            because = (
                f"With {d} = {num(pair.exact)}, a miss means the landmark is near: "
                f"{num(first_leg)} ≤ {times}. Then {num(second_leg)} ≤ {times} + {d}, and the sum is "
                f"at most {2 * level + 1}{d} = {num((2 * level + 1) * pair.exact)}."
            )
        return Moment(says, shows, because, self._ask_if_stored(last, True), far, pivot)

    def _nearest(self, vertex: int, level: int) -> set[int]:
        members = self.bunches.levels[level]
        tied = self.look_up(members, vertex) == self.bunches.pivots.radius[level, vertex]
        return set(members[tied].tolist())

    def _ask_if_stored(self, turn: Turn, stored: bool) -> Choice:
        return yes_or_no(self.question(turn), stored, [Marks(Role.LIT, turn.pivot, "Looked up")])
