"""The lemmas of the written proofs about balls and pivots, against distances from NetworkX."""

import itertools

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.runs.arguments import SMALL, Argument, argument_steps, size_against
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_example
from tests.catalogue.checker import graph_of, numbered, random_graph, true_distances


@pytest.mark.parametrize("seed", range(6))
def test_a_vertex_stores_each_of_its_pivots_and_each_rung_is_at_most_d_higher(seed):
    graph = random_graph(seed, weighted=True)
    oracle, d = sl.build("thorup-zwick", graph, seed=seed, k=4, p=0.5).structure, true_distances(graph)
    for pivots in oracle.bunches.pivots.pivot:
        own = np.flatnonzero(pivots >= 0)
        assert oracle.look_up(pivots[own], own) == pytest.approx(d[pivots[own], own])
    for u, v in np.argwhere(np.isfinite(d))[::7].tolist():
        assert all(d[turn.near, turn.pivot] <= turn.level * d[u, v] + 1e-9 for turn in oracle.turns(u, v))


def test_the_tie_that_is_drawn_passes_over_a_landmark_as_near_that_is_not_stored():
    construction = sl.demo("thorup-zwick").construction
    run = run_example(construction, construction.more_examples[0])
    (step,) = (step for step in query_steps(run, run.measure(8, 11)) if step.moment.claim == "own-pivot")
    pivot, rival = (overlay.vertices[0] for overlay in step.moment.shows)
    d, stored = true_distances(numbered(run.graph)), {row.vertex for row in run.structure.entries(11)}
    assert d[11, pivot] == d[11, rival] and pivot in stored and rival not in stored


@pytest.mark.parametrize("seed", range(8))
def test_the_spanner_inside_the_oracle_has_its_three_properties(seed):
    graph = random_graph(seed)
    oracle = sl.build("baswana-sen-oracle", graph, seed=seed, k=2, p=0.2).structure
    edges, kept = oracle.bunches.graph.edges, oracle.spanner.kept
    spanner = nx.empty_graph(len(graph))
    spanner.add_edges_from(edges[kept].tolist())
    d, within = true_distances(graph), true_distances(spanner)
    radius, pivot = oracle.bunches.pivots.radius[1], oracle.bunches.pivots.pivot[1]
    assert (within == d)[d < radius[:, None]].all()
    assert all(within[v, pivot[v]] == radius[v] for v in graph if pivot[v] >= 0)
    for x, y in (*edges.tolist(), *edges[:, ::-1].tolist()):
        assert within[x, pivot[y]] <= 2 if radius[y] <= 1 else within[x, y] == 1
    loose = (radius[edges] > 1).any(axis=1).sum()
    assert kept.sum() <= loose + 2 * len(graph) * len(oracle.table.sources)


@pytest.mark.parametrize("p", [0.2, 0.5])
@pytest.mark.parametrize("level", [0, 1, 2])
def test_the_exact_mean_scans_at_a_vertex_keep_their_bound_on_every_level(level, p):
    graph = graph_of("0-1 0-2 0-3 0-4 1-2 4-5 5-6 6-7")
    d, q = true_distances(graph), p ** (level + 1)
    # Each vertex is below the level, on it, or above it.
    outcomes = np.array(list(itertools.product(range(3), repeat=len(graph))))
    chances = np.array([1 - p**level, p**level - q, q])[outcomes].prod(axis=1)
    for v, x in graph.degree:
        radius = np.where(outcomes == 2, d[v], np.inf).min(axis=1, keepdims=True)
        in_ball = chances @ ((outcomes == 1) & (d[v] < radius))
        row = in_ball[np.argsort(d[v], kind="stable")][1:]
        assert (row <= p**level * (1 - q) ** np.maximum(np.arange(1, len(graph)), x) + 1e-12).all()
        assert in_ball.sum() < 1 / p and x * in_ball.sum() <= x * p**level + 1 / p ** (level + 2)


@pytest.mark.parametrize("seed", range(6))
def test_a_routing_ball_is_the_start_of_a_row_that_no_landmark_changes(seed):
    graph = nx.connected_watts_strogatz_graph(16, 4, 0.3, seed=seed)
    weights = np.random.default_rng(seed).integers(0, 3, graph.number_of_edges()).tolist()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    few, many = (
        sl.build("thorup-zwick-routing", graph, landmarks=picked).structure.tables
        for picked in ([0], [0, 5, 9, 12])
    )
    for target in np.flatnonzero(~many.is_landmark):
        ball = many.ball(target).vertices.tolist()
        assert ball == few.ball(target).vertices[: len(ball)].tolist()


def test_the_oracle_for_sources_stands_beside_the_table_of_its_sources():
    run = sl.demo("thorup-zwick-restricted")
    assert size_against(run) == 20**2 < run.graph.n**2
    assert argument_steps(run, Argument(SMALL))[0].moment.diagram.total[1] == f"{run.size} of 400"
