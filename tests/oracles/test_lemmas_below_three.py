"""The claims of the written proofs that no stretch or size test reaches, against NetworkX."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.oracles.berman_kasiviswanathan.size import most_landmarks
from stretchlab.oracles.sommer.proof import HeavyProof
from stretchlab.phases.covers.level_proof import find_witness
from stretchlab.runs.run import run_example
from stretchlab.samples.landmark_maps import outskirts
from tests.catalogue.checker import numbered, random_graph, true_distances


@pytest.mark.parametrize("size", [4, 9])
def test_over_all_coins_a_round_keeps_its_bounds(size):
    """The pool is the first `size` vertices, and the last vertex is a landmark already."""
    graph, s = nx.star_graph(11), 2
    nx.add_path(graph, range(1, 7))
    d, n, q = true_distances(graph), len(graph), s / size
    rows, stay = np.zeros(n), 0.0
    for coins in itertools.product((False, True), repeat=size):
        inside = d[:, :size] < d[:, [*np.flatnonzero(coins), n - 1]].min(axis=1, keepdims=True)
        chance = q ** sum(coins) * (1 - q) ** (size - sum(coins))
        rows += chance * inside.sum(axis=1)
        stay += chance * (inside.sum(axis=0) > n / s).sum()
    assert 0 < rows.max() <= size / s and 0 < stay <= rows.sum() / (n / s) <= size


def test_the_rounds_and_the_landmarks_are_few_on_average():
    graph = nx.disjoint_union_all([nx.star_graph(29)] * 2)
    runs = [sl.build("patrascu-roditty", graph, seed=seed, sample=12) for seed in range(12)]
    rounds = np.mean([len(run.params.chance.drawn) for run in runs])
    assert 1 < rounds <= math.log(60, 4) + 3
    assert np.mean([len(run.params.landmarks) for run in runs]) <= 12 * (math.log(60, 4) + 3)
    assert all(run.structure.local.reads <= 60 * run.params.cap**2 for run in runs)


@pytest.mark.parametrize("seed", range(6))
def test_each_level_keeps_the_sharper_bound_on_its_cover(seed):
    graph = random_graph(seed) if seed else nx.random_regular_graph(4, 64, seed=1)
    levels = sl.build("berman-kasiviswanathan", graph).structure.levels
    assert all(len(table.sources) <= most_landmarks(level) for level, table, _ in levels)
    assert sum(most_landmarks(level) for level, *_ in levels) <= 9 * len(graph)


@pytest.mark.parametrize("seed", range(3))
def test_each_claim_about_a_path_with_a_heavy_edge_holds(seed):
    graph = numbered(outskirts())
    graph.add_edges_from(nx.gnm_random_graph(len(graph), seed, seed=seed).edges)
    run, d = sl.build("sommer", graph, seed=seed, threshold=0, portals=2, h=4), true_distances(graph)
    portals = run.structure.portals
    for u, v in itertools.combinations(graph, 2):
        witness = find_witness(portals.levels, run.measure(u, v), run.graph)
        proof, level, r = HeavyProof(portals, witness), witness.attempt.stored.level, witness.attempt.radius
        assert len(graph) / 2**level.index <= graph.degree[witness.vertex] < 2 * len(graph) / 2**level.index
        assert proof.candidate.radius <= r <= d[proof.near, witness.vertex] + 1 <= (d[u, v] + 1) / 2
        assert proof.used.radius <= r - 3 * proof.let_go and proof.used.length <= 2 * r + d[u, v]


def test_in_the_outskirts_a_nearer_portal_pays_for_a_real_detour():
    construction = catalogue.find("sommer")
    example = construction.more_examples[0]
    run = run_example(construction, example)
    portals, graph = run.structure.portals, numbered(run.graph)

    def lengths(u, v):
        proof = HeavyProof(portals, find_witness(portals.levels, run.measure(u, v), run.graph))
        r, d = proof.witness.attempt.radius, nx.shortest_path_length(graph, u, v)
        nearer = nx.shortest_path_length(graph, proof.near, proof.used.landmark)
        assert proof.let_go and nearer <= r - 3 and 2 * r <= d + 1
        assert proof.used.length <= 2 * nearer + d + 6
        return nearer, d, proof.used

    nearer, d, used = lengths(13, 0)
    assert 2 * nearer + d < used.length
    # The example's own pair shows both the way out to the portal and a detour from there.
    nearer, d, used = lengths(*example.pair)
    assert nearer > 0 and used.length - nearer > nx.shortest_path_length(graph, used.landmark, used.far)


@pytest.mark.parametrize("seed", range(4))
def test_hub_labels_keep_their_bounds_on_size_and_work(seed):
    graph = random_graph(seed)
    run = sl.build("hub-labels", graph, seed=seed, order=("degree", "random")[seed % 2])
    labels, n, m = run.structure.labels, len(graph), graph.number_of_edges()
    longest = max(len(labels.label(v)) for v in graph)
    assert n + m <= run.size <= n * (n + 1) / 2
    assert labels.scanned <= 2 * m * longest and labels.read <= (n + labels.scanned) * longest
