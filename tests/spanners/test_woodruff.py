"""The quadratic method and its check, against their definitions in NetworkX."""

import itertools
import math
import random
from collections import defaultdict
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.base.arrays import NONE, as_ids, mask_of
from stretchlab.graph.simplify import as_graph
from stretchlab.kernels.word_search import find_too_far
from stretchlab.runs.explain import query_steps
from stretchlab.samples.families import band, gnp
from stretchlab.spanners.plus6_woodruff.check import find_repairs
from stretchlab.spanners.plus6_woodruff.trial_walk import TrialWalk
from stretchlab.trace import CHECK
from tests.catalogue.checker import check_promise, numbered, random_graph, true_distances

ID = "plus6-woodruff"


@pytest.mark.parametrize("seed", range(10))
def test_each_hitter_keeps_the_lightest_way_to_each_dominator(seed):
    graph, h = random_graph(seed), 2 + seed % 3
    run = sl.build(ID, graph, seed=seed, h=h, c=0.15)
    links, ours = run.structure.proof.links, run.graph
    base, expected = links.base, set(np.flatnonzero(~links.base.costly).tolist())
    for group in links.classes:
        g, part = 2 ** (group.index + 1) + 1, nx.empty_graph(len(graph))
        for (u, v), costly in zip(ours.edges.tolist(), base.costly.tolist(), strict=True):
            if not group.level or min(graph.degree[u], graph.degree[v]) < 2 * group.level.least:
                part.add_edge(u, v, weight=1 + Fraction(costly, g))
        if group.level:
            neighbours = max(group.level.least, 2**group.index * h / 3)
            assert group.probability == pytest.approx(min(1, 0.15 * math.log(len(graph)) / neighbours))
        for hitter in group.hitters.tolist():
            truth, search = nx.single_source_dijkstra_path_length(part, hitter), group.search(base, hitter)
            assert set(search.reached(base.dominators)) == set(base.dominators) & set(truth)
            for dominator in search.reached(base.dominators).tolist():
                link = search.path_to(dominator)
                assert link[0] == hitter and nx.path_weight(part, link, "weight") == truth[dominator]
                expected.update(ours.edges_along(link).tolist())
    assert expected == set(np.flatnonzero(run.structure.kept).tolist())


def test_a_link_that_lacks_too_many_edges_is_not_kept():
    run = sl.build(ID, band(300, 2), h=3, c=0.1)
    links = run.structure.proof.links
    group = links.classes[0]
    search = group.search(links.base, group.hitters[0])
    reached = search.reached(links.base.dominators)
    assert 0 < len(reached) < len(links.base.dominators)
    assert max(len(links.base.priced(search.path_to(each))) for each in reached) in (13, 14)


@pytest.mark.parametrize("seed", range(12))
def test_the_word_search_finds_a_pair_exactly_if_there_is_one(seed):
    rng, slack = random.Random(seed), seed % 4
    graph = as_graph(nx.random_geometric_graph(70, 0.25, seed=seed))
    kept = np.array([rng.random() > 0.02 * (seed % 6) for _ in range(graph.m)])
    sources, targets = as_ids(rng.sample(range(70), (64, 63, 1)[seed % 3])), as_ids(range(0, 70, 2))
    too_far = true_distances(numbered(graph.subgraph(kept))) > true_distances(numbered(graph)) + slack
    x, y, _ = find_too_far(
        graph.adjacency, graph.adjacency.only(kept), sources, mask_of(targets, 70), targets, slack
    )
    assert (x != NONE) == too_far[np.ix_(sources, targets)].any()
    assert x == NONE or (too_far[x, y] and x in sources and y in targets)


def test_with_no_sample_the_check_alone_keeps_the_promise():
    run = sl.build(ID, band(150, 3), h=4, c=0)
    check_promise(run, true_distances(numbered(run.graph)))
    assert {line.name: line.count > 0 for line in run.bill()[2:]} == {
        "Links": False,
        "Links of the check": True,
    }
    assert run.work[CHECK] > 0 and "Links" not in run.work


def test_the_proof_walks_within_the_spanner_or_names_the_check():
    endings = set()
    for seed, c in enumerate((0, 0.05, 0.3)):
        run = sl.build(ID, band(40, 3), h=4, c=c, seed=seed)
        for u, v in itertools.product(range(0, 40, 5), range(1, 40, 5)):
            steps = query_steps(run, run.measure(u, v))
            claims = [step.moment.claim for step in steps]
            endings.update(claims[-2:-1])
            if "three-detours" in claims:
                legs = [leg.walk for leg in steps[-1].moment.diagram.legs if leg.braced]
                walk = [u, *(vertex for leg in legs for vertex in leg[1:])]
                assert walk[-1] == v and nx.is_path(numbered(run.spanner_graph()), walk)
                assert len(walk) - 1 <= run.measure(u, v).exact + 6
            elif len(steps) > 1:
                assert "The check" in steps[-1].text or "costs nothing" in steps[-1].text
    assert endings >= {"three-detours", "made-sure"}


