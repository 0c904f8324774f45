"""Why rerouting keeps the promise: each reroute adds at most 4, and the missing edges soon run out."""

from dataclasses import dataclass

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import (
    last_picture,
    missing_along,
    outcome,
    say_no_promise,
    settled_as_held,
    shortest,
    within,
)
from stretchlab.phases.paths.cluster_proofs import open_proof, settled_by_tree
from stretchlab.phases.paths.prices import Prices
from stretchlab.phases.paths.reroute_parts import RerouteParts, shared_ends
from stretchlab.phases.paths.reroute_steps import RerouteSteps
from stretchlab.phases.paths.rerouting import History
from stretchlab.phases.paths.rerouting_story import Rerouting
from stretchlab.phases.paths.tidying_steps import tidying_steps
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Moment, Recorder, Role, Walk, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened

MOST_PILES = 5


@dataclass(frozen=True)
class RerouteProof:
    """Uses the lines `path`, `pieces`, `low`, `reroute`, `tidy`, `repeat` and `answer`, and maybe `root`."""

    rerouting: Rerouting
    unserved: str
    """Why a pair may have no promise."""
    prices: Prices | None = None
    """If trees serve the expensive paths."""
    min_distance: int = 1

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, self.unserved, trace)
            return
        path = fixed_path(spanner.graph, pair.u, pair.v)
        if self.prices:
            settled = settled_by_tree(spanner, self.prices, pair, path, path, trace)
        elif not (settled := settled_as_held(spanner, pair, path, trace)):
            because = "So in its turn it was not worth the edges that it lacked, and it was rerouted."
            open_proof(spanner, self.rerouting.clusters, pair, path, trace, because)
        if not settled:
            history = self.rerouting.history_of(path if pair.u < pair.v else path[::-1])
            turns = self.turns(history, pair.u)
            first, by_vertex = turns[0], self.rerouting.rate.by_vertex
            trace.step("pieces", first.end_pieces())
            trace.step("low", first.good_vertex() if by_vertex else first.good_pair())
            if by_vertex:
                trace.step("reroute", first.w_between())
            trace.step("reroute", first.way_round())
            for turn in turns:
                trace.step("reroute", turn.swap())
                for moment in tidying_steps(turn):
                    trace.step("tidy", moment)
            if len(turns) > 1:
                trace.step("repeat", self.running_out(turns))
            trace.step("answer", self.answer(spanner, pair, path, turns[-1]))

    def turns(self, history: History, start: int) -> list[RerouteSteps]:
        clusters, shrink = self.rerouting.clusters, self.rerouting.terms.shrink
        return [
            RerouteSteps(
                RerouteParts(clusters, history.kept, each, shrink, start),
                self.rerouting.rate,
                number,
                self.min_distance,
            )
            for number, each in enumerate(history.reroutes, 1)
        ]

    def running_out(self, turns: list[RerouteSteps]) -> Moment:
        """The induction: the missing edges of each route beside their cap."""
        parts, factor, most = turns[0].parts, turns[0].factor, self.rerouting.rate.reroutes
        routes, lacked = [parts.old, *(turn.parts.new for turn in turns)], turns[0].lacked
        piles = [
            Pile(
                f"Missing after {plural(j, 'reroute')}" if j else "Missing at first: c",
                len(parts.missing(route)),
                lacked / parts.shrink**j,
                f"at most {lacked}/{parts.shrink:.6g}^{j}; length {len(route) - 1} ≤ d + {4 * j}"
                if j
                else f"length d = {len(route) - 1}",
            )
            for j, route in enumerate(routes)
        ]
        says = (
            f"Each reroute divides the missing edges by {factor} or more, and adds at most 4 to the length. "
            "A route that lacks nothing needs no reroute, so they must stop."
        )
        if self.prices:
            because = (
                f"The path is cheap, so c < τ ≤ f^k. After k = {most} reroutes it would lack less than 1."
            )
            limit = f"c/f^k < 1, so reroutes ≤ k: {len(turns)} ≤ {most}"
        else:
            because = (
                "The last but one needs 4 missing edges, or it would leave none. So r ≥ 2 reroutes need "
                "c ≥ 2^r at first, and c is below n."
            )
            limit = f"reroutes ≤ ⌊log₂ n⌋: {len(turns)} ≤ {most}"
        formula = [f"after j reroutes, missing ≤ c/{factor}^j and length ≤ d + 4j", limit]
        diagram = Piles(piles[-MOST_PILES:], ("Reroutes", f"{len(turns)} of at most {most}"), formula=formula)
        shows = [shortest(parts.old), Walk(Role.DETOUR, routes[-1], "The last route")]
        return Moment(says, shows, because, diagram=diagram, claim="few-reroutes")

    def answer(self, spanner: Spanner, pair: Pair, path: list[int], turn: RerouteSteps) -> Moment:
        count, last, most = turn.number, turn.parts.new, self.rerouting.rate.reroutes
        walk = Walk(Role.DETOUR, last, "Walk of the proof")
        how = "bought" if len(turn.parts.missing(last)) else "held"
        says = (
            f"{outcome(pair)} It {how} the route as it stood after {plural(count, 'reroute')}, "
            f"with {plural(len(last) - 1, 'edge')}."
        )
        because = (
            f"A reroute adds at most 4 to d = {num(pair.exact)}. {within(pair, walk, 4 * count)} "
            f"{'One reroute was enough here. ' * (count == 1)}No path needs more than "
            f"{'k' if self.prices else '⌊log₂ n⌋'} = {most}{' reroutes' * (count > 1)}."
        )
        formula = [
            f"length ≤ {term('d', Role.EXACT)} + 4 × reroutes",
            f"{len(last) - 1} ≤ {term(len(path) - 1, Role.EXACT)} + 4 × {count}",
        ]
        head, tail = shared_ends(path, last)
        letters = {}
        if count == 1 and last == turn.parts.untidy:
            before, _, after = turn.parts.cut
            head, tail, letters = len(before) - 1, len(after) - 1, {"x": before[-1], "y": after[0]}
        legs = _legs(path, last, head, tail, 4 * count)
        diagram = Straightened(path, legs, (), missing_along(spanner, path), formula=formula, letters=letters)
        return Moment(says, last_picture(pair, path, walk, []), because, diagram=diagram)


def _legs(path: list[int], route: list[int], head: int, tail: int, slack: int) -> list[Leg]:
    """The route keeps to the path for so many edges at its head and its tail."""
    middle = route[head : len(route) - tail]
    legs = [
        Leg(path[: head + 1], f"{head}", Role.EXACT),
        Leg(middle, f"{len(middle) - 1} ≤ {len(path) - 1 - head - tail} + {slack}", Role.DETOUR),
        Leg(path[-tail - 1 :], f"{tail}", Role.EXACT),
    ]
    return [leg for leg in legs if len(leg.walk) > 1]
