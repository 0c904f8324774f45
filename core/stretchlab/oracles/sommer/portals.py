"""Portals: of its nearest landmarks, one on each level, a vertex keeps the few that a query will try."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import Floats, Ints, Mask, ids_of
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.questions import yes_or_no
from stretchlab.phases.covers.level_tables import Attempt, LevelTable
from stretchlab.trace import Badges, Fold, Marks, Moment, Overlay, Recorder, Role, Walk, chip, chips


@dataclass(frozen=True, eq=False)
class Portals:
    """The arrays have a row for each level, highest degree first, and a column for each vertex."""

    levels: Sequence[LevelTable]
    most: int
    """K + 1."""
    radius: Floats
    """The distance to the level's nearest landmark."""

    @cached_property
    def to_beat(self) -> Floats:
        """The least radius on the levels before."""
        before = np.vstack((np.full(self.radius.shape[1], np.inf), self.radius))[:-1]
        return np.minimum.accumulate(before)

    @cached_property
    def candidate(self) -> Mask:
        return np.asarray(self.radius < self.to_beat)

    @cached_property
    def kept(self) -> Mask:
        """The last candidates, which are the nearest."""
        return np.asarray(self.candidate & (np.cumsum(self.candidate[::-1], axis=0)[::-1] <= self.most))

    def landmarks(self, vertex: int, among: Mask) -> list[int]:
        """The vertex's nearest landmark on each level that is set in its column of `among`."""
        return [int(self.levels[place].table.nearest.origin[vertex]) for place in ids_of(among[:, vertex])]

    def nearest(self, vertex: int) -> tuple[list[int], Floats]:
        """Its nearest landmark on each level that reaches it, and how far that is."""
        places = ids_of(np.isfinite(self.radius[:, vertex]))
        return [int(self.levels[at].table.nearest.origin[vertex]) for at in places], self.radius[
            places, vertex
        ]

    def attempts(self, near: int, far: int) -> list[Attempt]:
        """Through each portal of `near`, the nearest last."""
        return [Attempt(self.levels[place], near, far) for place in ids_of(self.kept[:, near])]

    def distances(self, us: Ints, vs: Ints) -> Floats:
        """The shortest way through a portal of either end."""
        best = np.full(len(us), np.inf)
        for stored, is_portal in zip(self.levels, self.kept, strict=True):
            for near, far in ((us, vs), (vs, us)):
                asked = ids_of(is_portal[near])
                best[asked] = np.minimum(best[asked], stored.table.via_nearest(near[asked], far[asked]))
        return best

    @property
    def no_other_landmarks(self) -> Marks:
        """Hides the levels' landmarks in a step, so that the portals have their own shape."""
        return Marks(Role.DOMINATOR, [], "Landmark of a level")

    def marks(self, vertex: int) -> Marks:
        return Marks(Role.PORTAL, self.landmarks(vertex, self.kept), f"Portal of {chip(vertex)}")


def select_portals(levels: Sequence[LevelTable], k: int, trace: Recorder) -> Portals:
    """Uses the lines `candidate` and `portal`."""
    radius = np.array([stored.table.nearest.distance for stored in levels]).reshape(
        len(levels), trace.graph.n
    )
    portals = Portals(levels, k + 1, radius)
    trace.scanned(radius.size)
    if not levels:
        idle = "Without a heavy edge the light oracle serves every pair. Lower Δ to make some heavy."
        trace.step("portal", Moment("No level has a landmark, so no vertex has a portal.", because=idle))
        return portals

    candidates = portals.candidate.sum(axis=0)
    passed_over = (np.isfinite(radius) & ~portals.candidate).sum(axis=0)
    # One vertex with as many candidates as any, and one that both takes and turns down some.
    examples = dict.fromkeys((int(candidates.argmax()), int((passed_over * (candidates - 1)).argmax())))
    for vertex in examples:
        story = _PortalStory(portals, vertex)
        trace.steps(len(levels), "candidate", story.level, fold=Fold(story.the_rest, shown=4, fewest=2))
        trace.step("portal", story.keep)
    at = trace.step("portal", lambda: _everyone(portals))
    landmarks = np.unique(np.concatenate([stored.table.sources for stored in levels]))
    trace.show(Marks(Role.DOMINATOR, landmarks, "Landmark of a level"), at)
    return portals


