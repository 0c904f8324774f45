"""The query of an oracle that was built on a spanner: the two stretches multiply."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

from stretchlab.base.wording import num
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.balls.pictures import multiple, times
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.phases.balls.query_story import QueryStory
from stretchlab.search.shortest_paths import shortest_path
from stretchlab.trace import Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened
from stretchlab.trace.moment import CONCLUSION

STACKED_QUERY_CODE = Listing(
    "Query",
    """
    dʜ means distance in H                    @spanner
    w ← u;  i ← 0
    while v does not store w:                 @look
      i ← i + 1;  swap u and v
      w ← the pivot pᵢ(u)                     @pivot
    a ← dʜ(u, w) + dʜ(w, v)                   @answer
    return a, at most (2k−1)(2k′−1)·d         @product
    """,
)


class _StoryInTheSpanner(QueryStory):
    claims: ClassVar[Mapping[str, str]] = {
        "miss": "miss-in-spanner",
        **dict.fromkeys(("first-rung", "ladder"), "ladder-in-spanner"),
        "own-pivot": "",
        **dict.fromkeys(("top-hit", "far-leg", CONCLUSION), "oracle-stretch"),
    }


@dataclass(eq=False)
class StackedOracle(BunchOracle):
    spanner: Spanner
    """Only explanations search it."""

    def explain(self, pair: Pair, trace: Recorder) -> None:
        within, path = shortest_path(self.spanner.adjacency, pair.u, pair.v)
        first, d = self.spanner.promise.factor, num(pair.exact)
        second, edges = self.promise.factor / first, self.spanner.graph.edges_along(pair.path)
        drawn = partial(Straightened, pair.path, missing=edges[~self.spanner.kept[edges]])
        detour = Leg(path, f"dʜ = {num(within)}", Role.DETOUR)
        stretched = f"{term(detour.label, Role.DETOUR)} ≤ {multiple(first, pair.exact)}"
        says = (
            "The oracle has seen only the spanner, where the distance is dʜ = "
            f"{num(within)}. In the graph it is d = {d}."
        )
        because = f"The spanner promises dʜ ≤ {multiple(first, pair.exact)}."
        shows: list[Overlay] = [pair.exact_walk, Walk(Role.DETOUR, path, "Shortest in the spanner")]
        diagram = drawn([detour], formula=[f"{term('dʜ', Role.DETOUR)} ≤ (2k′ − 1)·d", stretched])
        trace.step("spanner", Moment(says, shows, because, diagram=diagram, claim="spanner-stretch"))

        _StoryInTheSpanner(self, self.ladder(replace(pair, exact=within, path=path), "dʜ")).record(trace)

        _, near, far, pivot = last = self.turns(pair.u, pair.v)[-1]
        says = (
            f"The distance is {d} in the graph and {num(within)} in the "
            "spanner. The oracle, which knows only "
            f"the spanner, goes through {chip(pivot)} and reports {num(pair.reported)}."
        )
        chain = (
            f"{times(second, 'dʜ')} ≤ {num(second)} × {times(first)} = {multiple(first * second, pair.exact)}"
        )
        because = (
            f"The spanner stretches by at most {num(first)}, and the oracle stretches that by at most "
            f"{num(second)}: {num(pair.reported)} ≤ {chain}."
        )
        between = path if pair.exact < within < pair.reported else []
        shows = [Marks(Role.LIT, pivot, "Pivot"), Walk(Role.DETOUR, between, "Shortest in the spanner")]
        ways = self.way_up(pair.u, pivot), self.way_up(pair.v, pivot)[::-1]
        roles = [Role.DETOUR if end == near else Role.ROUTE for end in (pair.u, pair.v)]
        legs = [
            Leg(way, num(self.spanner.graph.length_of(way)), role)
            for way, role in zip(ways, roles, strict=True)
            if len(way) > 1
        ]
        letters = f"{term('answer', Role.ROUTE)} ≤ (2k − 1)·dʜ ≤ (2k − 1)(2k′ − 1)·d"
        diagram = drawn(
            legs, formula=[letters, f"{term(num(pair.reported), Role.ROUTE)} ≤ {chain}"], letters=last.letters
        )
        trace.step("product", Moment(says, shows, because, table=far, row=pivot, diagram=diagram))
