"""Why no better: arguments that belong to no construction, made on the graph and the promise in hand.

The focus holds the edges that the user has deleted.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Floats, Ints, Mask, as_ids, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.parameters import NestedSets, Picked
from stretchlab.errors import StretchlabError
from stretchlab.graph import Graph
from stretchlab.runs.dense_graphs import as_projective_plane, by_direction, how_dense
from stretchlab.runs.run import Run, run_construction
from stretchlab.samples import SAMPLES
from stretchlab.search.girth import shortest_cycle
from stretchlab.trace import Edges, Focus, Moment, Recorder, Role, Walk, edge_chip, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened, Table, part_of
from stretchlab.trace.moment import CONCLUSION

BETTER = "Why no better?"
GIRTHS = {"bipartite": 4, "projective-plane": 6, "tutte-coxeter": 8}
"""Samples with as many edges as their girth allows."""
ADDITIVE_SIZES = (
    ("+2", 3 / 2, "n^(3/2), and projective planes need it"),
    ("+4", 7 / 5, "n^(7/5) is the best known"),
    ("+6", 4 / 3, "n^(4/3)"),
    ("Any constant", 4 / 3, "no lower exponent is possible"),
)
MOST_EDGES_READ_BACK = 5_000
MOST_BITS_WRITTEN = 36
_SUMMARY = Moment(
    "So below stretch 3 some graphs need n²/4 edges, or bits. Below stretch 5, or with +2, some need over "
    "(n/2)^(3/2).",
    because="Both bounds come from dense graphs, of girth 4 and 6. "
    "Those for larger promises were only quoted.",
    claim=CONCLUSION,
)


def promises_all_pairs(run: Run) -> bool:
    return run.structure.promise.is_made and run.structure.promise.covers is None


def promise_settings(run: Run) -> dict[str, Any]:
    """The settings that give the same promise on another graph: all but those that name vertices."""
    params = run.params
    given = (params.declared[name] for name in params.given)
    names = (each.counted_by if isinstance(each, NestedSets) else each.name for each in given)
    return {name: getattr(params, name) for name in names if not isinstance(params.declared[name], Picked)}


def longest_answer(run: Run) -> int:
    """The most edges that the promise lets stand in for one."""
    return int(run.structure.promise.factor + run.structure.promise.additive)


def fitting_sample(run: Run) -> tuple[str, int | None]:
    """The id and the size of a sample whose girth is high enough for the run's promise."""
    girth = longest_answer(run) + 2 if promises_all_pairs(run) else GIRTHS["projective-plane"]
    fitting = next((id for id, its_girth in GIRTHS.items() if its_girth >= girth), None)
    return (fitting, None) if fitting else ("cycle", min(girth, SAMPLES["cycle"].largest))


