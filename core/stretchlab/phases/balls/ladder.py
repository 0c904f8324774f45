"""A Thorup–Zwick query with its path laid straight: each miss puts the next pivot at most d higher."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from stretchlab.base.wording import num, sub
from stretchlab.engine.structure import Pair
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.pictures import coloured_sum, distinct, multiple, times
from stretchlab.search.shortest_paths import shortest_path
from stretchlab.trace import Region, Role, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

RUNGS_SHOWN = 6
FOR_ANY_K = "For any k, level k − 1 cannot miss, which gives (2k − 1){d}."


class Turn(NamedTuple):
    """One round of the query: does `far` store the pivot of `near`?"""

    level: int
    near: int
    far: int
    pivot: int

    @property
    def letters(self) -> dict[str, int]:
        """As in the pseudocode, where the ends swap their names."""
        return {"u": self.near, "v": self.far, "w": self.pivot}

    @property
    def claim(self) -> str:
        """What bounds the pivot's distance, on a turn after the first."""
        return "first-rung" if self.level == 1 else "ladder"


@dataclass(frozen=True)
class Ladder:
    bunches: Bunches
    pair: Pair
    turns: Sequence[Turn]
    way_up: Callable[[int, int], list[int]]
    """The stored way from a vertex to a centre."""
    symbol: str = "d"
    missing: Any = ()
    """The edges of the path that a spanner lacks."""

    def height(self, turn: Turn) -> float:
        return float(self.bunches.pivots.radius[turn.level, turn.near])

    def across(self, turn: Turn) -> tuple[float, list[int]]:
        """From the pivot to the far end, whether or not that is stored."""
        return shortest_path(self.bunches.adjacency, turn.pivot, turn.far)

    def rival(self) -> int | None:
        """A landmark as near as the last pivot, which a tie has passed over and its end does not store."""
        level, near, _, pivot = self.turns[-1]
        if not 0 < level < len(self.bunches.levels) - 1:
            return None
        if math.isinf(self.bunches.store.look_up(pivot, near)[0]):  # Baswana–Sen’s top level has no balls.
            return None
        pivots = self.bunches.pivots
        found = int(pivots.searches[level - 1].origin[near])
        tied = pivots.radius[level, near] == pivots.radius[level + 1, near]
        return found if tied and self.bunches.level_of[found] == level else None

    def why_near(self, turn: Turn) -> str:
        """Why the pivot of a turn after the first is near."""
        height, d = num(self.height(turn)), self.symbol
        if turn.level == 1:
            return (
                f"The miss means that the landmark is no farther from {chip(turn.near)} than "
                f"{chip(turn.far)} is: {height} ≤ {d} = {num(self.pair.exact)}."
            )
        before = times(turn.level - 1, d)
        return (
            f"The pivot that missed is within {before} of {chip(turn.far)}, so within {before} + {d} of "
            f"{chip(turn.near)}. This one is no farther: {height} ≤ {turn.level}{d}. "
            f"Each miss adds at most {d}."
        )

    def missed(self, turn: Turn, *areas: Region) -> Straightened:
        """The pivot is outside the far end's ball, so the ball's radius is no more than their distance.

        Only the lowest ball is drawn: a higher one would seem to cover the rungs that stand outside it.
        """
        d, far, role = self.symbol, chip(turn.far), Role.REFUSED if turn.level else Role.EXACT
        radius = num(self.bunches.pivots.radius[turn.level + 1, turn.far])
        formula = [
            f"a miss: {term('rᵢ₊₁(v)', Role.DETOUR)} ≤ {term(f'{d}(v, w)', role)}",
            f"r{sub(turn.level + 1)}({far}) = {term(radius, Role.DETOUR)} ≤ "
            f"{term(num(self.across(turn)[0]), role)} = {d}({far}, {chip(turn.pivot)})",
        ]
        return self._drawn(turn, self._refused(turn), areas * (turn.level == 0), formula)

    def climbed(self, turn: Turn, *areas: Region) -> Straightened:
        """The next pivot stands on the rim of that ball."""
        d, before = self.symbol, self.turns[turn.level - 1]
        height = f"r{sub(turn.level)}({chip(turn.near)}) = {term(num(self.height(turn)), Role.DETOUR)}"
        formula = [
            f"{term('r₁(u)', Role.DETOUR)} ≤ {term(d, Role.EXACT)}, for the new u",
            f"{height} ≤ {term(f'{d} = {num(self.pair.exact)}', Role.EXACT)}",
        ]
        if before.level:
            letters, numbers = self._triangle(before, Role.REFUSED, "old w, u")
            formula = [f"{term('rᵢ₊₁(u)', Role.DETOUR)} ≤ {letters}", f"{height} ≤ {numbers}"]
        drawn = self._drawn(turn, self._refused(before), areas * (turn.level == 1), formula)
        return replace(drawn, letters={**turn.letters, **({"old w": before.pivot} if before.level else {})})

    def crossed(self, added: bool) -> Straightened:
        """The way through the last pivot: first the bound on its second leg, and then the sum of both."""
        last, d = self.turns[-1], self.symbol
        level, near, far, pivot = last
        out, back = self.height(last), self.across(last)[0]
        onward = self.way_up(far, pivot)[::-1]
        if not level:
            walk = self.way_up(near, pivot) + onward[1:]
            leg = Leg(walk if near == self.pair.u else walk[::-1], num(back))
            return self._drawn(last, [leg], (), [f"{term(num(back), Role.ROUTE)} = {term(d, Role.EXACT)}"])
        up, down = times(level, d), times(level + 1, d)
        legs = [
            Leg(self.way_up(near, pivot), f"{num(out)} ≤ {up}", Role.DETOUR),
            Leg(onward, f"{num(back)} ≤ {down}"),
        ]
        if near != self.pair.u:
            legs = [leg._replace(walk=leg.walk[::-1]) for leg in reversed(legs)]
        letters, numbers = self._triangle(last, Role.ROUTE)
        if added:
            letters = (
                f"{term(f'{d}(u, w)', Role.DETOUR)} + {term(f'{d}(w, v)', Role.ROUTE)} ≤ "
                f"{term(f'i·{d}', Role.DETOUR)} + {term(f'(i + 1)·{d}', Role.ROUTE)}"
            )
            numbers = (
                f"{coloured_sum((out, Role.DETOUR), (back, Role.ROUTE))} ≤ {term(up, Role.DETOUR)} + "
                f"{term(down, Role.ROUTE)} = {multiple(2 * level + 1, self.pair.exact, d)}"
            )
        return self._drawn(last, legs, (), [letters, f"i = {level}: {numbers}"], summing=True)

    def _triangle(self, turn: Turn, role: Role, ends: str = "w, v") -> tuple[str, str]:
        """In letters and in numbers: down the rung and along the path leads from the pivot to the far end."""
        d, along = self.symbol, term(self.symbol, Role.EXACT)
        return (
            f"{term(f'{d}({ends})', role)} ≤ {term(f'i·{d}', Role.DETOUR)} + {along}",
            f"{term(num(self.across(turn)[0]), role)} ≤ {term(times(turn.level, d), Role.DETOUR)} + {along} "
            f"= {multiple(turn.level + 1, self.pair.exact, d)}",
        )

    def _refused(self, turn: Turn) -> list[Leg]:
        length, walk = self.across(turn)
        return [Leg(walk, f"{num(length)}: a miss", Role.REFUSED, braced=False)] if turn.level else []

    def _drawn(
        self, last: Turn, legs: list[Leg], areas: Sequence[Region], formula: list[str], summing: bool = False
    ) -> Straightened:
        """With the pivots up to that turn, and a line up to each that `legs` does not reach already."""
        # On the way up two rungs are enough for the induction, and a third would crowd the first at its end.
        climbed = self.turns[1 : last.level + 1][-(RUNGS_SHOWN if summing else 2) :]
        lines = [
            Leg(
                self.way_up(turn.near, turn.pivot),
                f"{num(self.height(turn))} ≤ {times(turn.level, self.symbol)}",
                Role.DETOUR,
                braced=False,
            )
            for turn in climbed
            if not summing or not any(turn.pivot in leg.walk for leg in legs)
        ]
        rungs = [pivot for pivot in distinct([turn.pivot for turn in climbed]) if pivot not in self.pair.path]
        whole = f"{self.symbol} = {num(self.pair.exact)}"
        walked = [leg for leg in (*lines, *legs) if len(leg.walk) > 1]
        return Straightened(
            self.pair.path,
            walked,
            areas,
            self.missing,
            rungs,
            whole=whole,
            formula=formula,
            letters=last.letters,
            caption="Shortest path" if self.symbol == "d" else "Shortest in the spanner",
        )
