"""The lemmas of greedy, Baswana–Sen and Elkin–Neiman, tried on random graphs."""

import math

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.base.arrays import NONE, ids_of
from stretchlab.graph.simplify import as_graph
from stretchlab.phases.sampled_clusters.live_edges import LiveEdges
from stretchlab.spanners.baswana_sen.rounds import Forest, play_round
from stretchlab.spanners.elkin_neiman.offers import rate
from tests.catalogue.checker import SLACK, numbered, random_graph, true_distances, walk_length


@pytest.mark.parametrize("detour", ["weight", "hops"])
@pytest.mark.parametrize("stretch", [1.5, 3, 4.5])
def test_greedy_s_detour_is_of_earlier_edges_and_a_search_reads_each_at_most_thrice(stretch, detour):
    for seed in (1, 2, 6):
        graph = random_graph(seed, weighted=True)
        run = sl.build("greedy", graph, stretch=stretch, detour=detour)
        spanner, witness_of = run.spanner(), run.structure.proof.keywords["witness_of"]
        for edge in ids_of(~run.structure.kept):
            walk, weight = witness_of(edge).walk, run.graph.weights[edge]
            assert {walk[0], walk[-1]} == set(run.graph.edges[edge])
            assert walk_length(spanner, walk) <= stretch * weight * SLACK
            assert run.graph.weights[run.graph.edges_along(walk)].max() <= weight
            assert detour == "weight" or len(walk) - 1 <= stretch
        assert run.total_work <= run.graph.m * (3 * run.size + 1)


@pytest.mark.parametrize("ties_by_ends", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_a_round_keeps_the_ways_light_and_stops_paying_at_the_first_survivor(seed, ties_by_ends):
    graph, rng = as_graph(random_graph(seed, weighted=True)), np.random.default_rng(seed)
    live, forest = LiveEdges(graph), Forest.of_single_vertices(graph.n)
    for number in range(1, 4):
        survivors = forest.centres[rng.random(len(forest.centres)) < 0.5]
        played = play_round(live, forest, survivors, ties_by_ends)
        assert live.take_scanned() <= 7 * graph.m
        for x, paid in zip(played.turns.vertices, played.turns.kept_counts, strict=True):
            edges = graph.adjacency.edges_at(x)
            edges = edges[live.pass_of(edges) >= played.turns.number]
            ranked = sorted(zip(graph.weights[edges], graph.edges[edges].sum(axis=1) - x, strict=True))
            row = list(dict.fromkeys(forest.owner[y] for _, y in ranked))
            assert not {forest.owner[x], NONE} & set(row)
            assert paid <= next((j for j, centre in enumerate(row, 1) if centre in survivors), len(row))
        forest = played.after
        for x in ids_of(forest.owner != NONE):
            way, edges = forest.climb(x), graph.adjacency.edges_at(x)
            lightest_live = graph.weights[edges[live.pass_of(edges) > played.turns.number]].min(
                initial=np.inf
            )
            assert len(way) - 1 <= number and way[-1] == forest.owner[x]
            assert graph.weights[graph.edges_along(way)].max(initial=0) <= lightest_live


@pytest.mark.parametrize("seed", range(10))
def test_a_cluster_s_neighbours_are_within_two_of_its_centre(seed):
    graph = random_graph(seed)
    run = sl.build("baswana-sen-2-1", graph, seed=seed, p=0.25)
    owner, spanned = run.structure.proof.stars.owner, true_distances(numbered(run.spanner_graph()))
    arcs = [(x, y) for x, y in graph.to_directed().edges if owner[y] != NONE]
    assert arcs and all(spanned[x, owner[y]] <= 2 for x, y in arcs)


@pytest.mark.parametrize("graph", [nx.complete_graph(12), nx.star_graph(11), nx.path_graph(12)])
def test_near_offers_have_a_geometric_tail_which_drawing_again_raises_by_a_third_at_most(graph):
    k, away = 3, true_distances(graph)[0]
    beta = rate(len(graph), k)
    shifts = np.random.default_rng(0).exponential(1 / beta, (40_000, len(graph)))
    offers = shifts - away
    near = (offers >= offers.max(axis=1, keepdims=True) - 1).sum(axis=1)
    for j in range(1, 8):
        assert (near > j).mean() <= (1 - math.exp(-beta)) ** j + 0.01
    good = (shifts < k).all(axis=1)
    assert good.mean() >= 3 / 4 and (near[good] - 1).mean() <= 4 / 3 * math.expm1(beta)
