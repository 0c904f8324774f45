"""The preserver's steps: each path as it is kept, and a query."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num, plural, summed
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import outcome, say_no_promise
from stretchlab.phases.path_telling import NEW, how_many_new, new_edges
from stretchlab.spanners.pairwise_preserver.routes import Routes
from stretchlab.trace import Choice, Edges, Marks, Moment, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

MOST_PIECES = 6


@dataclass(frozen=True)
class RouteStory:
    """Each path has two items: its choice, and its keeping."""

    routes: Routes

    def narrate(self, item: int) -> Moment:
        return self.keeping(item // 2) if item % 2 else self.choice(item // 2)

    def choice(self, number: int) -> Moment:
        path, graph = self.routes.paths[number], self.routes.finder.graph
        says = (
            f"A search finds the distance from {chip(path[0])} to {chip(path[-1])}: "
            f"{num(graph.length_of(path))}."
        )
        chosen, rival = Walk(Role.TESTED, path, "Path chosen"), self.routes.rival(path)
        if not rival:
            return Moment(says, [chosen], "The path that it finds is all that this pair needs.")
        if len(rival) > len(path):
            says += (
                f" Of two paths that tie, the one with fewer edges wins: {len(path) - 1} against "
                f"{len(rival) - 1}."
            )
            lowest = []
        else:
            lowest = np.setxor1d(path, rival)[:1].tolist()
            says += (
                f" Of two paths that tie, the one with {chip(lowest[0])} wins: of the vertices that only one "
                "has, it is first in the graph’s order."
            )
        because = (
            "This rule picks the same path between two vertices, whichever pair’s path runs through them."
        )
        asks = self.which_wins(path.tolist(), rival, number % 2 == 0)
        shows = [
            chosen,
            Walk(Role.REFUSED, rival, "As short, but it loses"),
            Marks(Role.LIT, lowest, "It breaks the tie"),
        ]
        return Moment(says, shows, because, asks)

    @staticmethod
    def which_wins(path: list[int], rival: list[int], winner_first: bool) -> Choice | None:
        ways = (path, rival) if winner_first else (rival, path)
        apart = [[vertex for vertex in way if vertex not in other] for way, other in (ways, ways[::-1])]
        if not all(apart):
            return None
        prompt = (
            "A tie goes to fewer edges, then to the first vertex, in the graph’s order, that only one path "
            f"has. Does the path by {chip(apart[0][-1])} beat that by {chip(apart[1][-1])}?"
        )
        shows = Walk(Role.TESTED, ways[0], "One path"), Walk(Role.DETOUR, ways[1], "The other")
        return yes_or_no(prompt, winner_first, shows)

    def keeping(self, number: int) -> Moment:
        path, edges = self.routes.paths[number], self.routes.edges[number]
        new = edges[self.routes.holder[edges] == number]
        says = f"The spanner keeps the path from {chip(path[0])} to {chip(path[-1])}: {new_edges(len(new))}."
        shared = len(edges) - len(new)
        because = f"It shares {plural(shared, 'edge')} with earlier paths, at no cost." if shared else ""
        asks = how_many_new("The spanner keeps this path.", path, len(new), number)
        return Moment(
            says, [Walk(Role.EXACT, path, "Shortest path"), Edges(Role.ADDED, new, NEW)], because, asks
        )

    def the_rest(self, items: slice) -> Moment:
        first = items.start // 2
        new, more = ids_of(self.routes.holder >= first), plural(len(self.routes.paths) - first, "more path")
        return Moment(f"The spanner keeps {more}, with {new_edges(len(new))}.", [Edges(Role.ADDED, new, NEW)])

    def prove(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        """Uses the lines `path` and `answer`."""
        if np.isinf(pair.bound):
            say_no_promise(pair, "it is not in P", trace)
            return
        number, graph = self.routes.number(pair.u, pair.v), spanner.graph
        path = self.routes.paths[number].tolist()[:: 1 if self.routes.paths[number][0] == pair.u else -1]
        own, legs, place = self.routes.holder[graph.edges_along(path)] == number, [], 0
        for is_own, run in groupby(own.tolist()):
            piece = path[place : place + len(list(run)) + 1]
            label = f"{'own' if is_own else 'shared'}: {num(graph.length_of(piece))}"
            legs.append(Leg(piece, label, Role.ADDED if is_own else Role.ROUTE))
            place += len(piece) - 1
        legs = legs if len(legs) <= MOST_PIECES else [Leg(path, num(pair.exact))]
        says = (
            f"{chip(pair.u)} and {chip(pair.v)} are a pair of P, so the spanner kept this shortest path "
            "whole."
        )
        because = f"It brought {new_edges(int(own.sum()))}." + " Earlier paths had brought the rest." * (
            not own.all()
        )
        shows, d = [Walk(Role.EXACT, path, "Shortest path")], term(num(pair.exact), Role.EXACT)
        trace.step(
            "path",
            Moment(
                says,
                shows,
                because,
                diagram=Straightened(path, legs, formula=[f"d = {d}"]),
                claim="path-kept",
            ),
        )
        lengths = [graph.length_of(leg.walk) for leg in legs]
        terms = " + ".join(term(num(length), leg.role) for length, leg in zip(lengths, legs, strict=True))
        diagram = Straightened(
            path, legs, formula=[f"{terms} {'≈' if '≈' in summed(*lengths) else '='} {d} = d"]
        )
        because = "It has a way that long. It can have no shorter one, as all its edges are the graph’s."
        trace.step("answer", Moment(outcome(pair), shows, because, diagram=diagram))
