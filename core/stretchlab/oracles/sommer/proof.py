"""Why a path with a heavy edge is served: by a good candidate, or by a portal that pays for the +6."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num, plural
from stretchlab.oracles.sommer.portals import Portals
from stretchlab.phases.covers.level_proof import SPANNER_ERROR, LevelWitness
from stretchlab.phases.covers.level_tables import Attempt
from stretchlab.trace import Badges, Edges, Marks, Moment, Overlay, Role, chip, edge_chip
from stretchlab.trace.diagrams import Line, LineUp


@dataclass(frozen=True)
class HeavyProof:
    portals: Portals
    witness: LevelWitness

    @property
    def near(self) -> int:
        return self.witness.attempt.near

    @cached_property
    def own(self) -> int:
        """The place of the witness's level."""
        return [each.level for each in self.portals.levels].index(self.witness.attempt.stored.level)

    @cached_property
    def place(self) -> int:
        """Of the last candidate up to that level: it is no farther, and had all the edges of that level."""
        return int(ids_of(self.portals.candidate[: self.own + 1, self.near])[-1])

    @property
    def let_go(self) -> bool:
        return not self.portals.kept[self.place, self.near]

    @property
    def candidate(self) -> Attempt:
        return self.witness.attempt._replace(stored=self.portals.levels[self.place])

    @cached_property
    def used(self) -> Attempt:
        """The try that keeps the promise."""
        return self.portals.attempts(self.near, self.candidate.far)[-1] if self.let_go else self.candidate

    def moments(self) -> list[Moment]:
        ending = [self._three_nearer(), self._spanner_pays()] if self.let_go else [self._portal_kept()]
        own = self.witness.attempt.stored.marks
        opening = [replace(moment, shows=[own, *moment.shows]) for moment in self.witness.moments()]
        return [*opening, self._good_candidate(), *ending]

    @property
    def brief(self) -> str:
        """The whole of it, for the last step."""
        used, pair = self.used, self.witness.pair
        portal = chip(used.landmark)
        where = f"{portal}, {num(used.radius)} away" if used.radius else "itself"
        start = f"Out to {portal}, back, and" if used.radius else "Straight"
        way, more = (
            ("on through the spanner", f" + {SPANNER_ERROR}") if self.let_go else ("along the path", "")
        )
        return (
            f"The shortest path has a heavy edge, {edge_chip(self.witness.graph, self.witness.edge)}, so "
            f"{chip(self.near)} is sure to have a portal nearby: {where}. {start} {way}: "
            f"{num(used.length)} ≤ "
            f"2 × {num(used.radius)} + {num(pair.exact)}{more} ≤ 2d + 1 = {num(pair.bound)}."
        )

    def _good_candidate(self) -> Moment:
        portals, near, c = self.portals, self.near, self.candidate
        index, r = portals.levels[self.own].level.index, num(self.witness.attempt.radius)
        nearest, radii = portals.nearest(near)
        counted = int(np.isfinite(portals.radius[: self.own + 1, near]).sum())
        says = (
            f"Here is the landmark nearest to {chip(near)} on each level. Up to level {index}, the first at "
            f"the least distance is a candidate: c = {chip(c.landmark)}, on level {c.stored.level.index}."
        )
        because = "An earlier level has all the edges of a later one. So its search could use the whole path."
        line = Line(nearest, radii, counted, f"up to level {index}", role=Role.SEARCH)
        formula = ["d(u, c) ≤ r", f"{num(c.radius)} ≤ {r}"]
        shows = [*self.witness.scene, Marks(Role.LIT, c.landmark, "The candidate c")]
        return Moment(
            says,
            shows,
            because,
            diagram=LineUp([line], formula=formula, letters={"c": c.landmark}),
            claim="good-candidate",
        )

    def _try_shown(self) -> list[Overlay]:
        portal = Marks(Role.PORTAL, self.used.landmark, "Portal that serves")
        pair = self.witness.pair
        return [self.portals.no_other_landmarks, pair.exact_walk, self.used.walk(pair), portal]

    def _portal_kept(self) -> Moment:
        c, near = chip(self.used.landmark), chip(self.near)
        says = f"{near} has kept {c} as a portal, so the query makes this try: {self.used.sum}."
        because = (
            f"The first leg is at most r. The second is no longer than back to {near} and along the path."
        )
        diagram = self.witness.bounded(self.used, "c")
        return Moment(says, self._try_shown(), because, diagram=diagram, claim="portal-kept")

    def _three_nearer(self) -> Moment:
        portals, near, c, p = self.portals, self.near, self.candidate, self.used
        row = portals.landmarks(near, portals.candidate)
        radii = portals.radius[portals.candidate[:, near], near]
        says = (
            f"But {chip(near)} keeps only its last K + 1 = {portals.most} candidates, and has let "
            f"{chip(c.landmark)} go. Its last portal is p = {chip(p.landmark)}."
        )
        because = (
            "Each candidate is at least 1 nearer than the one before. "
            f"So p is at least {portals.most} nearer than c."
        )
        line = Line(row, radii, len(row) - portals.most, "let go", role=Role.SEARCH)
        formula = ["d(u, p) ≤ r − 3", f"{num(p.radius)} ≤ {num(self.witness.attempt.radius)} − 3"]
        shows = [
            portals.no_other_landmarks,
            portals.marks(near),
            Marks(Role.REJECTED, c.landmark, "c, let go"),
            Badges(row, radii, "Distance"),
        ]
        diagram = LineUp([line], formula=formula, letters={"c": c.landmark, "p": p.landmark})
        return Moment(says, shows, because, diagram=diagram, claim="three-nearer")

    def _spanner_pays(self) -> Moment:
        diagram, p = self.witness.bounded(self.used, "p", by_spanner=True), chip(self.used.landmark)
        lacking = (
            f"lacked {plural(len(diagram.missing), 'edge')} of the path"
            if len(diagram.missing)
            else "was not sure to have the path"
        )
        says = (
            f"The search from {p} {lacking}. But it had the spanner, which has a way of at most d + 6. "
            f"The try is {self.used.sum}."
        )
        because = (
            "The way out and the way back are each at least 3 shorter than r. Together that pays for the +6."
        )
        shows = [*self._try_shown(), Edges(Role.MISSING, diagram.missing, "Not in its search")]
        return Moment(says, shows, because, diagram=diagram, claim="spanner-pays")
