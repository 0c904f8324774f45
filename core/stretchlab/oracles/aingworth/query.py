"""The query of Aingworth et al.: the better of staying among light vertices and going through a dominator."""

import math
from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.arrays import NONE, Floats, Ints, Mask, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one, yes_or_no
from stretchlab.engine.structure import Entry, Pair, Promise, Structure
from stretchlab.phases.additive_proof import by_way_of, held_diagram
from stretchlab.phases.covers.domination import Cover
from stretchlab.stores.distance_table import DistanceTable
from stretchlab.trace import Badges, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened, Table, part_of

DOMINATOR_QUERY_CODE = Listing(
    "Query",
    """
    a ← the distance among light vertices     @light
    b ← the least d(u, w) + d(w, v),          @through
      over the dominators w
    one of the two is at most d + 2           @why
    return min(a, b)                          @answer
    """,
)


@dataclass(eq=False)
class DominatorOracle(Structure):
    heavy: Mask
    cover: Cover
    dominators: DistanceTable
    dominators_at: Ints
    light: DistanceTable
    light_at: Ints
    promise: Promise

    @property
    def size(self) -> int:
        return self.dominators.size + self.light.size

    def distances(self, us: Ints, vs: Ints) -> Floats:
        best = np.minimum(self.light.look_up(us, vs), self.dominators.via_best(us, vs)[0])
        return np.where(us == vs, 0.0, best)

    def route(self, u: int, v: int) -> list[int]:
        among_light, through, dominator = self._options(u, v)
        if among_light <= through:
            return self.light.walk_through(u, u, v)
        return self.dominators.walk_through(dominator, u, v)

    def entries(self, vertex: int) -> list[Entry]:
        return [
            *self.dominators.entries(vertex, "dominator", self.dominators_at),
            *self.light.entries(vertex, "among light vertices", self.light_at),
        ]

    def explain(self, pair: Pair, trace: Recorder) -> None:
        trace.step("light", lambda: self._try_light(pair))
        trace.step("through", lambda: self._try_dominators(pair))
        why = self._why(pair)
        trace.steps(len(why), "why", why.__getitem__)
        trace.step("answer", lambda: self._answer(pair))

    def _options(self, u: int, v: int) -> tuple[float, float, int]:
        """The distance among light vertices, the best through a dominator, and that dominator."""
        through, dominator = self.dominators.via_best(as_ids(u), as_ids(v))
        return float(self.light.look_up(u, v)[0]), float(through[0]), int(dominator[0])

    def _legs(self, pair: Pair, dominator: int) -> str:
        return " + ".join(map(num, self.dominators.look_up(dominator, [pair.u, pair.v])))

    def _try_light(self, pair: Pair) -> Moment:
        u, v, length = chip(pair.u), chip(pair.v), self.light.look_up(pair.u, pair.v)[0]
        shows: list[Overlay] = []
        prompt = f"Heavy vertices are shaded. Does a path of light vertices alone join {u} and {v}?"
        asks = yes_or_no(prompt, math.isfinite(length), ())
        if math.isfinite(length):
            way = self.light.walk_through(pair.u, pair.u, pair.v)
            shows.append(Walk(Role.DETOUR, way, "Among light vertices"))
            formula = [f"a = {term(num(length), Role.DETOUR)}"]
            diagram = Straightened(pair.path, [Leg(way, f"a = {num(length)}", Role.DETOUR)], formula=formula)
            says = f"{v} stores its distance from {u} among light vertices: a = {num(length)}."
            because = "That is exact if some shortest path has no heavy vertex."
            return Moment(says, shows, because, asks, pair.v, pair.u, diagram)
        heavy_ends = [chip(end) for end in (pair.u, pair.v) if self.heavy[end]]
        because = (
            f"{heavy_ends[0]} is heavy itself."
            if heavy_ends
            else "Every path between them has a heavy vertex."
        )
        says = f"No path of light vertices joins {u} and {v}, so a = ∞."
        return Moment(says, shows, because, asks, pair.v, diagram=Straightened(pair.path, formula=["a = ∞"]))

    def _try_dominators(self, pair: Pair) -> Moment:
        _, best, dominator = self._options(pair.u, pair.v)
        if dominator == NONE:
            return Moment(
                "No dominator reaches the two ends, so b = ∞.",
                because="Their component has no heavy vertex.",
                diagram=Straightened(pair.path, formula=["b = ∞"]),
            )
        table = self.dominators
        sums = table.column(pair.u) + table.column(pair.v)
        usable = np.isfinite(sums)
        says = (
            f"The query tries {plural(usable.sum(), 'dominator')}, at two look-ups each. "
            f"The shortest way is through {chip(dominator)}: b = {self._legs(pair, dominator)} = {num(best)}."
        )
        shows = [
            Walk(
                Role.DETOUR, table.walk_through(dominator, pair.u, pair.v), f"Way through {chip(dominator)}"
            ),
            Marks(Role.LIT, dominator, "Best dominator"),
            Badges(table.sources[usable], sums[usable], "Length through it"),
        ]
        prompt = f"Through which dominator is the way from {chip(pair.u)} to {chip(pair.v)} shortest?"
        asks = click_one(prompt, table.sources[sums == best]) if usable.sum() > 1 else None
        columns = part_of(table.sources[usable], dominator, 12)
        diagram = Table(
            [pair.u, pair.v],
            columns,
            np.array([table.look_up(columns, end) for end in (pair.u, pair.v)]),
            "The query adds up each column."
            + f" Shown: {len(columns)} of them." * bool(len(columns) < usable.sum()),
            "numbers",
            marked=[(end, dominator, Role.LIT) for end in (pair.u, pair.v)],
            column_title="dominator",
            formula=[f"b = {self._legs(pair, dominator)} = {num(best)}"],
        )
        return Moment(says, shows, "", asks, pair.v, dominator, diagram)

    def _by_dominator(self, pair: Pair, heavy: int, dominator: int) -> Straightened:
        out, back = self.dominators.climb(pair.u, dominator), self.dominators.climb(pair.v, dominator)[::-1]
        x = dominator if dominator in pair.path else heavy
        return replace(by_way_of(pair.path, x, out, back, as_ids([])), letters={"x": x, "w": dominator})

    def _why(self, pair: Pair) -> list[Moment]:
        among_light, _, best = self._options(pair.u, pair.v)
        if among_light == pair.exact:
            way = self.route(pair.u, pair.v)
            says = "This shortest path has light vertices only, so a is exact."
            because = f"The search from {chip(pair.u)} among light vertices could take that very path."
            shows = [Walk(Role.EXACT, way, "Shortest path")]
            diagram = Straightened(way, formula=["a = d", f"{num(among_light)} = {num(pair.exact)}"])
            return [Moment(says, shows, because, diagram=diagram, claim="light-path")]
        x, dominator = self._witness(pair, best)
        return [self._dominator_beside(pair, x, dominator), self._visit(pair, x, dominator)]

    def _dominator_beside(self, pair: Pair, x: int, dominator: int) -> Moment:
        where = (
            "is a dominator itself" if x == dominator else f"is next to the dominator w = {chip(dominator)}"
        )
        says = f"The shortest path has a heavy vertex, x = {chip(x)}, which {where}."
        legs = [Leg([x, dominator], "1", Role.TREE, braced=False)] if x != dominator else []
        formula = ["d(x, w) ≤ 1", f"d({chip(x)}, {chip(dominator)}) = {len(legs)}"]
        shows = [pair.exact_walk, Marks(Role.LIT, [x, dominator], "x, and its dominator")]
        diagram = Straightened(pair.path, legs, formula=formula, letters={"x": x, "w": dominator})
        because = "Dominators were added until every heavy vertex was covered."
        return Moment(says, shows, because, diagram=diagram, claim="dominator-beside")

    def _visit(self, pair: Pair, x: int, dominator: int) -> Moment:
        says = (
            f"{chip(dominator)} searched the whole graph, so it has its true distance from each end: "
            f"b ≤ {self._legs(pair, dominator)}."
        )
        because = (
            "It lies on the path, so the two add up to d."
            if dominator in pair.path
            else f"Each is at most the path to {chip(x)}, and the step across."
        )
        shows = [
            pair.exact_walk,
            Walk(
                Role.DETOUR,
                self.dominators.walk_through(dominator, pair.u, pair.v),
                f"Way through {chip(dominator)}",
            ),
            Marks(Role.LIT, dominator, "Dominator that serves"),
        ]
        diagram = self._by_dominator(pair, x, dominator)
        formula = ["b ≤ (d(u, x) + 1) + (1 + d(x, v)) = d + 2", *diagram.formula[-1:]]
        return Moment(says, shows, because, diagram=replace(diagram, formula=formula), claim="by-a-dominator")

    def _answer(self, pair: Pair) -> Moment:
        among_light, through, best = self._options(pair.u, pair.v)
        row, says = (
            pair.u,
            "No way through a dominator beats that among light vertices, so the "
            f"answer is {num(among_light)}.",
        )
        if among_light == pair.exact:
            because = "A shortest path has no heavy vertex, so the search among light ones found it."
            return Moment(says, because=because, table=pair.v, row=row, diagram=held_diagram(pair.route))
        shows: list[Overlay] = []
        if through < among_light:
            row, legs = best, self._legs(pair, best)
            says = f"The best way is through the dominator {chip(best)}: {legs} = {num(through)}."
            shows.append(Marks(Role.LIT, best, "Dominator that serves"))

        w, dominator = self._witness(pair, best)
        where = "is a dominator itself" if w == dominator else f"is next to the dominator {chip(dominator)}"
        because = (
            f"The shortest path has a heavy vertex, {chip(w)}, which {where}. A visit to that "
            f"dominator adds at most 2 to the path’s {num(pair.exact)}: "
            f"{num(pair.reported)} ≤ {self._legs(pair, dominator)} ≤ {num(pair.exact)} + 2."
        )
        shows.append(Marks(Role.LIT, dominator, "Dominator that serves"))
        if w not in (pair.u, pair.v, dominator):
            shows.append(Marks(Role.FOCUS, w, "Heavy, on the path"))
        return Moment(
            says, shows, because, table=pair.v, row=row, diagram=self._by_dominator(pair, w, dominator)
        )

    def _witness(self, pair: Pair, preferred: int) -> tuple[int, int]:
        """A heavy vertex of the path and a dominator that covers it: the one that answered, if it does."""
        # From the middle outwards, so that the picture has some of the path on both sides.
        places = sorted(range(len(pair.path)), key=lambda place: abs(2 * place - pair.exact))
        on_path = [pair.path[place] for place in places if self.heavy[pair.path[place]]]
        gaps = self.dominators.look_up(preferred, on_path)
        if gaps.min() <= 1:
            return on_path[int(gaps.argmin())], preferred
        return on_path[0], int(self.cover.covered_by[on_path[0]])
