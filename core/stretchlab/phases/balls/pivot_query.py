"""The Thorup–Zwick query: climb the levels, swapping ends, until one end stores the other's pivot."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab.base.arrays import Floats, Ints, as_ids
from stretchlab.engine.structure import Entry, Pair, Promise, Structure
from stretchlab.kernels.clusters import climb_levels
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.ladder import Ladder, Turn
from stretchlab.phases.balls.pictures import stored_cells
from stretchlab.phases.balls.query_story import QueryStory
from stretchlab.trace import Listing, Recorder, Role
from stretchlab.trace.diagrams import Table

PIVOT_QUERY_CODE = Listing(
    "Query",
    """
    w ← u;  i ← 0
    while v does not store w:                 @look
      i ← i + 1;  swap u and v
      w ← the pivot pᵢ(u)                     @pivot
    return d(u, w) + d(w, v)                  @answer
    """,
)


@dataclass(eq=False)
class BunchOracle(Structure):
    bunches: Bunches
    stored_at: Ints
    promise: Promise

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

    def way_up(self, vertex: int, pivot: int) -> list[int]:
        return self.bunches.store.climb(vertex, pivot)

    def route(self, u: int, v: int) -> list[int]:
        pivot = self.meeting_point(u, v)
        return self.way_up(u, pivot) + self.way_up(v, pivot)[-2::-1]

    def entries(self, vertex: int) -> list[Entry]:
        return self.bunches.entries(vertex, self.stored_at)

    def stored_on(self, level: int) -> tuple[Ints, Ints]:
        """For each centre of the level, how many store it, and at which step."""
        centres = self.bunches.centres(level)
        return self.bunches.store.stored[centres], self.stored_at[centres]

    def stored_cells(
        self, wanted: Sequence[int], marked: Sequence[tuple[int, int, Role]], formula: Sequence[str] = ()
    ) -> Table:
        """The table of all distances, with a colour for balls, for the top level and for those between."""
        levels, level_of = self.bunches.levels, self.bunches.level_of

        def colour_of(storers: Ints, stored: Ints) -> Any:
            colour = np.select([level_of[stored] == 0, level_of[stored] == len(levels) - 1], [1, 2], 3)
            return colour * np.isfinite(self.look_up(stored, storers))

        nearby = self.bunches.store.bunch(wanted[0])[0][:8]
        colours = ["Blue: balls", "orange: top landmarks", "green: the levels between"][: len(levels)]
        caption = "A row is a bunch, and a column a cluster."
        caption += f" {'; '.join(colours)}." * (len(levels) > 1)
        around = [*wanted, *nearby, *levels[-1][:3]]
        return stored_cells(levels[0], colour_of, around, caption, marked, formula)

    def ladder(self, pair: Pair, symbol: str = "d") -> Ladder:
        return Ladder(self.bunches, pair, self.turns(pair.u, pair.v), self.way_up, symbol)

    def explain(self, pair: Pair, trace: Recorder) -> None:
        QueryStory(self, self.ladder(pair)).record(trace)
