"""Why the ball oracle is small: no cluster is large, and few landmarks see to that."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.patrascu_roditty.landmarks import Sampling, default_sample
from stretchlab.oracles.patrascu_roditty.query import BallOracle
from stretchlab.oracles.patrascu_roditty.rounds import argue_rounds
from stretchlab.phases.balls.pictures import telling
from stretchlab.stores.cluster_store import ClusterStore
from stretchlab.trace import Badges, Balance, BillLine, Focus, Marks, Moment, Recorder, Region, Role, chip
from stretchlab.trace.diagrams import LineUp, Table, Tally

MEMBERS_SHOWN = 12


def pairs_within(sizes: Ints) -> Ints:
    return sizes * (sizes - 1) // 2


def paying_cluster(store: ClusterStore, focus: Focus) -> int:
    """The focus if its cluster holds a pair, and else a telling centre."""
    sizes, centres = store.sizes, ids_of(store.sizes > 0)
    if focus and sizes[focus[0]] > 1:
        return focus[0]
    return telling(centres, sizes[centres] - 1, 5)


@dataclass(frozen=True)
class BallBill:
    oracle: BallOracle
    new_pairs: Ints
    """How many local pairs each vertex's step stores."""
    sampling: Sampling
    nested: bool
    """Whether it is the light half of another oracle, which only cites that the rounds are few."""

    @property
    def cap(self) -> int | None:
        """On the clusters, if the landmarks were sampled to meet one."""
        return self.sampling.cap if self.sampling.rounds else None

    def charge(self, trace: Recorder) -> None:
        trace.charge(self._local_line)
        trace.charge(self._landmark_line)

    def _alone(self, moments: list[Moment]) -> list[Moment]:
        """Inside another oracle, show these landmarks in place of that oracle's own."""
        if not self.nested:
            return moments
        marks = (
            Marks(Role.DOMINATOR, [], "Landmark of a level"),
            Marks(Role.LANDMARK, self.oracle.table.sources, "Light landmark"),
        )
        return [replace(moment, shows=[*marks, *moment.shows]) for moment in moments]

    def _local_line(self) -> BillLine:
        bound, reason = pairs_within(self.oracle.bunches.store.sizes).sum(), "the pairs within each cluster"
        return Recorder.entry_line(
            "Local pairs", self.new_pairs, self.oracle.local_at, bound, reason, self._local
        )

    def _landmark_line(self) -> BillLine:
        table, n = self.oracle.table, self.oracle.local.n
        reason = f"{num(n)} for each of {plural(len(table.sources), 'landmark')}"
        bound, at = n * len(table.sources), self.oracle.searched_at
        name = "Light landmarks" if self.nested else "Landmarks"
        return Recorder.entry_line(name, table.reached, at, bound, reason, self._landmarks)

    def _local(self, focus: Focus) -> list[Moment]:
        store = self.oracle.bunches.store
        sizes, centres = store.sizes, ids_of(store.sizes > 0)
        payer = paying_cluster(store, focus)
        members, distances, _ = store.cluster(payer)
        name, size, shown = chip(payer), len(members), members[:MEMBERS_SHOWN]
        cells = self.oracle.local.look_up(np.repeat(shown, len(shown)), np.tile(shown, len(shown)))
        cells = np.where(np.tri(len(shown), dtype=bool), np.nan, cells.reshape(len(shown), -1))
        part = f" These are {len(shown)} of its {num(size)} members." * (size > len(shown))
        pairs = plural(size * (size - 1) // 2, "pair")
        formula = ["c × (c − 1) / 2", f"{num(size)} × {num(size - 1)} / 2 = {pairs}"]
        one = Moment(
            "A local pair has some vertex w in both balls, so both ends are in "
            "the cluster of w. Let w pay for it.",
            [
                Region(Role.CLUSTER, members, f"Cluster of {name}", distances, payer),
                Marks(Role.FOCUS, payer, "Pays"),
            ],
            f"The cluster of {name} has c = {num(size)} members, so {name} can "
            "owe only for the pairs among them.",
            diagram=Table(
                shown,
                shown,
                cells,
                f"Local pairs in the cluster of {name}.{part}",
                "numbers",
                formula=formula,
                letters={"w": payer},
            ),
            claim="cluster-pays",
        )
        largest, n = int(sizes.max()), len(sizes)
        most = self.cap or largest
        says = (
            "So no cluster may be large. A vertex stayed in the pool until its cluster was "
            "within the cap of "
            f"{num(most)}, and later landmarks only shrank it. The largest has {num(largest)}."
            if self.cap
            else f"So no cluster may be large. With these landmarks the largest has {num(largest)} members."
        )
        because = (
            "A small mean would not do: the pairs grow as the square, so one "
            "huge cluster could hold them all."
        )
        tally = Tally(sizes, "Every cluster, by size", most, "cap" if self.cap else "largest", size)
        formula = [
            f"local pairs ≤ Σ size × (size − 1) / 2 = {num(pairs_within(sizes).sum())}",
            f"≤ n × {'cap' if self.cap else 'largest'}² / 2 = {num(n)} × "
            f"{num(most)}² / 2 = {num(n * most**2 / 2)}",
        ]
        shows = [Badges(centres, sizes[centres], "Size of its cluster")]
        every = Moment(says, shows, because, diagram=LineUp([], tally, formula=formula), claim="cluster-cap")
        return self._alone([one, every])

    def _landmarks(self, focus: Focus) -> list[Moment]:
        landmarks, n = self.oracle.table.sources, self.oracle.local.n
        payer = focus[-1] if focus and focus[-1] in landmarks else int(landmarks[0])
        table = partial(self.oracle.stored_cells, [payer], [(payer, payer, Role.LIT)])
        shows = [Marks(Role.LIT, payer, "Pays for its column")]
        each = Moment(
            f"A landmark such as {chip(payer)} pays for its column of the table: "
            "one distance at each vertex it reaches.",
            shows,
            f"That is at most n = {num(n)} for each, so the landmarks must be few.",
            diagram=table([f"columns ≤ n × landmarks = {product(n, len(landmarks))}"]),
            claim="landmark-columns",
        )
        rounds = argue_rounds(self.sampling, focus, in_full=not self.nested)
        return self._alone([each, *rounds])


def balance_sample(graph: Graph, params: Params) -> Balance:
    n, best = max(graph.n, 1), default_sample(graph.n)
    return Balance(
        "A larger sample s makes more columns, but lets the cap 4n/s on "
        "clusters fall, and with it the local pairs.",
        "Constants and the log n rounds aside, the two terms are equal at s "
        f"= n^(2/3), here about {num(best)}.",
        "n·s and n·(n/s)² meet at s = n^(2/3), where both are n^(5/3)",
        "sample",
        (("Landmarks", lambda s: n * s), ("Local pairs", lambda s: n * (n / s) ** 2)),
        (max(1, min(best // 3, params.sample)), max(min(n, 3 * best), params.sample)),
    )
