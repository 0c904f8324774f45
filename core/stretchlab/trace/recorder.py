"""What a construction writes its trace with.

A build computes in bulk, leaves its evidence in arrays, and then declares steps: how many there are, and a
function that narrates any one of them from the evidence. That function runs much later, so it must not
read anything that the build goes on to change.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NEVER, Ints, as_ids, ids_of
from stretchlab.graph import Graph
from stretchlab.trace.bill import Argue, BillLine
from stretchlab.trace.listing import Listing
from stretchlab.trace.moment import Moment, Question
from stretchlab.trace.overlays import Overlay
from stretchlab.trace.steps import Block, Fact, Phase, Steps, Units

CHECK = "Check"
"""The name for work that only makes a promise certain, and is no part of the paper's algorithm."""


@dataclass(frozen=True)
class Details:
    """Small steps that lead up to each item's own step."""

    counts: Any
    """How many each item has: one number, or an array."""
    narrate: Callable[[int, int], Moment]
    """Takes the item and which of its details."""
    line: str = ""


@dataclass(frozen=True)
class Fold:
    """Gathers each long run of like items behind one step."""

    narrate: Callable[[slice], Moment]
    """Sums up the items in the slice."""
    kinds: Any = 0
    """Items are alike when their kinds are equal. A negative kind never folds."""
    shown: int = 2
    """How many of a run come as steps of their own first."""
    fewest: int = 4
    """Fewer than this are not worth a fold."""

    def runs(self, count: int) -> tuple[Ints, Ints]:
        kinds = np.broadcast_to(self.kinds, count).astype(np.int64)
        firsts = np.flatnonzero(np.diff(kinds, prepend=kinds[0] - 1))
        starts, stops = firsts + self.shown, np.append(firsts[1:], count)
        long = (stops - starts >= self.fewest) & (kinds[firsts] >= 0)
        return starts[long], stops[long]


