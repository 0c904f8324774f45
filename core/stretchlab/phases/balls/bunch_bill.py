"""Why bunches are small: a vertex pays for its own, and a row of coin tosses soon ends each ball."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, Ints
from stretchlab.base.wording import num, plural, product, sub
from stretchlab.engine.values import Params
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.coins import all_balls, coin_tosses
from stretchlab.phases.balls.pictures import line_up, telling
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.trace import (
    Badges,
    Balance,
    BillLine,
    Focus,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Role,
    chip,
)
from stretchlab.trace.diagrams import LineUp

_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class BunchBill:
    """A line for each level. `noun` names a payer."""

    oracle: BunchOracle
    params: Params
    noun: str = "vertex"

    def charge(self, trace: Recorder) -> None:
        for level in range(len(self.bunches.levels)):
            trace.charge(partial(self.line, level, trace))

    @property
    def bunches(self) -> Bunches:
        return self.oracle.bunches

    @property
    def payers(self) -> Ints:
        return self.bunches.levels[0]

    @property
    def letter(self) -> str:
        """For the number of payers."""
        return "|S|" if self.noun == "source" else "n"

    def is_top(self, level: int) -> bool:
        return level == len(self.bunches.levels) - 1

    def is_sampled(self, level: int) -> bool:
        """Whether coins that can succeed chose the level."""
        return bool(level > len(self.params.given.get("levels", ())) and self.params.p > 0)

    def is_certain(self, level: int) -> bool:
        return self.is_top(level) or not self.is_sampled(level + 1)

    def cap(self, level: int) -> float:
        """What one payer owes on the level: at most, or else on average."""
        return len(self.bunches.centres(level)) if self.is_certain(level) else 1 / float(self.params.p)

    def name(self, level: int) -> str:
        if len(self.bunches.levels) <= 2:
            return "Landmarks" if level else "Balls"
        return f"Top landmarks, A{sub(level)}" if self.is_top(level) else f"Balls in A{sub(level)}"

    def reason(self, level: int) -> str:
        each = num(self.cap(level)) if self.is_certain(level) else "1/p"
        return f"{each} for each of {plural(len(self.payers), self.noun)}"

    def argue(self, level: int, focus: Focus) -> list[Moment]:
        if self.is_top(level):
            return self._full_columns(level, self.payer(level, focus))
        payer = self.payer(level, focus)
        if level:
            return [self._line_up(level, payer), self._everyone(level, payer)]
        return [self._line_up(0, payer), self._coins(payer), self._everyone(0, payer)]

    def payer(self, level: int, focus: Focus) -> int:
        if focus and self.bunches.pivots.pivot[level, focus[0]] != NONE and focus[0] in self.payers:
            return focus[0]
        reached = self.payers[self.bunches.pivots.pivot[level, self.payers] != NONE]
        if self.is_top(level):
            level = 0  # The same vertex as on the first line, if it can be.
        return telling(reached, self.bunches.ball_sizes(level)[reached], self.cap(level))

    def line(self, level: int, trace: Recorder) -> BillLine:
        bound, argue = len(self.payers) * self.cap(level), partial(self.argue, level)
        counts, at = self.oracle.stored_on(level)
        return trace.entry_line(
            self.name(level), counts, at, bound, self.reason(level), argue, self.is_certain(level)
        )

    def _members(self, level: int) -> str:
        return f"the members of A{sub(level)}" if level else f"the {plural(2, self.noun)[2:]}"

    def _ball(self, level: int, payer: int) -> list[Overlay]:
        ball, pivot = self.bunches.ball(payer, level), self.bunches.pivots.pivot[level + 1, payer]
        return [
            ball,
            Marks(Role.FOCUS, payer, "Pays for its ball"),
            Marks(Role.LIT, [] if pivot == NONE else pivot, "Ends the ball"),
        ]

    def _line_up(self, level: int, payer: int) -> Moment:
        lines = line_up(self.bunches, payer, range(max(0, level - 3), level + 1))
        pivot, above = self.bunches.pivots.pivot[level + 1, payer], self.bunches.landmark_of(level + 1)
        says = f"Each {self.noun} pays for its own ball. Line up {self._members(level)} by distance from "
        because = (
            f"No {above} is within its reach, so it stores the whole row: {num(lines[-1].counted)}."
            if pivot == NONE
            else f"Ties go by name. Its ball is all strictly nearer than the nearest {above}, {chip(pivot)}: "
            f"it holds {num(lines[-1].counted)}."
        )
        formula = ["v stores w of Aᵢ only if d(v, w) < d(v, Aᵢ₊₁)"]
        if level:
            says = (
                f"On level {level}, sampling tosses fresh coins. Line up only {self._members(level)}, from "
            )
            because += " The row is thinner, so the same mean count reaches farther."
            formula = ["on every level below the top: mean < 1/p"]
        diagram = LineUp(lines, formula=formula, letters={"v": payer})
        claim = "higher-levels" if level else "ball-prefix"
        return Moment(
            f"{says}{chip(payer)}.", self._ball(level, payer), because, diagram=diagram, claim=claim
        )

    def _coins(self, payer: int) -> Moment:
        above, (line,) = self.bunches.landmark_of(1), line_up(self.bunches, payer, [0])
        return coin_tosses(payer, above, self.params.p, line, self._ball(0, payer))

    def _everyone(self, level: int, payer: int) -> Moment:
        sizes, p = self.bunches.ball_sizes(level), self.params.p
        counts = sizes[self.payers]
        says = (
            f"With sampled landmarks that mean holds for each of the {plural(len(counts), self.noun)}, and "
            f"means add up. In this run their balls hold {num(counts.mean())} on average, and the largest "
            f"{num(counts.max())}."
        )
        because = "One ball may be unlucky, and near ones share their luck. The sum of the means is the same."
        if self.is_certain(level):
            picked = level < len(self.params.given.get("levels", ()))
            cause = f"In this example A{sub(level + 1)} is fixed" if picked else "Here p = 0"
            because = (
                f"{cause}, so the bill takes a cap that needs no coins: a ball holds no "
                f"{self.bunches.landmark_of(level + 1)}, so at most the other {num(self.cap(level))}."
            )
        (line,) = line_up(self.bunches, payer, [level])
        shows = [
            Badges(self.payers, counts, "Size of its ball"),
            Marks(Role.FOCUS, payer, "Pays for its ball"),
        ]
        claim = "higher-levels" if level else "lowest-level"
        return Moment(says, shows, because, diagram=all_balls(line, counts, p, self.letter), claim=claim)

    def _full_columns(self, level: int, payer: int) -> list[Moment]:
        top, count = self.bunches.levels[level], len(self.payers)
        owed = top[np.isfinite(self.oracle.look_up(top, payer))]
        shows = [Marks(Role.FOCUS, payer, "Pays for its row"), Marks(Role.LIT, owed, "It stores these")]
        says = (
            f"No level above ends the row, so a {self.noun} stores every member of A{sub(level)} that it can "
            f"reach. For {chip(payer)} that is {num(len(owed))}."
        )
        marked = [(payer, int(landmark), Role.LIT) for landmark in owed[:8]]
        table = partial(self.oracle.stored_cells, [payer, *owed[:8]], marked)
        each = Moment(
            says,
            shows,
            f"So each {self.noun} owes at most {num(len(top))}.",
            diagram=table(),
            claim="top-row",
        )
        formula = [f"these columns ≤ {self.letter} × |A{sub(level)}| = {product(count, len(top))}"]
        chance = "p" + (str(level).translate(_POWERS) if level > 1 else "")
        if not level:
            says = "With k = 1 that is the whole table, but for any pairs that no path joins."
            because = "Raise k to store less."
        elif self.is_sampled(1):
            mean = count * self.params.p**level
            says = (
                f"A {self.noun} gets to the top level with probability {chance}, so that level has "
                f"{plural(mean, 'member')} on average. This draw has {num(len(top))}."
            )
            because = (
                "The bill caps this line by this draw’s count, and the theorem by the mean. "
                "A larger p makes the balls smaller, but this level larger."
            )
            formula.append(f"on average ≤ {self.letter}²·{chance} ≈ {num(count * mean)}")
        else:
            says = (
                f"Sampling takes a {self.noun} to the top level with probability {chance}, so that share "
                "of them gets there on average. Each takes a column of the table."
            )
            because = f"In this example A₁ is fixed, and the top level has {plural(len(top), 'member')}."
            formula.append(f"if sampled, on average ≤ {self.letter}²·{chance}")
        return [each, Moment(says, shows, because, diagram=table(formula), claim="top-size")]


def balance_levels(count: int, k: int, p: float, n: str = "n") -> Balance:
    """For `count` payers, whom the formula calls `n`."""
    count = max(count, 1)
    if k == 1:
        return Balance("With k = 1 nothing is traded.", "Raise k to sample landmarks.", f"k = 1: up to {n}²")
    best = count ** (-1 / k)
    balls, top = (f"{n}/p", f"{n}²·p") if k == 2 else (f"(k − 1)·{n}/p", f"{n}²·p^(k−1)")
    root, each = ("2", "3/2") if k == 2 else ("k", "1+1/k")
    least = f"{n}^(−1/{root}): {root}·{n}^({each})"
    parts = "the balls and the landmarks each take" if k == 2 else f"each of the {k} levels takes"
    return Balance(
        "With sampled landmarks, a larger p shrinks the balls but makes more landmarks that all must store. "
        f"The sum is least where {'its parts are' if k == 2 else 'all k levels are'} equal.",
        f"That is at p = {n}^(−1/{root}) ≈ {num(best)}, where {parts} {n}^({each}) ≈ "
        f"{num(round(count / best))} on average, at most."
        + f" The balls’ curve adds up {k - 1} levels, so the curves cross at a larger p."
        * (k > 2),
        f"{balls} + {top} is least at p = {least}",
        "p",
        (
            ("Balls", lambda p: (k - 1) * count / p),
            ("Landmarks" if k == 2 else "Top level", lambda p: count**2 * p ** (k - 1)),
        ),
        (min(best / 4, p or 1), max(min(1, best * 4 ** (1 / (k - 1))), p)),
    )
