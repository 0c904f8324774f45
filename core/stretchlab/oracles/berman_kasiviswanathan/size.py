"""Why all levels together have O(n) landmarks: the ln n of a greedy cover can be cut to ln δ."""

import math

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.phases.covers.degrees import DegreeLevel
from stretchlab.phases.covers.domination import Cover
from stretchlab.phases.covers.level_arguments import MOST_PILES, CoveredLevels
from stretchlab.trace import Focus, Marks, Moment, Role
from stretchlab.trace.diagrams import Pile, Piles


def delta_of(level: DegreeLevel) -> float:
    return float(level.graph.n / 2**level.index)


def most_landmarks(level: DegreeLevel) -> float:
    """(n/δ)·(2 + ln δ), or n on the last level."""
    n, delta = level.graph.n, delta_of(level)
    return n / delta * (2 + math.log(delta)) if delta > 1 else n


def why_few(levels: CoveredLevels, focus: Focus) -> list[Moment]:
    level, cover = levels.levels[levels.place_of(focus)]
    rounds = levels.why_few_on_one(focus)
    return [*rounds, *([_tail(level, cover)] if delta_of(level) >= 1 else []), _series(levels)]


def _tail(level: DegreeLevel, cover: Cover) -> Moment:
    n, delta, count = level.graph.n, delta_of(level), len(cover.members)
    early = math.ceil(n / delta * math.log(delta))
    waiting = np.flatnonzero(cover.turn >= early)
    says = (
        "A second count is better when δ is small. "
        f"Level {level.index} has δ = {num(delta)}. After ⌈(n/δ)·ln δ⌉ = "
        f"{plural(early, 'round')}, at most n/δ = {num(n / delta)} vertices can still wait."
    )
    because = "Each later round covers at least one of them. So ln δ takes the place of ln n. " + (
        f"Here {num(len(waiting))} still waited." if len(waiting) else "Here all were covered by then."
    )
    piles = [
        Pile("Early rounds", min(count, early), early, f"each covers a share δ/n: ≤ {num(early)}"),
        Pile(
            "Later rounds", max(count - early, 0), n / delta, f"each covers one or more: ≤ {num(n / delta)}"
        ),
    ]
    formula = [
        "landmarks ≤ ⌈(n/δ)·ln δ⌉ + n/δ ≤ (n/δ)·(2 + ln δ)",
        f"{num(count)} ≤ {num(early)} + {num(n / delta)}",
    ]
    shows = [
        Marks(Role.DOMINATOR, cover.members[:early], "Landmark of an early round"),
        Marks(Role.HEAVY, waiting, "Still waits"),
    ]
    diagram = Piles(piles, ("Landmarks of this level", num(count)), formula=formula)
    return Moment(says, shows, because, diagram=diagram, claim="cover-tail")


def _series(levels: CoveredLevels) -> Moment:
    lowest_first = levels.levels[::-1]
    n = lowest_first[0][0].graph.n
    piles = [
        Pile(f"Cap at δ = {num(delta_of(level))}", most, math.inf, f"this run took {num(len(cover.members))}")
        for level, cover in lowest_first[:MOST_PILES]
        for most in [most_landmarks(level)]
    ]
    says = (
        "Going back from the last level, δ doubles each time: n/δ halves, and ln δ grows by less than 1. "
        f"In all this run has {plural(levels.members, 'landmark')} on {plural(len(lowest_first), 'level')}."
    )
    because = (
        "The last level has at most n. The caps of the others fall so fast that they add up to at most 8n."
    )
    formula = ["landmarks ≤ n·(1 + 3 + 4/2 + 5/4 + 6/8 + …) = 9n", f"{num(levels.members)} ≤ 9 × {num(n)}"]
    diagram = Piles(
        piles, ("All caps", num(sum(most_landmarks(level) for level, _ in lowest_first))), formula=formula
    )
    return Moment(says, (), because, diagram=diagram, claim="level-series")
