"""The roots of Chechik's spanner as steps."""

from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import Ints, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one
from stretchlab.engine.values import Params
from stretchlab.phases.paths.prices import exactly
from stretchlab.spanners.plus4_chechik.roots import RepairedRoots
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Fold, Marks, Moment, Overlay, Recorder, Role, Walk, chip, chips


def sample_roots(n: int, p: float, params: Params, trace: Recorder) -> Ints:
    """The parameter `roots`, or else each vertex with probability p. Uses the line `roots`."""
    picked = "roots" in params.given
    roots: Ints = params.roots if picked else params.chance.keep_each("roots", as_ids(np.arange(n)), p)
    params.came_to("roots", roots)
    if not picked:
        outcome = f"{num(len(roots))}: {chips(roots, 4)}" if len(roots) else "none"
        says = f"Each vertex becomes a root with probability {num(p)}. Chance picks {outcome}."
        because = (
            "The more heavy vertices a path has, the more neighbours, and the likelier that one is a root."
        )
    elif len(roots):
        says = f"The roots are picked by hand: {chips(roots, 4)}."
        because = "Any choice keeps the promise, since the repair adds the roots that are lacking."
    else:
        says, because = (
            "No root is picked, so the repair must find them all.",
            "Reset the roots to sample some.",
        )
    at = trace.step("roots", Moment(says, [Marks(Role.LIT, roots, "New root")], because))
    trace.show(Marks(Role.ROOT, roots, "Root"), at)
    return roots


@dataclass(frozen=True)
class RepairStory:
    roots: RepairedRoots
    cap: float

    def record(self, trace: Recorder) -> None:
        """Uses the lines `expensive` and `repair`."""
        trace.step("expensive", self.survey)
        fold = Fold(self.the_rest, shown=3, fewest=2)
        steps = trace.steps(len(self.roots.repairs), "repair", self.repair, fold=fold)
        trace.show(Marks(Role.ROOT, self.roots.added, "Root"), steps)
        trace.scanned(self.roots.scanned)

    @property
    def heaviest(self) -> list[int]:
        return fixed_path(self.roots.tariff.graph, self.roots.heaviest.us[0], self.roots.heaviest.vs[0])

    def picture(self, path: list[int], caption: str) -> list[Overlay]:
        heavy = as_ids(path)[self.roots.tariff.of_vertex[path]]
        return [Walk(Role.TESTED, path, caption), Marks(Role.HEAVY, heavy, "Heavy, on the path")]

    def survey(self) -> Moment:
        roots, cap = self.roots, exactly(self.cap)
        if not roots.expensive:
            says = f"No shortest path between clusters has over {cap} heavy vertices: none is expensive."
            return Moment(says, because="So there is nothing to repair.")
        says = (
            f"A shortest path between clusters is expensive if it has over {cap} heavy vertices. "
            f"That is so of {plural(roots.expensive, 'path')}; this one has {num(roots.heaviest.costs[0])}."
        )
        because = "Any other is cheap. An expensive path needs a root on it or next to it. " + (
            f"So far that fails for {num(roots.repairs[0].missed)} of them."
            if roots.repairs
            else "Each has one, so nothing needs repair. Pick fewer roots to see a repair."
        )
        return Moment(says, self.picture(self.heaviest, "Heaviest path"), because)

    def repair(self, item: int) -> Moment:
        repairs, repair = self.roots.repairs, self.roots.repairs[item]
        left = repairs[item + 1].missed if item + 1 < len(repairs) else 0
        says = (
            f"Repair: the expensive path from {chip(repair.u)} to {chip(repair.v)} "
            f"has no root on it or next to it, so its middle vertex {chip(repair.root)} becomes one."
        )
        because = (
            f"That serves {plural(repair.missed - left, 'expensive path')}, and leaves {num(left)}. "
            "A sample only makes the promise likely; the repair makes it certain."
        )
        path = fixed_path(self.roots.tariff.graph, repair.u, repair.v)
        shows, middle = (
            self.picture(path, "Expensive, with no root"),
            path[(len(path) - 1) // 2 : len(path) // 2 + 1],
        )
        asks = click_one(
            "This expensive path has no root near it. Click the vertex that becomes one.", middle, shows
        )
        return Moment(says, [*shows, Marks(Role.FOCUS, repair.root, "New root")], because, asks)

    def the_rest(self, items: slice) -> Moment:
        roots = self.roots.added[items]
        says = f"The repair adds {plural(len(roots), 'more root')}. Now every expensive path is served."
        return Moment(says, [Marks(Role.FOCUS, roots, "New root")])
