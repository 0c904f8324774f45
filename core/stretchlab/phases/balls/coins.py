"""Why sampled balls are small: a row of coin tosses soon ends each, and means add up."""

from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import Ints
from stretchlab.base.wording import num
from stretchlab.trace import Moment, Overlay, Role, chip, term
from stretchlab.trace.diagrams import Line, LineUp, Tally


def coin_tosses(payer: int, landmark: str, p: float, line: Line, shows: Sequence[Overlay]) -> Moment:
    """The row, with each one's chance of being in the ball."""
    value, mean = (f" = {num(p)}", f" ≈ {num(1 / p)}") if p else ("", "")
    says = (
        f"Sampling tosses a coin for each in the row, and cannot change their order. So walk outward from "
        f"{chip(payer)} and toss as you go: each makes a {landmark} with probability p{value}."
    )
    because = (
        "The j-th is in the ball only if the first j tosses all fail. That chance stands below each, "
        "rounded. Add them up for the mean."
    )
    formula = [
        "the j-th counts with chance ≤ (1 − p)ʲ",
        f"mean ≤ (1 − p) + (1 − p)² + … < {term('1/p', Role.BALL)}{mean}",
    ]
    chances = np.round((1 - p) ** np.arange(1, len(line.vertices) + 1), 2)
    row = line._replace(values=chances, name="chance")
    return Moment(says, shows, because, diagram=LineUp([row], formula=formula), claim="ball-size")


def all_balls(line: Line, sizes: Ints, p: float, payers: str = "n") -> LineUp:
    """One payer's row above the sizes of all balls. `payers` is the letter for their number."""
    mean = f" ≈ {num(len(sizes) / p)}" if p else ""
    formula = [f"if sampled, all balls < {payers}/p{mean} on average", f"here: {num(sizes.sum())}"]
    mark = (1 / p, "1/p") if p else (float(sizes.mean()), "mean")
    return LineUp([line], Tally(sizes, "Every ball, by size", *mark, line.counted), formula=formula)
