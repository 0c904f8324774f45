"""A bill's bounds on the mean, put to the test: the same build with many other seeds."""

import time
from dataclasses import replace

import numpy as np

from stretchlab.base import progress
from stretchlab.base.wording import num
from stretchlab.runs.run import Run
from stretchlab.scene import Scene
from stretchlab.trace import Moment
from stretchlab.trace.diagrams import LineUp, Tally

MOST_DRAWS = 200
FEWEST_DRAWS = 5
PATIENCE_SECONDS = 3.0


def redrawn(run: Run, line: int | None = None) -> Moment:
    """The count of one line of the bill, or else the size, in each of many draws, beside its cap."""
    lines = run.bill() if line is None else [run.bill()[line]]
    scene, names, started = Scene.of(run), {each.name for each in lines}, time.monotonic()
    counts, caps = [], []
    for draw in range(MOST_DRAWS):
        spent = (time.monotonic() - started) / PATIENCE_SECONDS
        if draw >= FEWEST_DRAWS and spent > 1:
            break
        progress.checkpoint("Drawing again", min(max(draw / MOST_DRAWS, spent), draw / FEWEST_DRAWS))
        with progress.quietly():
            bill = replace(scene, seed=scene.seed + 1 + draw, drawn={}).build().bill()
        counted = [each for each in bill if line is None or each.name in names]
        counts.append(sum(each.count for each in counted))
        caps.append(sum(each.bound for each in counted))
    mean, cap, over = float(np.mean(counts)), float(np.mean(caps)), int(np.greater(counts, caps).sum())
    what = "the size" if line is None else f"“{lines[0].name}”"
    says = f"In {num(len(counts))} more draws, {what} is {num(mean)} on average. "
    says += f"Each draw has a cap, and those average {num(cap)}."
    because = f"{num(over)} of the draws went over their cap. " if over else "No draw went over its cap. "
    because += "A cap on the mean allows that." if over else "A cap on the mean would have allowed a few to."
    own = sum(each.count for each in lines)
    tally = Tally(counts, f"Each draw, by {what}. The dark one is this run.", cap, "cap", own)
    return Moment(says, (), because, diagram=LineUp([], tally), bill_line=line)