def test_a_trial_walk_lies_in_its_level_and_bounds_its_link():
    seen = 0
    for seed in range(6):
        run = sl.build(ID, graph := nx.random_geometric_graph(36, 0.27, seed=seed), h=3, c=0.3, seed=seed)
        links, distance = run.structure.proof.links, true_distances(graph)
        base = links.base
        for x, y in itertools.combinations(np.flatnonzero(base.heavy)[::3].tolist(), 2):
            path = nx.shortest_path(graph, x, y) if distance[x, y] < np.inf else [x]
            if not (cost := len(base.priced(path))):
                continue
            near = {each for vertex in path if base.heavy[vertex] for each in graph[vertex]}
            assert len(near) > cost * base.h / 3
            group, *_ = links.serving(path)[1]
            assert group.index == cost.bit_length() - 1
            assert group.level.least <= max(graph.degree[vertex] for vertex in path) < 2 * group.level.least
            for s in sorted(near.intersection(group.hitters.tolist()))[:2]:
                place = next(place for place, w in enumerate(path) if w in graph[s])
                trial = TrialWalk(base, group, s, path[place:], None)
                assert group.level.edges[run.graph.edges_along(trial.walk)].all()
                assert len(trial.link) <= len(trial.walk) <= distance[s, trial.walk[-1]] + 5
                assert run.structure.kept[run.graph.edges_along(trial.link)].all()
                seen += 1
    assert seen > 100


def test_two_dominators_are_repaired_at_ever_smaller_distances_near_their_own():
    pairs = 0
    for seed in range(8):
        graph = nx.random_geometric_graph(150, 0.13, seed=seed)
        base = sl.build(ID, graph, h=3, c=0).structure.proof.links.base
        repaired = defaultdict(list)
        for repair in find_repairs(base, ~base.costly)[0]:
            a, b = (base.stars.way_to_centre(end)[-1] for end in (repair.path[0], repair.path[-1]))
            repaired[frozenset((a, b))].append(len(repair.path) - 1)
            assert a != b and abs(len(repair.path) - 1 - nx.shortest_path_length(graph, a, b)) <= 2
            assert len(repair.new) < len(graph)
        assert all(each == sorted(set(each), reverse=True) for each in repaired.values())
        pairs += len(repaired)
    assert pairs > 20


@pytest.mark.parametrize("construction", [ID, "sommer", "plus2-buckets"])
def test_work_on_dense_graphs_grows_well_below_the_cube(construction):
    small, large = (sum(sl.build(construction, gnp(n, 0.5)).work.values()) for n in (150, 600))
    assert math.log(large / small, 4) <= 2.5


@pytest.mark.parametrize(("method", "c"), [("quadratic", 0.3), ("quadratic", 0), ("table", 0.1)])
def test_the_links_cap_counts_the_hitters_that_brought_an_edge_and_their_dearest_link(method, c):
    run = sl.build(ID, band(48, 4), h=7, c=c, method=method)
    links, owed = run.structure.proof.links, []
    base, held = links.base, set()
    for group in links.classes:
        for hitter in group.hitters.tolist():
            search = group.search(base, hitter)
            missing = [set(base.priced(search.path_to(end))) for end in search.reached(base.dominators)]
            if not held.issuperset(set().union(*missing)):
                owed.append(max(map(len, missing)))
            held.update(*missing)
    line = run.bill()[-1]
    assert line.count == len(held) <= line.bound == len(owed) * len(base.dominators) * max(owed)


def test_the_top_up_counts_its_work():
    topped_up, sampled = (sl.build(ID, band(30, 3), h=4, c=c, method="table") for c in (0, 99))
    paths = sum(len(group.paths) for group in topped_up.structure.proof.links.classes)
    assert topped_up.work["Hitters"] >= paths > 0 == sampled.work.get("Hitters", 0)


def test_the_table_counts_a_search_from_each_vertex_to_list_and_another_to_price():
    run = sl.build(ID, band(30, 3), h=4, method="table")
    assert 2 * run.graph.n * run.graph.m < run.work["Classes"] <= 4 * run.graph.n * run.graph.m
