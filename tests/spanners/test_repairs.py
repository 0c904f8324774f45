"""Chechik's +4 spanner and the +6 spanner after Woodruff, whose samples are repaired until they suffice."""

import itertools
import random
import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.graph.simplify import as_graph
from stretchlab.runs.explain import query_steps
from stretchlab.samples.families import band
from stretchlab.search.budget import BudgetSearch
from stretchlab.trace import Role, Walk
from tests.catalogue.checker import checked, graph_of, numbered, random_graph, true_distances


def table_paths(graph):
    d, paths = true_distances(graph), []
    for u, v in itertools.combinations(range(len(graph)), 2):
        if np.isfinite(d[u, v]):
            paths.append([u])
            while (x := paths[-1][-1]) != v:
                paths[-1].append(min(y for y in graph[x] if d[y, v] < d[x, v]))
    return sorted(paths, key=len)


def near(graph, path):
    return set(path).union(*(graph[x] for x in path))


def edge_set(edges):
    return {frozenset(edge) for edge in edges}


@pytest.mark.parametrize("seed", range(20))
def test_chechik_meets_its_definition(seed):
    graph, h, cap = random_graph(seed), 2 + seed % 3, seed % 4
    run = sl.build("plus4-chechik", graph, seed=seed, h=h, cap=cap, **({"roots": []} if seed % 2 else {}))
    centres, roots = set(run.params.landmarks.tolist()), run.params.roots.tolist()
    heavy = {v for v in graph if graph.degree[v] >= h}
    owner = {v: min(centres & set(graph[v])) for v in heavy if centres & set(graph[v])}
    expected = edge_set(owner.items()) | edge_set(e for e in graph.edges if not set(e) <= set(owner))
    linked = set()
    for path in table_paths(graph):
        clusters = frozenset((owner.get(path[0]), owner.get(path[-1])))
        if None in clusters or len(clusters) == 1:
            continue
        if len(heavy.intersection(path)) > cap:
            roots += [] if near(graph, path) & set(roots) else [path[len(path) // 2]]
        elif clusters not in linked:
            linked.add(clusters)
            expected |= edge_set(itertools.pairwise(path))
    for root in roots:
        expected |= edge_set(nx.bfs_edges(graph, root, sort_neighbors=sorted))
    assert edge_set(run.spanner().edges) == expected


def test_chechik_without_roots_is_connected_by_the_repair():
    run = checked("plus4-chechik", graph_of("0-4 1-3 2-3 3-4"), h=1, landmarks=range(5), roots=[])
    assert run.query(0, 1).reported == 3
    assert any(step.text.startswith("Repair") for step in run.steps)


def test_chechik_demo_figures():
    run = sl.demo("plus4-chechik")
    buying = next(phase for phase in run.steps.phases if phase.name == "Cheap paths")
    bought = run.size - run.frame(buying.first - 1).kept.sum()
    assert (sum(step.text.startswith("Repair") for step in run.steps), bought, run.size) == (2, 2, 109)


@pytest.mark.parametrize("seed", range(15))
def test_a_budget_search_finds_the_shortest_path_that_it_can_afford(seed):
    graph, rng, budget = as_graph(random_graph(seed)), random.Random(seed), seed % 4
    costly = np.array([rng.random() < 0.5 for _ in range(graph.m)], bool)
    states = nx.DiGraph()
    states.add_node((0, 0))
    for (a, b), cost in zip(graph.edges.tolist(), costly.tolist(), strict=True):
        for spent in range(budget + 1 - cost):
            states.add_edges_from((((a, spent), (b, spent + cost)), ((b, spent), (a, spent + cost))))
    lengths = nx.single_source_shortest_path_length(states, (0, 0))
    search, used = BudgetSearch(graph.adjacency, costly, 0, budget), set()
    for v in range(graph.n):
        path = search.path_to(v)
        assert len(path) - 1 == min((length for (x, _), length in lengths.items() if x == v), default=-1)
        edges = graph.edges_along(path)
        assert (edges >= 0).all() and costly[edges].sum() <= budget
        used |= set(edges.tolist() if v % 2 else ())
    assert set(search.edges_to(np.arange(1, graph.n, 2)).tolist()) == used


@pytest.mark.parametrize("seed", range(15))
def test_woodruffs_classes_and_hitters_meet_their_definitions(seed):
    graph, h = random_graph(seed), 2 + seed % 3
    run = sl.build("plus6-woodruff", graph, seed=seed, h=h, c=0.1 * (seed % 2), method="table")
    links = run.structure.proof.links
    heavy, dominators = {v for v in graph if graph.degree[v] >= h}, set(links.base.stars.centres.tolist())
    base = edge_set(edge for edge in graph.edges if not set(edge) <= heavy)
    base |= edge_set((v, min(dominators & set(graph[v]))) for v in heavy - dominators)
    classes = {}
    for path in table_paths(graph):
        if {path[0], path[-1]} <= heavy and (cost := len(edge_set(itertools.pairwise(path)) - base)):
            classes.setdefault(cost.bit_length() - 1, []).append(path)
    assert [group.index for group in links.classes] == sorted(classes)
    for group in links.classes:
        waiting = [near(graph, path) for path in classes[group.index]]
        waiting = [each for each in waiting if not each & set(group.sampled)]
        for hitter in group.added:
            assert waiting and hitter == max(sorted(graph), key=lambda v: sum(v in each for each in waiting))
            waiting = [each for each in waiting if hitter not in each]
        assert not waiting


def test_woodruff_band_figures():
    run = checked("plus6-woodruff", numbered(band(48, 4)), h=4, c=0, method="table")
    links = run.structure.proof.links
    hitters = sum(len(group.hitters) for group in links.classes)
    assert (len(links.base.stars.centres), len(links.classes), hitters, run.size) == (6, 4, 15, 80)


@pytest.mark.parametrize(
    ("construction", "settings", "lines"),
    [
        ("plus4-chechik", {"h": 3, "cap": 3, "roots": []}, {1, 3, 4, 5, 6, 7}),
        ("plus6-woodruff", {"h": 3, "c": 0, "method": "table"}, {1, 2, 4, 5, 6, 7, 8, 10}),
    ],
)
def test_every_proof_walks_within_the_spanner_and_its_sums_hold(construction, settings, lines):
    used = set()
    for run in [
        sl.demo(construction),
        *(sl.build(construction, random_graph(s), **settings) for s in range(5)),
    ]:
        spanner = numbered(run.spanner_graph())
        for u, v in itertools.product(range(0, run.graph.n, 3), range(1, run.graph.n, 2)):
            pair = run.measure(u, v)
            for step in query_steps(run, pair) if 0 < pair.exact < np.inf else ():
                used.add(step.line)
                for chain in re.findall(r"\d+(?: [+≤] \d+)+", step.text):
                    sums = [sum(map(int, side.split("+"))) for side in chain.split("≤")]
                    assert sums == sorted(sums), step.text
                for walk in step.moment.shows:
                    if isinstance(walk, Walk) and walk.role is Role.DETOUR:
                        way = walk.vertices.tolist()
                        assert (way[0], way[-1]) == (u, v) and nx.is_path(spanner, way)
                        assert len(way) - 1 <= pair.bound
    assert used == lines
