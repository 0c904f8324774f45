"""What every bill, diagram and argument must satisfy."""

import numpy as np

from stretchlab.proofs import written_proofs
from stretchlab.runs.arguments import QUICK, SMALL, Argument, argument_steps
from stretchlab.runs.explain import claims_along
from stretchlab.trace.diagrams import (
    MOST_LEGS,
    MOST_TABLE_LINES,
    LineUp,
    Piles,
    Straightened,
    Table,
    UnfoldedTree,
)
from stretchlab.trace.overlays import Role


def check_bill(run):
    """It adds up, counts each edge once, fills in as the build goes, and keeps its certain bounds."""
    lines, context = run.bill(), (run, run.graph.edges.tolist(), run.params.given)
    assert sum(line.count for line in lines) == run.size, context
    assert len({line.name for line in lines}) == len(lines) <= 12 or run.params.given.get("k", 0) > 9
    for line in lines:
        assert line.count <= line.bound * (1 + 1e-9) or not line.certain, (line, context)
        assert np.isfinite(line.bound) and line.reason and "\ue000" not in line.name + line.reason, line
    if run.construction.keeps_edges:
        edges = sorted(edge for line in lines for edge in line.edges.tolist())
        assert edges == np.flatnonzero(run.frame(-1).kept).tolist(), context
    middle = run.frame(len(run.steps) // 2)
    so_far = middle.kept.sum() * run.construction.keeps_edges + middle.stored
    assert sum(line.count_at(len(run.steps) // 2) for line in lines) == so_far, context


def arguments_of(run, focus=()):
    return [argument_steps(run, Argument(title, focus)) for title in (SMALL, QUICK)]


def check_claims(run, topic, steps):
    """A step draws no claim that the written proof lacks."""
    if proof := written_proofs(run.construction.id).get(topic):
        made = {claim.key for claim in proof.claims}
        assert set(claims_along(steps, concludes=False).values()) <= made, (run, topic)


def check_diagram(graph, diagram):
    def are_vertices(values):
        return all(0 <= value < graph.n for value in values)

    def is_walk(walk):
        return len(walk) > 0 and (graph.edges_along(list(walk)) >= 0).all()

    assert diagram is None or len(diagram.formula) <= 3
    assert diagram is None or are_vertices(diagram.letters.values())
    match diagram:
        case Straightened():
            assert is_walk(diagram.path) and len(diagram.legs) <= MOST_LEGS and are_vertices(diagram.rungs)
            assert all(is_walk(leg.walk) for leg in diagram.legs)
            assert all(set(leg.walk) <= set(diagram.path) for leg in diagram.legs if leg.role is Role.EXACT)
        case LineUp():
            assert len(diagram.lines) <= 4 and (diagram.lines or diagram.tally)
            for line in diagram.lines:
                assert are_vertices(line.vertices)
                assert 0 <= line.counted <= len(line.vertices) == len(line.values) > 0
        case UnfoldedTree():
            assert len(set(map(int, diagram.vertices))) == len(diagram.vertices) == len(diagram.parents) > 0
            assert (graph.edge_ids(diagram.vertices[1:], diagram.parents[1:]) >= 0).all()
        case Table():
            shape = len(diagram.rows), len(diagram.columns)
            assert np.shape(diagram.cells) == shape and 0 < min(shape) <= max(shape) <= MOST_TABLE_LINES
            assert are_vertices(diagram.rows) and are_vertices(diagram.columns)
        case Piles():
            check_diagram(graph, diagram.beside)