@dataclass(frozen=True)
class _PortalStory:
    portals: Portals
    vertex: int

    @property
    def in_hand(self) -> Marks:
        return Marks(Role.FOCUS, self.vertex, "Choosing its portals")

    def candidates(self, before: int) -> Marks:
        count = int(self.portals.candidate[:before, self.vertex].sum())
        return Marks(
            Role.PORTAL, self.portals.landmarks(self.vertex, self.portals.candidate)[:count], "Candidate"
        )

    def level(self, place: int) -> Moment:
        portals, vertex, name = self.portals, self.vertex, chip(self.vertex)
        level, table, _ = portals.levels[place]
        landmarks = Marks(Role.DOMINATOR, table.sources, f"Landmark of L{sub(level.index)}")
        scene: list[Overlay] = [landmarks, self.in_hand, self.candidates(place)]
        radius, to_beat = portals.radius[place, vertex], portals.to_beat[place, vertex]
        if np.isinf(radius):
            return Moment(
                f"No landmark of L{sub(level.index)} reaches {name}, so it skips that level.", scene
            )

        landmark, taken = int(table.nearest.origin[vertex]), bool(portals.candidate[place, vertex])
        found = (
            f"On level {level.index} the landmark nearest to {name} is {chip(landmark)}, {num(radius)} away."
        )
        way = Walk(Role.DETOUR, table.climb(vertex, landmark), "Way to the landmark")
        if np.isinf(to_beat):
            verdict = "It is the first candidate."
            because = (
                "A query cannot afford to try every level, so each vertex draws up a list of candidates."
            )
        elif taken:
            verdict = f"That is nearer than the {num(to_beat)} before it, so it is a candidate."
            earlier = portals.levels[ids_of(portals.candidate[:place, vertex])[-1]].table
            own, before = (len(each.adjacency.head) // 2 for each in (table, earlier))
            because = (
                f"Its search had {plural(own, 'edge')}, against {num(before)} for the candidate before. "
                "It makes up for that by being near."
                if own < before
                else f"Its search had the same {plural(own, 'edge')} as that of the candidate before."
            )
        else:
            verdict = f"An earlier candidate is {num(to_beat)} away, so this one is not needed."
            because = "The earlier one is no farther, and was searched with all the edges of this level."
        asks = (
            yes_or_no(f"{found} Is it a candidate?", taken, [*scene, way]) if np.isfinite(to_beat) else None
        )
        ring = (
            Marks(Role.LIT, landmark, "New candidate")
            if taken
            else Marks(Role.REJECTED, landmark, "No nearer")
        )
        shows = [landmarks, self.in_hand, self.candidates(place + 1), way, ring]
        return Moment(f"{found} {verdict}", shows, because, asks, vertex, landmark)

    def the_rest(self, places: slice) -> Moment:
        count = self.portals.candidate[places, self.vertex].sum()
        says = (
            f"The other {plural(places.stop - places.start, 'level')} give {chip(self.vertex)} "
            f"{plural(count, 'more candidate')}."
        )
        return Moment(says, [self.in_hand, self.candidates(places.stop)])

    def keep(self) -> Moment:
        portals, vertex = self.portals, self.vertex
        candidates, kept = (
            portals.landmarks(vertex, portals.candidate),
            portals.landmarks(vertex, portals.kept),
        )
        cut = candidates[: len(candidates) - len(kept)]
        says = (
            f"{chip(vertex)} has {plural(len(candidates), 'candidate')} and may keep K + 1 = {portals.most}. "
        )
        if not kept:
            says += "No landmark reaches it, so it has no portal."
            because = "It needs none: every edge of its component is light."
        elif cut:
            says += f"The nearest, {chips(kept, 4)}, become its portals, and it lets {chips(cut, 3)} go."
            because = (
                f"Each candidate is nearer than the last, so its nearest portal is {portals.most} or more "
                "nearer than any let go. Out and back, that pays for the spanner’s +6."
            )
        else:
            says += f"So it keeps {chips(kept, 4)} as {'its portal' if len(kept) == 1 else 'portals'}."
            because = "With at most K + 1 portals at each end, a query’s tries do not grow with the graph."
        shows = [
            self.in_hand,
            portals.marks(vertex),
            Marks(Role.REJECTED, cut, "Let go"),
            Badges(candidates, portals.radius[portals.candidate[:, vertex], vertex], "Distance"),
        ]
        return Moment(says, shows, because, table=vertex)


def _everyone(portals: Portals) -> Moment:
    counts = portals.kept.sum(axis=0)
    losers = ids_of(portals.candidate.sum(axis=0) > counts)
    says = f"Every vertex chooses in the same way, and none has more than {plural(counts.max(), 'portal')}."
    if len(losers):
        because = (
            f"The limit of {portals.most} cuts the list of {plural(len(losers), 'vertex')}: {chips(losers)}."
        )
    else:
        because = (
            f"No list is cut: that takes over {portals.most} candidates. Lower K, or lower Δ to add levels."
        )
    shows = [
        Badges(np.arange(len(counts)), counts, "Number of portals"),
        Marks(Role.FOCUS, losers, "Its list is cut"),
    ]
    return Moment(says, shows, because)
