"""The distances stored on one level of degree, and the tries that a query makes with them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, Ints, as_ids
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.structure import Pair
from stretchlab.phases.covers.degrees import DegreeLevel
from stretchlab.phases.covers.domination import Cover
from stretchlab.phases.covers.level_arguments import CoveredLevels
from stretchlab.phases.searches import argue_row
from stretchlab.stores.distance_table import DistanceTable
from stretchlab.trace import Focus, Marks, Moment, Recorder, Role, Walk, chip, chips, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened, Table

MOST_LEVELS_NAMED = 8


class LevelTable(NamedTuple):
    level: DegreeLevel
    table: DistanceTable
    stored_at: Ints

    @property
    def marks(self) -> Marks:
        """Its own landmarks, which take the place of all others in a step."""
        return Marks(Role.DOMINATOR, self.table.sources, f"Landmark of level {self.level.index}")


def account_for_levels(
    stored: Sequence[LevelTable],
    covers: Sequence[Cover],
    trace: Recorder,
    why_few: Callable[[CoveredLevels, Focus], list[Moment]] = CoveredLevels.why_few,
) -> None:
    """One line of the bill for the landmarks of all levels, and the argument about their time."""
    n = trace.graph.n
    pairs = [(each.level, cover) for each, cover in zip(stored, covers, strict=True)]
    levels = CoveredLevels(pairs, "landmark", Role.DOMINATOR)

    def argue(focus: Focus) -> list[Moment]:
        own = stored[levels.place_of(focus)]
        row = argue_row(trace.graph, own.table, focus, "landmark", f"n = {num(n)} on one level")
        says = f"Take level {own.level.index}. {row.says}"
        row = replace(row, says=says, shows=[own.marks, *row.shows], claim="landmark-rows")
        return [row, *why_few(levels, focus)]

    counts = np.concatenate([as_ids([]), *(each.table.reached for each in stored)])
    steps = np.concatenate([as_ids([]), *(each.stored_at for each in stored)])
    reason = f"n = {num(n)} for each of {plural(levels.members, 'landmark')}"
    trace.charge(
        partial(trace.entry_line, "Landmarks of the levels", counts, steps, n * levels.members, reason, argue)
    )
    if stored:
        trace.argue_time(lambda focus: [_work_by_kind(stored, covers), *levels.why_quick(focus)])


def _work_by_kind(stored: Sequence[LevelTable], covers: Sequence[Cover]) -> Moment:
    arcs = 2 * stored[0].level.graph.m
    kinds = (
        ("Picking out the edges", arcs * len(stored), f"2m = {num(arcs)} on each level"),
        ("Choosing the landmarks", sum(cover.scanned for cover in covers), "the greedy rule"),
        (
            "Finding the nearest",
            sum(each.table.nearest.scanned for each in stored),
            "one search on each level",
        ),
        ("Searches from landmarks", sum(each.table.scanned for each in stored), "the next steps bound these"),
    )
    total = num(sum(count for _, count, _ in kinds))
    diagram = Piles([Pile(name, count, math.inf, note) for name, count, note in kinds], ("All levels", total))
    says = f"The levels’ part of the first chart comes to {total}. Here it is again, by kind of work."
    because = (
        "The first three take O(n²) on a level, on any graph. Only the landmarks’ searches might take more."
    )
    return Moment(says, (), because, diagram=diagram)


class Attempt(NamedTuple):
    """From the end `near` to its nearest landmark on one level, and on to the end `far`."""

    stored: LevelTable
    near: int
    far: int

    @property
    def landmark(self) -> int:
        return int(self.stored.table.nearest.origin[self.near])

    @property
    def radius(self) -> float:
        return float(self.stored.table.nearest.distance[self.near])

    @property
    def length(self) -> float:
        """∞ if the landmark does not reach both ends. A query's steps ask often, so it reads one cell."""
        table = self.stored.table
        onward = NONE if self.landmark == NONE else table.hops[table.row_of[self.landmark], self.far]
        return np.inf if onward == NONE else self.radius + float(onward)

    @property
    def sum(self) -> str:
        return f"{num(self.radius)} + {num(self.length - self.radius)} = {num(self.length)}"

    def walk(self, pair: Pair) -> Walk:
        through = self.stored.table.walk_through(self.landmark, pair.u, pair.v)
        return Walk(Role.DETOUR, through, f"Way through {chip(self.landmark)}")

    def diagram(self, pair: Pair, caps: tuple[str, str] = ("", "")) -> Straightened:
        """The way out to the landmark and the way on, each with its length and perhaps its cap."""
        search = self.stored.table.search(self.landmark)
        ways = search.path_to(self.near)[::-1], search.path_to(self.far)
        legs = [
            Leg(way if self.near == pair.u else way[::-1], f"{len(way) - 1}{cap}", role)
            for way, cap, role in zip(ways, caps, (Role.DETOUR, Role.ROUTE), strict=True)
            if len(way) > 1
        ]
        near, landmark, far = map(chip, (self.near, self.landmark, self.far))
        d = f"d{sub(self.stored.level.index)}"
        formula = [f"{d}({near}, {landmark}) + {d}({landmark}, {far}) = {self.terms} = {num(self.length)}"]
        return Straightened(pair.path, legs if self.near == pair.u else legs[::-1], formula=formula)

    @property
    def terms(self) -> str:
        return f"{term(num(self.radius), Role.DETOUR)} + {term(num(self.length - self.radius), Role.ROUTE)}"


def look_ups(attempts: Sequence[Attempt], pair: Pair) -> Table | None:
    """A column for each try that gives an answer, with the shortest marked. None if there is none."""
    by_length = sorted((each for each in attempts if np.isfinite(each.length)), key=lambda each: each.length)
    # A landmark of several levels shows its best.
    tries = sorted({each.landmark: each for each in reversed(by_length)}.items())
    if not tries:
        return None
    ends, best = [pair.u, pair.v], by_length[0]
    caption = "Each try adds up a column, in the distances of one level"
    if len(tries) <= MOST_LEVELS_NAMED:
        caption += ". Those levels: " + ", ".join(str(each.stored.level.index) for _, each in tries)
    by_end = {end: sorted({each.landmark for each in by_length if each.near == end}) for end in ends}
    whose = [f"{chip(end)} tries {chips(own, 5)}" for end, own in by_end.items() if own]
    return Table(
        ends,
        [landmark for landmark, _ in tries],
        np.array([each.stored.table.look_up(landmark, ends) for landmark, each in tries]).T,
        f"{caption}.",
        "numbers",
        marked=[(end, best.landmark, Role.LIT) for end in ends],
        column_title="tried",
        formula=[*whose, f"the least: {best.sum}"],
    )
