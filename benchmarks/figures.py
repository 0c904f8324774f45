"""One measured figure, and how time is taken."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    ours: float
    unit: str
    """Of `ours`, `theirs` and `at_most`. Seconds ("s") are shown in whichever multiple suits them."""
    peer: str = ""
    theirs: float | None = None
    times_better: float | None = None
    """The target for theirs / ours."""
    at_most: float | None = None
    """The target for ours."""

    @property
    def ratio(self) -> float | None:
        return None if self.theirs is None else self.theirs / self.ours

    @property
    def met(self) -> bool | None:
        """None where there is no target."""
        if self.times_better is not None and self.ratio is not None:
            return self.ratio >= self.times_better
        return None if self.at_most is None else self.ours <= self.at_most


def seconds(work: Callable[[], object], repeats: int = 3, warm: bool = True) -> float:
    """The best of a few runs by the wall clock, after one that is not counted."""
    if warm:
        work()
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best
