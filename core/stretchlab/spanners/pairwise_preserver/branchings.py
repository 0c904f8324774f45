"""Why a preserver is small: a vertex of high degree needs many branchings, and two paths make only two."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations

import numpy as np

from stretchlab.base.arrays import NONE, Ints, as_ids, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.spanners.pairwise_preserver.routes import Routes
from stretchlab.spanners.pairwise_preserver.ties import argue_pieces
from stretchlab.trace import Badges, BillLine, Focus, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened, UnfoldedTree

PATHS_SHOWN, WAYS_SHOWN = 5, 4


@dataclass(frozen=True, eq=False)
class Branchings:
    """A way through a vertex is the one or two edges that a path uses there. Two ways make a branching."""

    routes: Routes

    @cached_property
    def ways(self) -> Ints:
        """A row for each: its vertex, and the first path to take it."""
        paths = self.routes.paths
        walk = np.concatenate([[NONE], *(np.append(path, NONE) for path in paths)])
        number = np.cumsum(walk == NONE)[1:-1] - 1
        before, at, after = walk[:-2], walk[1:-1], walk[2:]
        rows = np.column_stack((at, np.minimum(before, after), np.maximum(before, after), number))[at != NONE]
        rows = rows[np.lexsort(rows.T[::-1])]
        return np.asarray(rows[np.diff(rows[:, :3], axis=0, prepend=NONE).any(axis=1)][:, [0, 3]])

    @cached_property
    def counts(self) -> Ints:
        """The ways through each vertex."""
        return np.bincount(self.ways[:, 0], minlength=self.routes.finder.graph.n)

    @property
    def at(self) -> Ints:
        """The branchings at each vertex."""
        return np.asarray(self.counts * (self.counts - 1) // 2)

    @property
    def totals(self) -> tuple[int, int, int]:
        """The vertices on a path, those with a branching, and the branchings."""
        return int((self.counts > 0).sum()), int((self.counts > 1).sum()), int(self.at.sum())

    def line(self, steps: Ints, trace: Recorder) -> BillLine:
        """Of all edges, which these steps kept."""
        visited, forks, total = self.totals
        reason = f"{num(visited)} used + √(2 × {plural(forks, 'fork')} × {plural(total, 'branching')})"
        return trace.edge_line("Paths", steps, visited + math.sqrt(2 * forks * total), reason, self.argue)

    def argue(self, focus: Focus) -> list[Moment]:
        payer = focus[0] if focus and self.counts[focus[0]] else int(self.counts.argmax())
        numbers = self.ways[self.ways[:, 0] == payer, 1]
        shows: list[Overlay] = [
            Walk(Role.ROUTE, self.routes.paths[n], "A path through it") for n in numbers[:PATHS_SHOWN]
        ]
        shows.append(Marks(Role.FOCUS, payer, "The payer"))
        two = [self.two_paths(*self.most_telling(numbers[:PATHS_SHOWN]))] if len(numbers) > 1 else []
        return [*self.one_vertex(payer, shows), argue_pieces(self.routes), *two, self.all_vertices()]

    def one_vertex(self, payer: int, shows: list[Overlay]) -> list[Moment]:
        adjacency, name, ways = self.routes.finder.graph.adjacency, chip(payer), int(self.counts[payer])
        kept = adjacency.neighbours(payer)[self.routes.holder[adjacency.edges_at(payer)] != NONE]
        owed, branchings = num(len(kept) / 2), int(self.at[payer])

        shown = []
        for number in self.ways[self.ways[:, 0] == payer, 1][:WAYS_SHOWN]:
            path = self.routes.paths[number].tolist()
            place = path.index(payer)
            shown.append(path[max(place - 1, 0) : place + 2])
        more = ", …" * (ways > len(shown))
        star = UnfoldedTree(
            [payer, *kept],
            [NONE, *[payer] * len(kept)],
            ["", f"{plural(len(kept), 'edge')}, at ½ each"],
            formula=[
                "the ways: " + ",  ".join("–".join(map(chip, way)) for way in shown) + more,
                "it owes its edges / 2 ≤ t",
                f"{len(kept)} / 2 = {owed} ≤ {ways}",
            ],
            letters={"z": payer},
        )
        rows = [
            Line(way, [np.nan] * len(way), len(way), f"way {count} of {ways}", "", Role.SEARCH)
            for count, way in enumerate(shown, 1)
        ]
        twos = ", ".join(f"{one} & {other}" for one, other in combinations(range(1, len(shown) + 1), 2))
        bound = [f"the branchings: ways {twos}{more}"] * bool(twos)
        bound += ["it owes at most t ≤ 1 + √(2b)", f"{ways} ≤ 1 + √(2 × {branchings})"]
        return [
            Moment(
                f"Each end pays for half an edge, so z = {name} owes {owed}. The paths use its edges in "
                f"t = {plural(ways, 'way')}.",
                shows,
                "A way is the one or two edges that a path takes there. So a vertex owes at most 1 for "
                "each way.",
                diagram=star,
                claim="ways",
            ),
            Moment(
                "Two paths that use a vertex in different ways branch there. With t = "
                f"{plural(ways, 'way')}, {name} has b = t(t − 1)/2 = {plural(branchings, 'branching')}.",
                shows,
                "Since (t − 1)² ≤ 2b, a vertex owes at most 1 + √(2b): much only if it has very many "
                "branchings.",
                diagram=LineUp(rows, formula=bound, letters={"z": payer}),
                claim="branchings",
            ),
        ]

    def most_telling(self, numbers: Ints) -> tuple[int, int]:
        """Two of the paths, of which the second both joins and leaves the first, if that can be."""
        paths = self.routes.paths
        return min(
            permutations(numbers.tolist(), 2),
            key=lambda two: (
                int(np.isin(paths[two[1]][[0, -1]], paths[two[0]]).sum()),
                -int(np.isin(paths[two[1]], paths[two[0]]).sum()),
            ),
        )

    def two_paths(self, first: int, second: int) -> Moment:
        path, other = self.routes.paths[first].tolist(), self.routes.paths[second].tolist()
        common = ids_of(np.isin(other, path))
        if path.index(other[common[0]]) > path.index(other[common[-1]]):
            other, common = other[::-1], as_ids(len(other) - 1 - common[::-1])
        start, stop = int(common[0]), int(common[-1])
        piece, ends = other[start : stop + 1], [other[start], other[stop]]
        shared = (
            f"only {chip(ends[0])}" if start == stop else f"the piece from {chip(ends[0])} to {chip(ends[1])}"
        )
        says = (
            "Two paths branch at most twice: at the ends of the one piece that they share. These share "
            f"{shared}."
        )
        if not (consistent := piece == path[path.index(ends[0]) : path.index(ends[1]) + 1]):
            says = (
                "These two paths part and meet again, as the weights differ too widely to be added exactly."
            )
        because = (
            "If they parted and met again, they would differ on the best path between two vertices. But "
            "there is just one, and both follow it."
        )
        pieces = (other[: start + 1], ""), (piece, "shared"), (other[stop:], "")
        legs = [Leg(way, label, Role.DETOUR, bool(label)) for way, label in pieces if len(way) > 1]
        count = len(self.routes.paths)
        formula = [
            "the other path (arrows) joins this one at x, and leaves it at y",
            f"all branchings ≤ 2 for each two paths = {num(count)} × {num(count - 1)} < |P|²",
        ] * consistent
        shows = Walk(Role.EXACT, path, "One path"), Walk(Role.DETOUR, other, "Another")
        marks = Marks(Role.LIT, ends, "They can branch here")
        diagram = Straightened(path, legs, formula=formula, letters={"x": ends[0], "y": ends[1]})
        return Moment(says, [*shows, marks], because, diagram=diagram, claim="two-paths")

    def all_vertices(self) -> Moment:
        (visited, forks, total), at = self.totals, self.at
        says = (
            f"Add 1 + √(2b) over the {plural(visited, 'vertex')} on a path. There "
            f"{'is' if total == 1 else 'are'} β = {plural(total, 'branching')}, "
            f"at {plural(forks, 'vertex')}: the forks."
        )
        because = (
            f"Only those {num(forks)} have a root above 0. By Cauchy–Schwarz the roots add up to at most "
            f"√(2 × {num(forks)} × β). The theorem puts n for both counts of vertices."
        )
        n = num(len(at))
        row = np.argsort(-self.counts, kind="stable")[:visited]
        line = Line(row, at[row], forks, f"{plural(total, 'branching')} in all", "b")
        diagram = LineUp(
            [line],
            formula=[
                "edges ≤ on a path + √(2 × forks × β) ≤ n + √(2n·β)",
                f"edges ≤ {num(visited)} + √(2 × {num(forks)} × {num(total)}) "
                f"≤ {n} + √(2 × {n} × {num(total)})",
            ],
        )
        shows = [Badges(row[:forks], at[row[:forks]], "Branchings")]
        return Moment(says, shows, because, diagram=diagram, claim="sum-of-vertices")
