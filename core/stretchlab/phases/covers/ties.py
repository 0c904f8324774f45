"""Tying each heavy vertex to a dominator by one edge."""

from stretchlab.base.arrays import ids_of, mask_of
from stretchlab.base.wording import plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.covers.cover_argument import argue_cover
from stretchlab.phases.covers.domination import Cover
from stretchlab.phases.sampled_clusters.stars import Stars, form_stars
from stretchlab.trace import Edges, Focus, Marks, Moment, Recorder, Role, chip


def tie_to_dominators(builder: SpannerBuilder, cover: Cover, least: int, trace: Recorder) -> Stars:
    """Each vertex of degree `least` or more that is no dominator keeps the edge to its lowest one.

    It takes one step, on the line `tie`, and charges the edges.
    """
    graph, dominators = builder.graph, cover.members
    heavy = graph.degrees >= least
    stars = form_stars(graph, dominators, heavy & ~mask_of(dominators, graph.n))
    joiners = stars.joiners
    edges = graph.edge_ids(joiners, stars.owner[joiners])
    ties = Edges(Role.ADDED, edges, "Edge to a dominator")
    if len(edges):
        says = f"Every other heavy vertex keeps one edge to a dominator: {plural(len(edges), 'edge')}."
        because = "Now it is enough to join the dominators well: every heavy vertex is at most 1 from one."
        moment = Moment(says, [ties], because)
    else:
        moment = Moment("No heavy vertex is left to tie to a dominator.")
    at = trace.step("tie", moment)
    builder.keep(edges, at)
    trace.scanned(graph.degrees[dominators].sum())

    def argue(focus: Focus) -> list[Moment]:
        payer = focus[0] if focus and focus[0] in joiners else int(joiners[0])
        says = (
            f"The heavy vertex {chip(payer)} pays for one edge, to its dominator {chip(stars.owner[payer])}."
        )
        shows = [ties, Marks(Role.HEAVY, ids_of(heavy), "Heavy"), Marks(Role.FOCUS, payer, "The payer")]
        because = "So the ties come to fewer than n. What counts next is the number of dominators."
        one = Moment(says, shows, because, claim="tie-edges")
        return [one, *argue_cover(cover, least, focus, "dominator", Role.DOMINATOR)]

    payers = int(heavy.sum())
    trace.charge(
        lambda: trace.edge_line("Ties", at, payers, f"1 for each of {plural(payers, 'heavy vertex')}", argue)
    )
    return stars
