"""A run's steps followed by those of one query or argument: what the window or an export plays."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import Ints
from stretchlab.engine.structure import Pair
from stretchlab.proofs import Topic
from stretchlab.runs.arguments import ARGUMENTS, TOPIC_OF, Argument, argument_steps
from stretchlab.runs.explain import claims_along, pair_so_far, plainly_straightened, query_steps
from stretchlab.runs.lower_bounds import BETTER
from stretchlab.runs.run import Run
from stretchlab.trace import Depth, Frame, Listing, Marks, Moment, Overlay, Partition, Role, Step, Steps, Walk
from stretchlab.trace.diagrams import Straightened
from stretchlab.trace.steps import Phase


@dataclass(frozen=True, eq=False)
class Snapshot:
    """One position of a timeline, ready to draw."""

    step: Step
    moment: Moment
    frame: Frame
    pair: Pair | None
    """With the reported distance as it stands at this position."""
    finished: bool
    """Whether the build is complete here."""
    asking: bool = False
    """Whether the moment is a question on the next step, so that no line of pseudocode is lit."""
    veiled: bool = False
    """Whether the pair's figures and the stored entries are held back, since they would answer a question."""
    rerouted: bool = False
    """Whether the pair's figures are those of a route that a lesson draws in place of the reported one."""

    @property
    def lights_a_line(self) -> bool:
        """Of the pseudocode. A step of an argument does only if it names one, or a line of the bill."""
        named = self.moment.code_line or self.moment.bill_line is not None
        return not self.asking and bool(named or self.step.phase not in ARGUMENTS)

    @property
    def has_diagram(self) -> bool:
        return self.moment.diagram is not None and not self.veiled

    def as_diagram(self) -> "Snapshot":
        """With its diagram in place of the map, if it has one."""
        return (
            replace(self, frame=replace(self.frame, diagram=self.moment.diagram))
            if self.has_diagram
            else self
        )


