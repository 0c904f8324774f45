"""Why a structure is small: all that it keeps or stores, in lines by who pays, each with its cap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from stretchlab.base.arrays import Ints
from stretchlab.trace.moment import Moment
from stretchlab.trace.overlays import Overlay

Focus: TypeAlias = tuple[int, ...]
"""What the user clicked in an argument: nothing, a vertex, or a table's cell as its row and its column."""

Argue: TypeAlias = Callable[[Focus], Sequence[Moment]]
"""The steps of one argument. It makes its example of the focus if that fits, and else picks a telling one."""


@dataclass(frozen=True, eq=False)
class BillLine:
    """Make one with `Recorder.edge_line` or `Recorder.entry_line`."""

    name: str
    """Up to about 26 characters."""
    count: int
    bound: float
    """Derived by the argument, from the run's own counts where it can be. Never copied from `count`."""
    certain: bool
    """Whether count ≤ bound on every run. If not, the bound is on the mean over seeds."""
    reason: str
    """Who pays and how much, in up to about 48 characters with no chips: “3 for each of 9 gains”."""
    argue: Argue = field(repr=False)
    """Picks one payer, shows why it can never owe more than its cap, and multiplies."""
    steps: Ints = field(repr=False)
    amounts: Any = field(repr=False)
    """What each of `steps` adds to the count."""
    edges: Ints | None = field(repr=False)
    """None for a line of stored distances."""
    beyond_graph: Sequence[Overlay] = field(default=(), repr=False)
    """Shows those of its edges that the graph lacks."""
    scene: Sequence[Overlay] = field(default=(), repr=False)
    """How things stood when its edges were kept, if the end of the build would mislead."""

    def count_at(self, step: int) -> int:
        return int(np.broadcast_to(self.amounts, self.steps.shape)[self.steps <= step].sum())


@dataclass(frozen=True)
class Balance:
    """The last step of a bill: its terms pull a parameter both ways, which gives the paper's choice."""

    says: str
    because: str
    formula: str
    """Such as “n·h + (n/h)² is least near h = ∛n: O(n^(4/3))”."""
    parameter: str = ""
    """The name of a `Number` that a slider moves. None is needed where nothing is traded."""
    terms: Sequence[tuple[str, Callable[[float], float]]] = ()
    """Each term's label, and its value at any value of the parameter, on this graph."""
    span: tuple[float, float] = (1, 1)
    """The values worth plotting and sliding over."""
