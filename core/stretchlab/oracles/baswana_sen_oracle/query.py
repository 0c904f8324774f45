"""The Baswana–Sen query: Thorup and Zwick's, except that the top landmarks know only spanner distances."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Entry, Pair
from stretchlab.oracles.baswana_sen_oracle.query_story import BothEndsStory
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.stores.distance_table import DistanceTable
from stretchlab.trace import Listing, Recorder

BOTH_ENDS_QUERY_CODE = Listing(
    "Query",
    """
    w ← u;  for each level i below the top:
      if w is in ballᵢ(v) or is pᵢ₊₁(v):      @look
        return d(u, w) + d(w, v)              @answer
      swap u and v;  w ← pᵢ₊₁(u)              @pivot
    a ← u to its top pivot, then to v in H    @one
    b ← v to its top pivot, then to u in H    @other
    one is short, as H keeps the path,        @kept
      or an end is at or by a landmark,       @at @beside
      or H keeps the path at both ends        @ends
    return min(a, b)                          @least
    """,
)


@dataclass(eq=False)
class BothEndsOracle(BunchOracle):
    """`bunches` holds the levels below the top. On each, a vertex stores its ball and its next pivot."""

    table: DistanceTable
    """Distances in the spanner from the top level. From a vertex to its nearest one they are exact."""
    searched_at: Ints
    spanner: Spanner
    """Only explanations search it."""

    @property
    def top(self) -> int:
        return len(self.bunches.levels) - 1

    @property
    def size(self) -> int:
        return super().size + self.table.size

    def look_up(self, centres: Any, vertices: Any) -> Floats:
        return np.minimum(super().look_up(centres, vertices), self.table.look_up(centres, vertices))

    def through_top(self, us: Any, vs: Any) -> Floats:
        pivots = self.bunches.pivots
        return np.asarray(pivots.radius[self.top, us] + self.table.look_up(pivots.pivot[self.top, us], vs))

    def climb(self, us: Ints, vs: Ints) -> tuple[Floats, Ints]:
        pivot, radius = self.bunches.pivots.pivot, self.bunches.pivots.radius
        answers, levels = np.where(us == vs, 0, np.inf), np.zeros(len(us), np.int32)
        waiting = np.flatnonzero(us != vs)
        for level in range(self.top):
            waiting = waiting[pivot[level, us[waiting]] != NONE]
            near, far = us[waiting], vs[waiting]
            w = pivot[level, near]
            legs = np.where(self.bunches.level_of[w] == level, super().look_up(w, far), np.inf)
            legs = np.where(w == pivot[level + 1, far], radius[level + 1, far], legs)
            answers[waiting] = radius[level, near] + legs
            waiting = waiting[np.isinf(legs)]
            levels[waiting] += 1
            us, vs = vs, us
        near, far = us[waiting], vs[waiting]
        answers[waiting] = np.minimum(self.through_top(near, far), self.through_top(far, near))
        return answers, levels

    def way_up(self, vertex: int, pivot: int) -> list[int]:
        on_top = self.bunches.level_of[pivot] == self.top
        return self.table.climb(vertex, pivot) if on_top else super().way_up(vertex, pivot)

    def meeting_point(self, u: int, v: int) -> int:
        level, near, far, pivot = self.turns(u, v)[-1]
        if level == self.top and self.through_top(far, near) < self.through_top(near, far):
            return int(self.bunches.pivots.pivot[level, far])
        return pivot

    def entries(self, vertex: int) -> list[Entry]:
        return super().entries(vertex) + self.table.entries(
            vertex, "landmark, in the spanner", self.searched_at
        )

    def stored_on(self, level: int) -> tuple[Ints, Ints]:
        return (self.table.reached, self.searched_at) if level == self.top else super().stored_on(level)

    def explain(self, pair: Pair, trace: Recorder) -> None:
        BothEndsStory(self, pair).record(trace)
