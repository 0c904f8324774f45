"""The last rule of the (2,1)-spanner, which is there for the oracle: keep every edge at a centre."""

from collections.abc import Sequence

from stretchlab.base.arrays import Ints, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.phases.sampled_clusters.stars import edges_at
from stretchlab.trace import Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp


def keep_at_centres(builder: SpannerBuilder, centres: Ints, trace: Recorder) -> None:
    """One step, on the line `centres`. Each centre pays for its own edges."""
    graph = builder.graph
    edges, degrees = edges_at(graph, mask_of(centres, graph.n)), graph.degrees[centres]
    total = int(degrees.sum())

    def narrate() -> Moment:
        if len(edges) == 0:
            return Moment("No edge has a centre as an end, so this rule adds nothing.")
        new = edges[builder.kept_since[edges] == step]
        says = f"The spanner takes every edge at a centre: {plural(len(edges), 'edge')}, "
        says += f"of which {num(len(new)) if len(new) else 'none'} {'are' if len(new) > 1 else 'is'} new."
        because = "So it has every shortest path from a vertex to a nearest centre, which an oracle can use."
        return Moment(says, [Edges(Role.ADDED, new, "Edge at a centre")], because)

    def argue(focus: Focus) -> Sequence[Moment]:
        centre = centres[payer_among(centres, degrees, focus)]
        own = Edges(Role.ADDED, graph.adjacency.edges_at(centre), "It pays for these")
        row = Line(centres, degrees, len(centres), f"in all {num(total)}", "degree")
        formula = ["the centres’ degrees ≤ n·c", f"{num(total)} ≤ {num(graph.n)} × {num(len(centres))}"]
        return [
            Moment(
                f"The centre {chip(centre)} pays at most its degree, {num(len(own.edges))}. "
                f"The degrees of all centres add up to {num(total)}.",
                [Marks(Role.FOCUS, centre, "Payer"), own],
                "Each degree is below n, so this line has the same bound as the links. The stretch does not "
                "need it: it is there for the Baswana–Sen oracle.",
                diagram=LineUp([row], formula=formula),
                claim="centre-edges",
            )
        ]

    step = trace.step("centres", narrate)
    builder.keep(edges, step)
    trace.scanned(graph.m)
    reason = f"its degree for each of {plural(len(centres), 'centre')}"
    trace.charge(lambda: trace.edge_line("At centres", step, total, reason, argue))
