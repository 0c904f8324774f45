"""A pair's figures in words."""

import math

from stretchlab.reel import Shot
from stretchlab.run import Run
from stretchlab.structure import TOLERANCE
from stretchlab.wording import num


def figure(distance: float) -> str:
    return num(distance).replace(",", "")


def verdict(run: Run, shot: Shot) -> str:
    pair = shot.pair
    assert pair
    if math.isinf(pair.exact):
        return "Unreachable: no path joins these two."
    if shot.rerouted:
        return f"By the route drawn: {_stretch(pair.exact, pair.reported, run)}."
    if not shot.finished and run.construction.kind == "spanner":
        outcome = (
            "there is no route yet" if math.isinf(pair.reported) else _stretch(pair.exact, pair.reported, run)
        )
        return f"Over the edges kept so far: {outcome}."

    if math.isinf(pair.bound):
        outcome = "no answer" if math.isinf(pair.reported) else _stretch(pair.exact, pair.reported, run)
        words = f"{outcome}; no promise for this pair."
    else:
        words = f"{_stretch(pair.exact, pair.reported, run)}; the promise is {run.structure.promise}."
    return words[0].upper() + words[1:] + ("" if shot.finished else " Uses the finished oracle.")


def _stretch(exact: float, reported: float, run: Run) -> str:
    if reported <= exact * (1 + TOLERANCE):
        return "exact"
    stretch = f"stretch {num(reported / exact) if exact else '∞'}"
    return f"+{num(reported - exact)}, {stretch}" if run.structure.promise.additive else stretch