class Timeline:
    """`ends` holds no vertex, the first of a pair, or both. An argument takes the place of a pair."""

    def __init__(self, run: Run, ends: tuple[int, ...] = (), argument: Argument | None = None) -> None:
        self.run, self.ends, self.argument = run, () if argument else ends, argument
        self.pair = run.measure(*ends) if len(self.ends) == 2 else None
        self.query = query_steps(run, self.pair) if self.pair else None
        self.last_built = len(run.steps) - 1
        self.sequel = argument_steps(run, argument) if argument else self.query
        """The steps that follow the build."""
        self._traces = [(0, run.steps), *([(len(run.steps), self.sequel)] if self.sequel else [])]

    def __len__(self) -> int:
        return sum(len(trace) for _, trace in self._traces)

    @cached_property
    def phases(self) -> list[Phase]:
        name = self.argument.title if self.argument else "Query"
        sequel = [Phase(name, self.last_built + 1, len(self) - 1)] if self.sequel else []
        return [*self.run.steps.phases, *sequel]

    def start_of(self, bill_line: int | None = None) -> int:
        """The first main step after the build; or the first about that line of the bill, if there is one."""
        stops = self.stops()
        after = stops[stops > self.last_built].tolist() or [self.last_built]
        about = (stop for stop in after if bill_line is None or self.step(stop).moment.bill_line == bill_line)
        return int(next(about, after[0]))

    @property
    def topic(self) -> Topic | None:
        """Which written proof the steps after the build belong to."""
        if self.argument:
            return TOPIC_OF.get(self.argument.title)
        return "close" if self.query else None

    @cached_property
    def claims(self) -> dict[int, str]:
        """The steps after the build that draw a claim of that proof, each with the claim's key."""
        if not self.sequel:
            return {}
        keys = claims_along(self.sequel, concludes=self.query is not None)
        return {self.last_built + 1 + index: key for index, key in keys.items()}

    def stops(self, depth: Depth = Depth.STEP) -> Ints:
        return np.concatenate([first + trace.stops(depth) for first, trace in self._traces])

    def step(self, position: int) -> Step:
        trace, index = self._locate(position)
        return trace[index]

    def in_fold(self, position: int) -> bool:
        trace, index = self._locate(position)
        return trace.in_fold(index)

    def folded_into(self, position: int) -> Ints:
        trace, index = self._locate(position)
        return trace.folded_into(index) + (position - index)

    def uses_of(self, listing: Listing, line: int) -> Ints:
        return np.concatenate([first + trace.uses_of(listing, line) for first, trace in self._traces])

    def snapshot(self, position: int, instead: Moment | None = None) -> Snapshot:
        """`instead` is told and shown in place of the step's own moment. A route in it is measured."""
        step = self.step(position)
        moment = instead or step.moment
        finished = position >= self.last_built
        pair = self.pair
        if pair and not finished and self.run.construction.keeps_edges:
            pair = pair_so_far(self.run, pair, position)

        if pair and (route := _route_in(instead)):
            pair = replace(pair, reported=self.run.graph.length_of(route), route=route, bound=np.inf)

        passing = [*moment.shows, *self._ends()]
        if pair and not instead and not self.last_built < position < len(self) - 1:
            passing += self._answer(pair, position, moment)
        frame = self.run.steps.frame(min(position, self.last_built), passing)
        if self.sequel and position > self.last_built:
            frame = replace(
                frame, lasting=self._left_on(frame, moment) + self.sequel.frame(step.index, ()).lasting
            )
        if pair and position == len(self) - 1 and not moment.diagram:
            moment = replace(moment, diagram=plainly_straightened(pair, frame.dropped, self.run))
        if pair and position > self.last_built and isinstance(moment.diagram, Straightened):
            letters = {"u": pair.u, "v": pair.v, **moment.diagram.letters}
            moment = replace(moment, diagram=replace(moment.diagram, letters=letters))
        return Snapshot(step, moment, frame, pair, finished, rerouted=bool(_route_in(instead)))

    def _left_on(self, frame: Frame, moment: Moment) -> tuple[Overlay, ...]:
        """What the build left on the graph, but for what would mislead in a step that follows it."""
        if self.argument and self.argument.title == BETTER:  # It is about no construction.
            return ()
        # The step's own marks may be those of one level, and its clusters those of an earlier time.
        replaced = {each.role for each in moment.shows if isinstance(each, Marks)}
        reclustered = bool(self.argument) and any(isinstance(each, Partition) for each in moment.shows)
        replaced |= {Role.CENTRE} if reclustered else set()
        return tuple(
            each
            for each in frame.lasting
            if not (isinstance(each, Marks) and each.role in replaced)
            if not (isinstance(each, Partition) and reclustered)
        )

    def _ends(self) -> list[Overlay]:
        roles = ((Role.START, "From"), (Role.END, "To"))
        return [Marks(role, end, caption) for end, (role, caption) in zip(self.ends, roles, strict=False)]

    def _answer(self, pair: Pair, position: int, moment: Moment) -> list[Overlay]:
        """Both paths; and what decided the answer, if the step has nothing of its own to show."""
        assert self.query
        borrows = not moment.shows and position <= self.last_built and pair is self.pair
        borrowed = self.query[-1].moment.shows if borrows else ()
        drawn = {overlay.role for overlay in (*moment.shows, *borrowed) if isinstance(overlay, Walk)}
        return [*borrowed, *(walk for walk in (pair.exact_walk, pair.route_walk) if walk.role not in drawn)]

    def _locate(self, position: int) -> tuple[Steps, int]:
        first, trace = self._traces[-1 if position > self.last_built else 0]
        return trace, position - first


def _route_in(moment: Moment | None) -> list[int]:
    walks = (each for each in (moment.shows if moment else ()) if isinstance(each, Walk))
    return next((walk.vertices.tolist() for walk in walks if walk.role is Role.ROUTE), [])
