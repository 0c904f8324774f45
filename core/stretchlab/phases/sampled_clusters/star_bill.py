"""Who pays for the edges of stars."""

from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import NONE, Ints
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.trace import BillLine, Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp


def payer_among(payers: Ints, interest: Ints, focus: Focus) -> int:
    """The place in `payers` of the focus, or else of the first with the highest interest."""
    clicked = np.flatnonzero(payers == (focus[0] if focus else NONE))
    return int(clicked[0] if len(clicked) else np.argmax(interest))


def spokes_line(graph: Graph, owner: Ints, members: Ints, at: Ints, trace: Recorder) -> BillLine:
    """Each of the `members` pays for the edge to its centre."""

    def argue(focus: Focus) -> Sequence[Moment]:
        member = members[payer_among(members, np.bincount(owner[members])[owner[members]], focus)]
        centre = owner[member]
        star = members[owner[members] == centre]
        row = Line(star, np.ones(len(star)), len(star), f"the star round the centre {chip(centre)}", "pays")
        in_hand = Marks(Role.FOCUS, member, "Payer")
        return [
            Moment(
                f"{chip(member)} pays for the edge to its centre {chip(centre)}.",
                [in_hand, Edges(Role.ADDED, graph.edge_ids(member, centre), "It pays for this")],
                "Such edges make a star round each centre. A vertex joins at most one, so it pays once.",
                claim="star-edges",
            ),
            Moment(
                f"So the stars cost 1 edge for each of {plural(len(members), 'member')}.",
                [in_hand, Edges(Role.ADDED, graph.edge_ids(members, owner[members]), "Edge to a centre")],
                f"That is at most n = {num(graph.n)}, whichever vertices are centres.",
                diagram=LineUp([row], formula=[f"{product(len(members), 1)} ≤ n"]),
                claim="star-edges",
            ),
        ]

    return trace.edge_line(
        "Stars", at, len(members), f"1 for each of {plural(len(members), 'member')}", argue
    )