def deleted_edges(graph: Graph, focus: Focus) -> Ints:
    """With no focus, two as an example. A number that is no edge deletes nothing."""
    edges = [edge for edge in focus if 0 <= edge < graph.m] if focus else [graph.m // 8, graph.m // 3]
    return np.unique(as_ids(edges if graph.m else []))


def toggled(graph: Graph, focus: Focus, edge: int) -> Focus:
    """The focus once the edge is deleted, or put back."""
    return tuple(np.setxor1d(deleted_edges(graph, focus), [edge]).tolist()) or (graph.m,)


def why_no_better(run: Run, focus: Focus, trace: Recorder) -> None:
    for moment in (*_by_girth(run, focus), *by_direction(run.graph), *_beyond_six(), _SUMMARY):
        trace.step(len(run.construction.pseudocode.lines), moment)


# Girth


def _by_girth(run: Run, focus: Focus) -> Iterator[Moment]:
    if not promises_all_pairs(run):
        says = (
            "This run promises nothing for some pairs, so it may drop even an edge that has no short detour."
        )
        yield Moment(says, because="The girth argument needs a promise for all pairs, such as greedy’s.")
        return
    graph, most, (id, size) = run.graph, longest_answer(run), fitting_sample(run)
    cure = f"Load the sample “{SAMPLES[id].title}”{f' with {num(size)} vertices' if size else ''}"
    if graph.m == 0:
        yield Moment("This graph has no edges, so it shows no lower bound.", because=f"{cure} to see one.")
        return
    cycle = shortest_cycle(graph)
    ring = [Walk(Role.DETOUR, cycle + cycle[:1], "A shortest cycle")]
    girth = (
        f"The girth is {num(len(cycle))}: no cycle has fewer edges." if cycle else "The graph has no cycle."
    )
    allowed = f"The promise {run.structure.promise} lets the ends of an edge be {num(most)} apart"
    if graph.weighted or 0 < len(cycle) <= most + 1:
        because = (
            f"With no weights and a girth of at least {num(most + 2)}, no edge could be spared. "
            f"{cure} to see why."
        )
        if not graph.weighted:
            spared = f"{allowed}, so an edge of this cycle can go."
        elif cycle:
            spared = "But the edges have weights, so a way round of many edges may still be short."
        else:
            spared = "So no edge has a way round, whatever its weight. But such a graph has few edges."
        yield Moment(f"{girth} {spared}", ring, because)
        return
    aim = "The plan: on such a graph, however dense, a spanner needs every edge and an oracle a bit for each."
    yield Moment(f"{girth} {allowed}: call that t.", ring, aim)
    yield replace(_without_one_edge(run, cycle), claim="keeps-all")
    if len(cycle) >= 4:
        yield how_dense(graph, cycle)
        yield from as_projective_plane(graph, len(cycle))
    yield from _Message(run, deleted_edges(graph, focus)).moments()


def _without_one_edge(run: Run, cycle: list[int]) -> Moment:
    graph, most = run.graph, num(longest_answer(run))
    because = "So every spanner with this promise keeps all edges"
    because += (
        f", and this run keeps {num(run.size)} of {num(graph.m)}."
        if run.construction.kind == "spanner"
        else "."
    )
    if not cycle:
        says = f"Without any one edge, such as {edge_chip(graph, 0)}, no path joins its ends."
        return Moment(says, [Edges(Role.REFUSED, 0, "Left out")], because)
    edge, detour = graph.edge_ids(cycle[0], cycle[-1]), num(len(cycle) - 1)
    says = (
        f"Leave out any edge, such as {edge_chip(graph, edge[0])}. "
        "Another way between its ends closes a cycle "
        f"with it, so has at least {detour} edges. That is more than {most}."
    )
    formula = [
        f"if girth ≥ t + 2, then {term('any way round', Role.DETOUR)} ≥ girth − 1 > t",
        f"{term(f'{num(len(cycle))} − 1 = {detour}', Role.DETOUR)} > {most}",
    ]
    diagram = Straightened(
        [cycle[0], cycle[-1]],
        [Leg(cycle, detour, Role.DETOUR)],
        missing=edge,
        formula=formula,
        letters={"x": cycle[0], "y": cycle[-1]},
    )
    shows = [Walk(Role.DETOUR, cycle, "Shortest way round"), Edges(Role.REFUSED, edge, "Left out")]
    return Moment(says, shows, because, diagram=diagram)


@dataclass(frozen=True)
class _Message:
    """The edges that are left spell out m bits, which the answers of a new build give back."""

    run: Run
    deleted: Ints

    def answers(self, present: Mask) -> Floats:
        """For the ends of each edge, from the same construction built on the edges that are present."""
        run, graph = self.run, self.run.graph
        given = {name: run.params.declared[name].as_given(value) for name, value in run.params.given.items()}
        settings = run.construction.by_label(given, graph)
        with progress.quietly():
            again = run_construction(
                run.construction, graph.subgraph(present), settings, run.params.chance.seed
            )
            return again.structure.distances(as_ids(graph.edges[:, 0]), as_ids(graph.edges[:, 1]))

    def moments(self) -> Iterator[Moment]:
        graph, most, kind = self.run.graph, longest_answer(self.run), self.run.construction.kind
        present = ~mask_of(self.deleted, graph.m)
        gone = [Edges(role, self.deleted, "Deleted: a 0") for role in (Role.MISSING, Role.REFUSED)]
        count = f"{plural(len(self.deleted), 'edge')} {'is' if len(self.deleted) == 1 else 'are'} deleted"
        yield Moment(
            "An oracle may store anything that answers distances. Could a clever one be smaller? Write a "
            f"message: click edges to delete them, or to put them back. Now {count}.",
            gone,
            f"Each of the {plural(graph.m, 'edge')} is one bit: 1 if it is there, 0 if it is deleted.",
            claim="read-back",
        )
        try:
            answers = self.answers(present) if graph.m <= MOST_EDGES_READ_BACK else None
            trouble = f"That is tried here for up to {num(MOST_EDGES_READ_BACK)} edges."
        except StretchlabError:
            answers, trouble = None, "With these settings the construction refuses what is left."
        rule = (
            f"An edge that is there gets at most t = {num(most)}, by the promise. The ends of a deleted one "
            "are more than t apart, by the girth, and no answer is too short."
        )
        if answers is None:
            yield Moment(
                f"Asking for the ends of each edge would read the message back. {trouble}",
                gone,
                rule,
                claim="read-back",
            )
            return
        read = answers <= most
        right = int((read == present).sum())
        says = (
            f"Build the {kind} on what is left, forget the graph, and ask for the ends of each edge. "
            f"The answers give back {'all' if right == graph.m else f'{num(right)} of the'} "
            f"{plural(graph.m, 'bit')}."
        )
        yield Moment(says, gone, rule, diagram=self.table(answers, read), claim="read-back")
        bits = plural(graph.m, "bit")
        yield Moment(
            f"So each of the 2^{graph.m} messages needs a structure of its own. "
            f"Fewer than {bits} cannot tell "
            "them all apart.",
            gone,
            "With s bits there are only 2^s structures. So any oracle with this promise needs a bit for each "
            "edge on some subgraph, however it is built and however slow its queries are.",
            diagram=self.table(answers, read, f"2^s ≥ 2^m subgraphs, so s ≥ m = {num(graph.m)}"),
            claim="bit-an-edge",
        )

    def table(self, answers: Floats, read: Mask, *more: str) -> Table:
        graph = self.run.graph
        lows, highs = graph.edges.T
        rows, columns = (part_of(np.unique(ends), ends[self.deleted], 14) for ends in (lows, highs))
        edges = graph.edge_ids(*np.meshgrid(rows, columns, indexing="ij")).reshape(len(rows), len(columns))
        edges[rows[:, None] > columns] = NONE
        shown = edges[edges != NONE]
        marked = [(int(lows[edge]), int(highs[edge]), Role.REJECTED) for edge in shown[~read[shown]]]
        caption = f"The answer for each edge. Above {num(longest_answer(self.run))} it reads as 0."
        caption += f" {num(len(shown))} of {num(graph.m)} are shown." if len(shown) < graph.m else ""
        bits = "".join("1" if bit else term(0, Role.REFUSED) for bit in read[shown[:MOST_BITS_WRITTEN]])
        formula = [f"row by row: {bits}{'…' * (len(shown) > MOST_BITS_WRITTEN)}", *more]
        cells = np.where(edges == NONE, np.nan, answers[edges])
        return Table(rows, columns, cells, caption, "numbers", marked=marked, formula=formula)


# The end of the additive spanners


def _beyond_six() -> Iterator[Moment]:
    def sizes(lit: int) -> Piles:
        piles = [
            Pile(error, round(1e6**exponent), math.inf, note) for error, exponent, note in ADDITIVE_SIZES
        ]
        return Piles(piles, ("Edges for a million vertices", "without constants and logarithms"), lit)

    yield Moment(
        "A +2 spanner lengthens no distance by more than 2, and needs about n^(3/2) edges. A +6 spanner gets "
        "by with n^(4/3). No larger constant lowers that exponent.",
        because="Only quoted, from Abboud and Bodwin (2016): for each ε > 0 there are a δ > 0 and ever "
        "larger graphs in which any subgraph of O(n^(4/3−ε)) edges lengthens some distance by Ω(n^δ).",
        diagram=sizes(3),
        claim="beyond-six",
    )
    yield Moment(
        "The gap is at +4. The best spanners known have about n^(7/5) edges, and the lower bound is n^(4/3).",
        because="Which is right is an open question. An emulator, which may add edges that the graph lacks, "
        "does reach +4 with about n^(4/3).",
        diagram=sizes(1),
        claim="beyond-six",
    )
