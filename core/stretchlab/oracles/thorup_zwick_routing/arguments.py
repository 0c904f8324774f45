"""Why routing tables are small and quickly filled: each target pays for the entries about it."""

from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.oracles.thorup_zwick_routing.tables import Tables
from stretchlab.phases.balls.coins import all_balls, coin_tosses
from stretchlab.phases.balls.pictures import stored_cells, telling
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.trace.diagrams import Line, LineUp, Table, Tally


@dataclass(frozen=True)
class RoutingBill:
    tables: Tables
    stored_at: Ints
    params: Params

    @property
    def sampled(self) -> bool:
        return "landmarks" not in self.params.given and self.params.p > 0

    @property
    def cap(self) -> float:
        """On one ball: on average if the landmarks were sampled, and else for certain."""
        return 1 / float(self.params.p) if self.sampled else int((~self.tables.is_landmark).sum())

    def charge(self, trace: Recorder) -> None:
        tables, line, n = self.tables, trace.entry_line, self.tables.graph.n
        landmarks, others = ids_of(tables.is_landmark), ids_of(~tables.is_landmark)
        targets, at = f"for each of {plural(n, 'target')}", self.stored_at[others]
        ball = f"{'1/p' if self.sampled else num(self.cap)} {targets}"
        trace.charge(
            lambda: line(
                "Balls", tables.ball_sizes[others], at, n * self.cap, ball, self._balls, not self.sampled
            )
        )
        trees = tables.trees.sizes[landmarks], self.stored_at[landmarks]
        tree = f"{num(n)} for each of {plural(len(landmarks), 'landmark')}"
        trace.charge(lambda: line("Landmarks", *trees, n * len(landmarks), tree, self._landmarks))
        trace.charge(lambda: line("Addresses", np.ones_like(at), at, n, f"one {targets}", self._addresses))
        trace.argue_time(self._time)

    def _target(self, focus: Focus) -> int:
        targets = ids_of(~self.tables.is_landmark)
        fits = focus and focus[-1] in targets
        return focus[-1] if fits else telling(targets, self.tables.ball_sizes[targets], self.cap)

    def _row(self, target: int) -> tuple[Line, list[Overlay]]:
        members, distances, _ = self.tables.trees.cluster(target)
        shows = [
            self.tables.ball(target),
            Marks(Role.FOCUS, target, "Pays"),
            Marks(Role.LIT, members[-1], "Ends the row"),
        ]
        return Line(
            members, distances, len(members) - 1, f"{num(len(members) - 1)} list {chip(target)}"
        ), shows

    def _balls(self, focus: Focus) -> list[Moment]:
        target, sizes = self._target(focus), self.tables.ball_sizes
        (line, shows), name = self._row(target), chip(target)
        says = f"Let each target pay for the next hops to it. Line up the vertices by distance from {name}."
        because = (
            f"Only those before the first landmark, {chip(line.vertices[-1])}, "
            f"list {name}: {num(line.counted)}. A landmark jumps ahead in a tie, which only shortens the row."
        )
        row = LineUp(
            [line], formula=["x lists v only if it stands before every landmark"], letters={"v": target}
        )
        moments = [
            Moment(says, shows, because, diagram=row, claim="row-of-target"),
            coin_tosses(target, "landmark", self.params.p, line, shows),
        ]
        says = (
            "With sampled landmarks that mean holds for every target, and means add up. "
            f"In this run a ball holds {num(sizes.mean())} on average."
        )
        because = (
            "This bounds the sum of the tables, not each one: a vertex may lie in many balls. "
            f"The largest table here has {plural(self.tables.table_sizes.max(), 'next hop')}."
        )
        if not self.sampled:
            because = (
                "No coin chose this example’s landmarks, so the bill takes a certain cap: a ball holds no "
                f"landmark, so at most {num(self.cap)}."
            )
        shows = [Badges(np.arange(len(sizes)), sizes, "Size of its ball"), Marks(Role.FOCUS, target, "Pays")]
        diagram = all_balls(line, sizes, self.params.p)
        return [*moments, Moment(says, shows, because, diagram=diagram, claim="all-balls")]

    def _table(self, target: int, *formula: str) -> Table:
        tables = self.tables

        def colour_of(storers: Ints, targets: Ints) -> Ints:
            colour = np.select([tables.is_landmark[targets], tables.is_landmark[storers]], [2, 3], 1)
            return np.asarray(colour * np.isfinite(tables.trees.look_up(targets, storers)))

        marked = [(int(tables.landmark[target]), target, Role.LIT)]
        around = [target, tables.landmark[target], *tables.trees.cluster(target).members[:12]]
        caption = "A column is a target. A row is a table, but for its green cells: those are in addresses."
        everyone = np.arange(tables.graph.n, dtype=np.int32)
        table = stored_cells(everyone, colour_of, around, caption, marked, formula)
        if tables.is_landmark[target]:
            column = table.rows[np.isfinite(tables.trees.look_up(target, table.rows))]
            table = replace(table, marked=[(row, target, Role.LIT) for row in column.tolist()])
        return replace(table, column_title="next hop to")

    def _landmarks(self, focus: Focus) -> list[Moment]:
        landmarks, n = ids_of(self.tables.is_landmark), self.tables.graph.n
        payer = focus[-1] if focus and focus[-1] in landmarks else int(landmarks[0])
        shows = [Marks(Role.FOCUS, payer, "Pays")]
        says = (
            f"A landmark such as {chip(payer)} pays for a whole column: a "
            "next hop in each table that it can reach."
        )
        each = Moment(
            says, shows, f"That is at most n = {num(n)}.", diagram=self._table(payer), claim="columns"
        )
        says = f"Here that is {plural(len(landmarks), 'column')}."
        because = "More landmarks can only shrink the balls, but each costs another column."
        if self.sampled:
            says += (
                f" The coins make n·p ≈ {num(n * self.params.p)} on average; a component with none adds one."
            )
        formula = "if sampled, columns ≤ n × n·p + n on average", f"here ≤ {product(n, len(landmarks))}"
        return [each, Moment(says, shows, because, diagram=self._table(payer, *formula), claim="columns")]

    def _addresses(self, focus: Focus) -> list[Moment]:
        target = self._target(focus)
        way = self.tables.trees.climb(self.tables.landmark[target], target)
        says = (
            f"The address of {chip(target)} holds one next hop: that of its "
            f"landmark {chip(way[0])}, to {chip(way[1])}."
        )
        because = (
            "Every other address is as short, so they add at most n. A packet carries it, so no table has to."
        )
        shows = [Marks(Role.FOCUS, target, "Pays"), Walk(Role.DETOUR, way[:2], "Hop in the address")]
        return [Moment(says, shows, because, diagram=self._table(target, "addresses ≤ n"), claim="addresses")]

    def _time(self, focus: Focus) -> list[Moment]:
        if self.tables.is_landmark.all():
            return [self._whole_searches()]
        return [self._whole_searches(), *self._short_searches(self._target(focus))]

    def _whole_searches(self) -> Moment:
        graph, landmarks = self.tables.graph, ids_of(self.tables.is_landmark)
        first = int(landmarks[np.argmax(self.tables.trees.sizes[landmarks])])
        tree = graph.edge_ids(*self.tables.trees.cluster(first).branches)
        says = (
            f"Only a landmark, such as {chip(first)}, searches all that it can reach. That scans each edge "
            f"at most once from each end: landmarks × 2m = {product(len(landmarks), 2 * graph.m)} at most."
        )
        because = (
            "That is the first part of the bar “Trees and balls”. The bar “Landmarks” is one more search, "
            "from all of them at once, to find any component with none."
        )
        shows = [Marks(Role.FOCUS, first, "Start of the search"), Edges(Role.TREE, tree, "Its tree")]
        return Moment(says, shows, because, claim="whole-searches")

    def _short_searches(self, target: int) -> list[Moment]:
        graph, tables, (line, shows) = self.tables.graph, self.tables, self._row(target)
        degrees = graph.degrees[line.vertices] * (np.arange(len(line.vertices)) < line.counted)
        most = int(graph.degrees.max())
        says = (
            f"Any other search stops at its first landmark. That from {chip(target)} has scanned just the "
            f"edges at its ball: {num(degrees.sum())}."
        )
        because = (
            f"No degree is above Δ = {num(most)}, and with sampled landmarks a ball holds fewer than 1/p "
            "on average."
        )
        row = line._replace(values=degrees, name="scans", brace=f"the ball of {chip(target)}")
        formula = ["scans ≤ Δ × ball", f"{num(degrees.sum())} ≤ {product(most, line.counted)}"]
        one = Moment(says, shows, because, diagram=LineUp([row], formula=formula), claim="short-searches")

        balls = tables.trees.held_of(ids_of(~tables.is_landmark)) * ~tables.is_landmark
        scans = balls * graph.degrees
        hub = int(scans.argmax())
        says = (
            f"Why not the mean degree, in place of Δ? A vertex is scanned once for each ball that holds it. "
            f"{chip(hub)} costs the most: it has {plural(graph.degrees[hub], 'edge')}, and is in "
            f"{plural(balls[hub], 'ball')}."
        )
        because = "A vertex of high degree may be in many balls. The centre of a star can be in nearly all."
        formula = [
            "all balls: Σ balls × degree ≤ Δ·n/p on average",
            f"here: {num(scans.sum())}, the rest of “Trees and balls”",
        ]
        tally = Tally(scans, "Every vertex, by its scans in balls", scans.mean(), "mean", int(scans[hub]))
        shows = [
            Marks(Role.FOCUS, hub, "Scanned most"),
            Edges(Role.TESTED, graph.adjacency.edges_at(hub), "Scanned each time"),
        ]
        every = LineUp([], tally, formula=formula)
        return [one, Moment(says, shows, because, diagram=every, claim="short-searches")]
