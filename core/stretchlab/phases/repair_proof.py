"""Why Chechik's spanner is within +4: a path is next to a root, or one as short joins its end clusters."""

from dataclasses import dataclass

from stretchlab.phases.cluster_proofs import (
    Argument,
    conclude,
    settled_as_held,
    settled_at_once,
    within_one_cluster,
)
from stretchlab.phases.expensive import Prices
from stretchlab.phases.root_repair import Weighing
from stretchlab.phases.spanner import Spanner
from stretchlab.phases.trees import prove_by_root
from stretchlab.structure import Pair
from stretchlab.trace import Listing, Marks, Recorder, Role, chip
from stretchlab.wording import num

REPAIR_PROOF_CODE = Listing(
    "Why the promise holds",
    """
    x, y ← first and last clustered
        vertices of a shortest path         @path
    if in one cluster: cross it, +2         @same
    if over cap heavy: by a root, +2        @root
    else their clusters got a path, +4      @link
    so dH(u, v) ≤ d(u, v) + 4               @answer
    """,
)


@dataclass(frozen=True)
class RepairProof:
    weighing: Weighing
    prices: Prices

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        clusters, table, path = self.prices.clusters, self.prices.table, list(pair.path)
        if settled_as_held(spanner, pair, path, trace):
            return
        first, last = clusters.span(path)
        x, y = path[first], path[last]
        # The roots and the purchases were chosen for the table's paths, so the proof must follow one.
        path[first : last + 1] = table.between(x, y)
        number = table.number(x, y)
        verdict = "cheap" if self.prices.cheap[number] else "expensive"
        note = (
            f"Between the outermost clustered vertices, {chip(x)} and {chip(y)}, it has "
            f"{num(self.weighing.counts[number])} heavy ones. With a cap of {num(self.weighing.cap)}, "
            f"that part is {verdict}."
        )
        if settled_at_once(spanner, pair, path, trace, note):
            return
        if clusters.owner[x] == clusters.owner[y]:
            conclude(spanner, pair, path, within_one_cluster(clusters, x, y), trace)
        elif self.prices.cheap[number]:
            conclude(spanner, pair, path, self._by_purchase(x, y, last - first), trace)
        else:
            beside = self.prices.trees.beside(path)
            assert beside, "the repair leaves no expensive path without a root"
            prove_by_root(self.prices.trees, pair, trace, *beside, path)

    def _by_purchase(self, x: int, y: int, length: int) -> Argument:
        clusters = self.prices.clusters
        centres = clusters.owner[[x, y]].tolist()
        a, b = self.prices.cheap_link(clusters.members(centres[0]), y)
        both = " and ".join(map(chip, centres))
        says = (
            f"For the clusters of {both}, H took the cheap path from {chip(a)} to {chip(b)}. "
            f"Its length is {len(self.prices.table.between(a, b)) - 1} ≤ {length}."
        )
        because = (
            f"It was the shortest of the cheap ones, and that from {chip(x)} to {chip(y)} is among them."
        )
        summary = f"H took a path as short between the clusters of {both}, where this one starts and ends."
        ends = Marks(Role.FOCUS, [a, b], "End of the path taken")
        return Argument("link", [x, a, b, y], centres, says, because, summary, [ends])
