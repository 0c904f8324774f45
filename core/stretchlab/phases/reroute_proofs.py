"""Why rerouting keeps the promise: each reroute adds at most 4, and costs shrink too fast to need many."""

from dataclasses import dataclass

import numpy as np

from stretchlab.phases.cluster_proofs import (
    outcome,
    say_no_promise,
    settled_at_once,
    settled_by_tree,
    unless_reported,
)
from stretchlab.phases.expensive import Prices
from stretchlab.phases.rerouting import Rerouting
from stretchlab.phases.spanner import Spanner
from stretchlab.structure import Pair
from stretchlab.trace import Marks, Moment, Recorder, Role, Walk
from stretchlab.wording import num, plural


@dataclass(frozen=True)
class RerouteProof:
    rerouting: Rerouting
    unserved: str
    """Why a pair may have no promise."""
    prices: Prices | None = None
    """If trees serve the expensive paths."""

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, self.unserved, trace)
            return
        table = self.rerouting.table
        path, number = table.between(pair.u, pair.v), table.number(pair.u, pair.v)
        if self.prices:
            settled = settled_by_tree(spanner, self.prices, pair, path, number, trace)
        else:
            settled = settled_at_once(spanner, pair, path, trace, "In its turn it was not worth its cost.")
        if not settled:
            self.retell(pair, int(np.searchsorted(self.rerouting.paths, number)), trace)

    def retell(self, pair: Pair, place: int, trace: Recorder) -> None:
        """Uses the lines `reroute` and `answer`."""
        reroutes, last = self.rerouting.replay(place)
        for turn, reroute in enumerate(reroutes, 1):
            ending = (
                ""
                if reroute.new is not last
                else " H bought that."
                if len(last.missing)
                else " H held all of that."
            )
            trace.step(
                "reroute",
                Moment(f"Reroute {turn}: {reroute.change}.{ending}", reroute.picture, reroute.reason),
            )

        walk = Walk(Role.DETOUR, last.walk[:: 1 if pair.u < pair.v else -1], "Walk of the proof")
        lit = Marks(Role.LIT, np.unique([reroute.centres for reroute in reroutes]), "Centre that serves")
        says = f"{outcome(pair)} H holds the path as it stood after {plural(len(reroutes), 'reroute')}."
        because = (
            "Each reroute adds at most 4: "
            f"{num(pair.reported)} ≤ {len(last.walk) - 1} ≤ {num(pair.exact)} + {4 * len(reroutes)}. "
            f"Each divides the cost by {num(self.rerouting.terms.shrink)} or more, "
            f"so their number is at most {num((pair.bound - pair.exact) / 4)}."
        )
        trace.step("answer", Moment(says, [*unless_reported(pair, walk), lit], because))
