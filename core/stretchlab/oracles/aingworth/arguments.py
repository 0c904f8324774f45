"""What the oracle of Aingworth et al. stores, and why finding it takes less than n full searches."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.aingworth.query import DominatorOracle
from stretchlab.phases.covers.cover_argument import argue_cover
from stretchlab.phases.covers.degrees import degree_badges
from stretchlab.phases.covers.domination import cover_bound
from stretchlab.phases.searches import argue_row
from stretchlab.trace import Balance, Edges, Focus, Marks, Moment, Recorder, Role
from stretchlab.trace.diagrams import Pile, Piles


def account_for(oracle: DominatorOracle, least: int, trace: Recorder) -> None:
    """The two lines of the bill, and the argument about time. A vertex of degree `least` is heavy."""
    n, full, light = trace.graph.n, oracle.dominators, oracle.light
    dominators, lights = len(full.sources), len(light.sources)

    def full_rows(focus: Focus) -> list[Moment]:
        one = argue_row(trace.graph, full, focus, "dominator", f"n = {num(n)}")
        return [
            replace(one, claim="dominator-rows"),
            *argue_cover(oracle.cover, least, focus, "dominator", Role.DOMINATOR),
        ]

    def light_rows(focus: Focus) -> list[Moment]:
        cap = f"the number of light vertices, {num(lights)}"
        one = argue_row(trace.graph, light, focus, "light vertex", cap)
        because = f"{one.because} That can be nearly the whole table: this oracle saves searching, not space."
        formula = ["distances ≤ (light vertices)²", f"{num(light.size)} ≤ {product(lights, lights)}"]
        diagram = one.diagram and replace(one.diagram, formula=formula)
        return [replace(one, because=because, diagram=diagram, claim="light-rows")]

    lines = (
        ("From dominators", full, oracle.dominators_at, n, "dominator", full_rows),
        ("Among light vertices", light, oracle.light_at, lights, "light vertex", light_rows),
    )
    for name, table, at, each, payer, argue in lines:
        payers = len(table.sources)
        reason = f"{num(each)} for each of {plural(payers, payer)}"
        trace.charge(partial(trace.entry_line, name, table.reached, at, payers * each, reason, argue))
    if dominators:
        trace.argue_time(partial(_why_quick, oracle, trace.graph, least))
    else:
        says = "No vertex is heavy, so the whole graph is searched from every vertex."
        trace.argue_time(lambda _: [Moment(says, because="Lower the threshold to see searching saved.")])


def _why_quick(oracle: DominatorOracle, graph: Graph, least: int, focus: Focus) -> list[Moment]:
    full, light = oracle.dominators, oracle.light
    dominators, lights = len(full.sources), len(light.sources)
    says = (
        f"Only a dominator searches the whole graph, and {num(dominators)} of the "
        f"{plural(graph.n, 'vertex')} {'is one' if dominators == 1 else 'are dominators'}."
    )
    because = "About (n/s)·ln n will do. Choosing them is the bar “Dominators”, which is O(n²) in any case."
    shaded = Marks(Role.HEAVY, ids_of(oracle.heavy), "Heavy")
    whole = Pile(
        "Full searches", full.scanned, dominators * 2 * graph.m, f"≤ {product(dominators, 2 * graph.m)}"
    )
    formula = [
        "looks ≤ dominators × 2m ≤ ((n/s)·ln n + 1) × n²",
        f"{num(full.scanned)} ≤ {product(dominators, 2 * graph.m)}",
    ]
    rival = Pile("A search from every vertex", graph.n * 2 * graph.m, math.inf, "")
    diagram = Piles(
        [whole], ("Dominators", f"{num(dominators)} of {num(graph.n)}"), rival=rival, formula=formula
    )
    marks = [shaded, Marks(Role.DOMINATOR, full.sources, "Dominator")]
    few = Moment(says, marks, because, diagram=diagram, claim="full-searches")

    arcs = len(light.adjacency.head)
    says = (
        f"A light vertex searches only the edges between light vertices: {num(arcs // 2)} of {num(graph.m)}."
    )
    because = (
        f"A light vertex has at most {plural(least - 1, 'edge')}, so such a search takes at most "
        f"{product(lights, least - 1)} looks. In general that is below n·s, for each of at most n searches."
    )
    shows = [shaded, Edges(Role.SUBGRAPH, np.unique(light.adjacency.edge), "Between light vertices")]
    sparse = Moment(says, [*shows, degree_badges(graph, light.sources)], because, claim="light-searches")

    piles = [
        whole,
        Pile(
            "Light searches, searching only",
            light.scanned,
            lights**2 * (least - 1),
            f"≤ {product(lights, lights, least - 1)}",
        ),
    ]
    formula = [
        "(n/s)·log n × n² = n × n·s, at s = √(n·log n)",
        f"the bar “Light searches” also has 2m = {num(2 * graph.m)}, to pick out their edges",
    ]
    diagram = Piles(piles, ("Looks at an edge", num(full.scanned + light.scanned)), formula=formula)
    says = "The two costs pull against each other. A higher s means fewer dominators, but more light edges."
    because = (
        "Even with n² edges, the two costs meet at s = √(n·log n), where each is n^(5/2)·√log n, against n³."
    )
    return [few, sparse, Moment(says, (), because, diagram=diagram, claim="costs-meet")]


def balance(graph: Graph, params: Params) -> Balance:
    """No threshold beats the order n² on every graph."""
    n, degrees = graph.n, graph.degrees
    return Balance(
        "A higher s needs fewer dominators, but leaves more vertices light, and each "
        "of those may store them all.",
        "Whatever s is, a path takes of the order of n² distances. "
        "The paper chooses s for time: see “Why so quick?”.",
        "n·dominators + (light vertices)²: O(n²)",
        "threshold",
        [
            ("From dominators", lambda s: n * min(cover_bound(n, s), (degrees >= s).sum())),
            ("Among light vertices", lambda s: float((degrees < s).sum()) ** 2),
        ],
        (1, max(int(degrees.max(initial=0)) + 1, params.threshold)),
    )
