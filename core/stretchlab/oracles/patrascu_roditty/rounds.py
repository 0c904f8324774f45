"""Why the landmarks are few: each round leaves, on average, only a share of its pool."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import Floats, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.oracles.patrascu_roditty.landmarks import Sampling, SamplingRound, default_cap
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Badges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles, Table, part_of

LONGEST_ROW, MOST_ROWS, MOST_COLUMNS, MOST_PILES = 40, 48, 48, 6
TELLING_RADIUS = 2


def argue_rounds(sampling: Sampling, focus: Focus, in_full: bool) -> list[Moment]:
    """The coins of one round, if `in_full`, and then all the rounds."""
    if not sampling.rounds:
        says = "These landmarks were picked by hand, so nothing but that choice limits their number."
        because = "Left to chance, they are sampled in rounds, and there are O(n^(2/3)·log n) on average."
        return [Moment(says, [Marks(Role.LIT, sampling.landmarks, "Picked by hand")], because)]
    number = next(number for number, each in enumerate(sampling.rounds) if len(each.drawn))
    one = _Round(sampling, number)
    return [*([one.line_up(focus), one.count(), one.shrinks()] if in_full else []), _all_rounds(sampling)]


@dataclass(frozen=True)
class _Round:
    """The first round that drew a landmark."""

    sampling: Sampling
    number: int

    @property
    def round(self) -> SamplingRound:
        return self.sampling.rounds[self.number]

    @cached_property
    def radius(self) -> Floats:
        return breadth_first(self.sampling.adjacency, self.round.drawn).distance

    @property
    def drawn(self) -> Marks:
        return Marks(Role.LANDMARK, self.round.drawn, f"Landmark drawn in round {self.number + 1}")

    def line_up(self, focus: Focus) -> Moment:
        pool, s = self.round.pool, self.sampling.sample
        v = focus[0] if focus else int(np.argmin(np.abs(self.radius - TELLING_RADIUS)))
        distance = breadth_first(self.sampling.adjacency, v).distance[pool]
        order = np.argsort(distance, kind="stable")
        before = int(np.argmax(np.isin(pool[order], self.round.drawn)))
        shown = order[: before + LONGEST_ROW]
        chance = f"s/|W| = {num(s)}/{num(len(pool))}" if s < len(pool) else "1"
        says = (
            f"Why so few landmarks? Round {self.number + 1} draws each member of the pool W with "
            f"chance {chance}. "
            f"Line W up by distance from a vertex such as {chip(v)}."
        )
        because = (
            f"The ball of {chip(v)} holds only what is nearer than the first drawn. So {chip(v)} can only "
            "be in the clusters of some before it, whose coins all failed."
        )
        formula = [
            "on average, those before the first drawn ≤ |W|/s",
            f"here {num(before)}, against {num(len(pool))}/{num(s)} = {num(len(pool) / s)}",
        ]
        line = Line(
            pool[shown], distance[shown], before, f"{num(before)} before the first drawn", role=Role.SEARCH
        )
        shows = [Marks(Role.FOCUS, v, "Lines the pool up"), self.drawn]
        return Moment(
            says, shows, because, diagram=LineUp([line], formula=formula, letters={"v": v}), claim="pool-line"
        )

    def count(self) -> Moment:
        pool, sizes, n, s = self.round.pool, self.round.sizes, len(self.radius), self.sampling.sample
        largest = pool[sizes.argmax()]
        # On a large graph each column takes a search, so only a few are shown.
        columns = part_of(pool, largest, MOST_COLUMNS if n <= MOST_ROWS else 12)
        inside = np.array(
            [breadth_first(self.sampling.adjacency, w).distance < self.radius for w in columns]
        ).T
        rows = part_of(np.arange(n), ids_of(inside.sum(axis=1) > 0), MOST_ROWS if n <= MOST_ROWS else 20)
        caption = f"A mark: the row is in the column’s cluster, after round {self.number + 1}."
        caption += f" Shown: {len(rows)} rows and {len(columns)} columns." * (len(rows) < n)
        says = (
            "Give each vertex a row, and mark the clusters of W that hold it. "
            "A row has at most |W|/s marks on average, and a column is a cluster."
        )
        because = (
            "Rows and columns count the same marks. So a cluster of W has at most n/s members on average."
        )
        formula = [
            "on average, all marks ≤ n·|W|/s",
            f"here {num(sizes.sum())}, against {num(n)} × {num(len(pool))}/{num(s)} = "
            f"{num(n * len(pool) / s)}",
        ]
        cells = inside[rows].astype(float)
        table = Table(
            rows, columns, cells, caption, row_title="vertex", column_title="cluster of", formula=formula
        )
        shows = [self.drawn, Badges(pool, sizes, "Size of its cluster")]
        return Moment(says, shows, because, diagram=table, claim="pool-count")

    def shrinks(self) -> Moment:
        pool, sizes, n = self.round.pool, self.round.sizes, len(self.radius)
        s, cap = self.sampling.sample, self.sampling.cap
        order, stay = np.argsort(-sizes, kind="stable"), int((sizes > cap).sum())
        shown = order[: stay + LONGEST_ROW]
        says = (
            f"Only a cluster above the cap of {num(cap)} stays in W: here {num(stay)} of {num(len(pool))}. "
            "Each of them takes many of the marks, so few can."
        )
        because = (
            f"The mean size is at most n/s = {num(n / s)}, and one that stays has {num(cap + 1)} or more. "
        )
        because += (
            f"So on average a share of at most {num(n / s)}/{num(cap + 1)} stays."
            if n / s < cap + 1
            else "So low a cap promises nothing."
        )
        because += " The paper’s cap, 4n/s, makes the share at most a quarter."
        formula = [
            "those that stay × cap ≤ all marks",
            f"{num(stay)} × {num(cap)} ≤ {num(sizes.sum())}",
            "on average, at the cap 4n/s: at most |W|/4 stay",
        ]
        line = Line(pool[shown], sizes[shown], stay, "stay in W", "size", Role.CLUSTER)
        shows = [self.drawn, Marks(Role.HEAVY, pool[sizes > cap], "Stays in W")]
        return Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="pool-shrinks")


def _all_rounds(sampling: Sampling) -> Moment:
    rounds, s, count = sampling.rounds, sampling.sample, len(sampling.landmarks)
    n = len(rounds[0].pool)
    quarters = sampling.cap >= default_cap(n, s)
    piles = [
        Pile(
            f"Pool of round {number + 1}",
            len(each.pool),
            n / 4**number if quarters and number else np.inf,
            f"drew {plural(len(each.drawn), 'landmark')}"
            + (f"; on average the pool is ≤ {num(n / 4**number)}" if quarters and number else ""),
        )
        for number, each in enumerate(rounds[:MOST_PILES])
    ]
    says = (
        f"Each round draws about s = {num(s)} landmarks from a pool W. Here the pool was empty after "
        f"{plural(len(rounds), 'round')}, with {plural(count, 'landmark')}."
    )
    because = (
        "With the cap 4n/s, a round leaves at most a quarter of W on average. "
        "So after log₄ n rounds at most one is left, on average."
    )
    formula = ["with the cap 4n/s, on average: landmarks ≤ s·(log₄ n + 3)"]
    if quarters:
        formula.append(f"here {num(count)}, against {num(s * (np.log2(n) / 2 + 3))}")
    diagram = Piles(piles, ("Landmarks", num(count)), formula=formula)
    shows = [Marks(Role.LANDMARK, sampling.landmarks, "Landmark")]
    return Moment(says, shows, because, diagram=diagram, claim="few-rounds")