class Recorder:
    def __init__(self, graph: Graph, listing: Listing) -> None:
        self.graph = graph
        self._listing = listing
        self._phase = ""
        self.is_nested = False
        """Whether the steps are those of a construction inside another."""
        self._count = 0
        self._question: Question | None = None
        self._blocks: list[Block] = []
        self._units: list[Units] = []
        self._facts: list[Fact] = []
        self._stored: list[tuple[Ints, Any]] = []
        self._charges: list[Callable[[], BillLine]] = []
        self._work: dict[str, int] = {}
        self._time_arguments: list[Argue] = []
        self.kept_since = np.full(graph.m, NEVER, np.int32)
        self._dropped_since = np.full(graph.m, NEVER, np.int32)

    # Steps

    def phase(self, name: str) -> None:
        """The steps that follow belong to this phase. Its name is a word or two, for the timeline."""
        progress.checkpoint(name)
        if not self.is_nested:
            self._phase = name

    def follow(self, listing: Listing) -> None:
        """The steps from here on point into this pseudocode: for a rule that a parameter chooses."""
        self._listing = listing

    def ask_next(self, question: Question) -> None:
        """The next step asks it, unless that has a question of its own."""
        self._question = question

    def step(
        self, line: str | int, moment: Moment | Callable[[], Moment], details: Details | None = None
    ) -> int:
        """One step; returns its number. Give a function if the moment is costly to make."""
        return int(self.steps(1, line, lambda _: moment() if callable(moment) else moment, details)[0])

    def steps(
        self,
        count: int,
        line: str | int | tuple[Sequence[str | int], Any],
        narrate: Callable[[int], Moment],
        details: Details | None = None,
        fold: Fold | None = None,
    ) -> Ints:
        """A step for each of `count` items; returns their numbers.

        `line` is one key for all, or several keys and an array that says which of them each item takes.
        """
        if count == 0:
            return np.empty(0, np.int32)
        keys, which = ([line], 0) if isinstance(line, str | int) else line
        numbers = np.array([self._listing.number(key) for key in keys], np.int16)
        lines = numbers[np.full(count, which, np.intp)]
        lengths = 1 + np.full(count, details.counts if details else 0, np.int64)
        items, folded = np.arange(count, dtype=np.int32), np.zeros(count, np.bool_)

        fold = fold if fold and count >= fold.shown + fold.fewest else None
        starts, stops = fold.runs(count) if fold else (items[:0], items[:0])
        if len(starts):  # Each fold's own step goes in after its items.
            opened, closed = (np.bincount(ends, minlength=count + 1) for ends in (starts, stops))
            progress.checkpoint()
            folded = np.insert(np.cumsum(opened - closed)[:count] > 0, stops, False)
            items = np.insert(items, stops, ~np.arange(len(stops)))
            lines, lengths = np.insert(lines, stops, lines[stops - 1]), np.insert(lengths, stops, 1)
        steps = as_ids(self._count - 1 + np.cumsum(lengths))

        question, self._question = self._question, None

        def narrate_unit(item: int) -> Moment:
            if fold and item < 0:
                return fold.narrate(slice(int(starts[~item]), int(stops[~item])))
            moment = narrate(item)
            return replace(moment, asks=moment.asks or question) if question and item == 0 else moment

        detail_line = self._listing.number(details.line) if details and details.line else 0
        self._units.append(
            Units(steps, np.full(len(steps), len(self._blocks), np.int32), items, lines, folded)
        )
        self._blocks.append(
            Block(self._phase, self._listing, narrate_unit, details.narrate if details else None, detail_line)
        )
        self._count = int(steps[-1]) + 1
        return steps[items >= 0]

    # Facts. `at` is the step that makes them true: one for all, or one for each.

    def keep(self, edges: Any, at: Any) -> None:
        """An edge counts as kept from the first step that keeps it, even if it was dropped before."""
        np.minimum.at(self.kept_since, as_ids(edges), np.asarray(at, np.int32))

    def drop(self, edges: Any, at: Any) -> None:
        np.minimum.at(self._dropped_since, as_ids(edges), np.asarray(at, np.int32))

    def drop_each(self, at: Ints) -> None:
        """`at` has a step, or NEVER, for every edge of the graph."""
        np.minimum(self._dropped_since, at, out=self._dropped_since)

    def store(self, counts: Any, at: Any) -> None:
        """So many more distances are stored."""
        self._stored.append((as_ids(at), counts))

    def show(self, overlay: Overlay, at: Any, until: int = NEVER) -> None:
        """Leave an overlay on the graph. Marks, edges and a partition's n vertices may appear one by one."""
        self._facts.append(Fact(overlay, int(at) if np.ndim(at) == 0 else as_ids(at), until))

    # The bill, and the work

    def charge(self, line: Callable[[], BillLine]) -> None:
        """A line of the bill. It is made on demand, on the UI thread: leave what is slow to its `argue`."""
        self._charges.append(line)

    def edge_line(
        self, name: str, at: Any, bound: float, reason: str, argue: Argue, certain: bool = True
    ) -> BillLine:
        """Of the edges that were first kept at one of the steps `at`."""
        edges = ids_of(np.isin(self.kept_since, as_ids(at)))
        return BillLine(
            name, len(edges), float(bound), certain, reason, argue, self.kept_since[edges], 1, edges
        )

    @staticmethod
    def entry_line(
        name: str, counts: Any, at: Any, bound: float, reason: str, argue: Argue, certain: bool = True
    ) -> BillLine:
        """Of stored distances, given as to `store`."""
        steps, amounts = np.broadcast_arrays(as_ids(at), np.asarray(counts, np.int64))
        return BillLine(name, int(amounts.sum()), float(bound), certain, reason, argue, steps, amounts, None)

    def scanned(self, count: Any, name: str = "") -> None:
        """The build's own loops looked at so many edges, each end counting. By default, in this phase."""
        name = name or self._phase
        self._work[name] = self._work.get(name, 0) + int(count)

    def argue_time(self, argue: Argue) -> None:
        """Steps for “Why so quick?”."""
        self._time_arguments.append(argue)

    # Nesting

    @contextmanager
    def scope(self) -> Iterator[None]:
        """The overlays that are left on the graph inside go away afterwards."""
        first = len(self._facts)
        yield
        for fact in self._facts[first:]:
            fact.until = min(fact.until, self._count)

    @contextmanager
    def nested(self, phase: str, listing: Listing, argues_time: bool = True) -> Iterator[None]:
        """Run another construction as one phase of this one, with its own pseudocode. Its edges stay.

        Without `argues_time`, its steps for “Why so quick?” are left out.
        """
        self.phase(phase)
        outer, argued = (self._listing, self.is_nested), len(self._time_arguments)
        self._listing, self.is_nested = listing, True
        with self.scope():
            yield
        self._listing, self.is_nested = outer
        if not argues_time:
            del self._time_arguments[argued:]

    def finish(self) -> Steps:
        units = Units(*map(np.concatenate, zip(*self._units, strict=True)))
        stored = np.zeros(len(units.step), np.int64)
        for at, counts in self._stored:
            np.add.at(stored, np.searchsorted(units.step, at), counts)
        return Steps(
            self.graph,
            self._blocks,
            units,
            self._phases(),
            self._facts,
            self.kept_since,
            self._dropped_since,
            np.cumsum(stored),
            self._charges,
            self._work,
            self._time_arguments,
        )

    def _phases(self) -> list[Phase]:
        phases: list[Phase] = []
        for block, units in zip(self._blocks, self._units, strict=True):
            last = int(units.step[-1])
            if phases and phases[-1].name == block.phase:
                phases[-1] = phases[-1]._replace(last=last)
            else:
                phases.append(Phase(block.phase, phases[-1].last + 1 if phases else 0, last))
        return phases
