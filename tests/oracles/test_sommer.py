import itertools
import math
import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_example
from stretchlab.samples import families, sample
from tests.catalogue.checker import check, checked, graph_of, numbered, random_graph, true_distances


def with_edges(graph, edges):
    part = nx.empty_graph(len(graph))
    part.add_edges_from(edges)
    return part


def edge_degree(graph, edge):
    return min(graph.degree[end] for end in edge)


def chain(sizes):
    return numbered(families.clique_chain(sizes))


@pytest.mark.parametrize("seed", range(12))
def test_both_halves_meet_their_definitions(seed):
    graph = chain((32, 16, 8, 4, 2)) if seed == 0 else random_graph(seed)
    n, threshold = len(graph), seed % 4
    inner = ("woodruff", "bkmp")[seed // 4 % 2]
    run = sl.build("sommer", graph, seed=seed, threshold=threshold, portals=2, h=3, spanner=inner)
    oracle, spanner = run.structure, sl.build(f"plus6-{inner}", graph, seed=seed, h=3).spanner()
    candidates = [[] for _ in graph]
    stored = {each.level.index: each.table.sources.tolist() for each in oracle.portals.levels}
    for i in range(1 + math.ceil(math.log2(n / (threshold + 1)))):
        landmarks = sorted(stored.get(i, []))
        assert all({v, *graph[v]} & set(landmarks) for v in graph if graph.degree[v] >= n / 2**i)
        edges = [edge for edge in graph.edges if edge_degree(graph, edge) < 2 * n / 2**i]
        d = true_distances(with_edges(graph, [*edges, *spanner.edges]))
        for v in graph if landmarks else ():
            row = d[min(landmarks, key=lambda w: d[w, v])]
            if row[v] < min((earlier[v] for earlier in candidates[v]), default=np.inf):
                candidates[v].append(row)

    light_graph = with_edges(graph, [edge for edge in graph.edges if edge_degree(graph, edge) <= threshold])
    light = sl.build("patrascu-roditty", light_graph, landmarks=run.params.landmarks.tolist())
    pairs = list(itertools.combinations(graph, 2))
    heavy = [
        min((row[u] + row[v] for row in candidates[u][-3:] + candidates[v][-3:]), default=np.inf)
        for u, v in pairs
    ]
    assert oracle.portals.distances(*np.array(pairs, np.int32).T).tolist() == heavy
    assert run.distances(pairs).tolist() == np.minimum(heavy, light.distances(pairs)).tolist()
    for v in graph:
        assert sum(row.kind.startswith("portal") for row in oracle.entries(v)) == len(candidates[v][-3:])


def test_both_halves_answer_the_demo_pair_and_a_list_is_cut():
    run = sl.demo("sommer")
    oracle, pair = run.structure, run.measure(*run.construction.demo.pair)
    light, heavy = oracle.halves(pair.u, pair.v)
    assert 3 <= pair.exact < heavy < light < np.inf
    assert (oracle.portals.candidate & ~oracle.portals.kept).any()


def test_clique_chain_figures():
    oracle = sl.build(
        "sommer", chain((16, 8, 4, 2)), portals=2, landmarks=[0, 25], h=4, spanner="bkmp"
    ).structure
    cut = (oracle.portals.candidate & ~oracle.portals.kept).any(axis=0)
    assert np.flatnonzero(cut).tolist() == [27, 28, 29, 30, 31]
    light, heavy = np.array([oracle.halves(u, v) for u, v in itertools.combinations(range(32), 2)]).T
    assert ((heavy < light).sum(), (light < heavy).sum()) == (477, 2)


def test_the_inner_constructions_show_their_own_pseudocode():
    steps = sl.demo("sommer").steps
    titles = {phase.name: steps[phase.last].listing.title for phase in steps.phases}
    assert titles["Light oracle"] == "Pătraşcu–Roditty" and "+6" in titles["+6 spanner"]
    assert titles["Levels"] == titles["Portals"] == "Sommer"


def test_the_last_level_is_included():
    assert checked("sommer", graph_of("0-4 1-2 1-3 1-4 2-5 2-6")).query(0, 2).reported <= 7


def test_a_lower_threshold_adds_levels():
    assert checked("sommer", nx.cycle_graph(40), threshold=0).query(0, 20).reported <= 41


def test_too_few_portals_are_refused():
    with pytest.raises(sl.StretchlabError, match=r"at least 2.*\+6"):
        sl.build("sommer", nx.path_graph(3), portals=1)


def test_every_case_of_the_proof_occurs_and_its_inequality_is_true():
    demo = sl.demo("sommer")
    outskirts = run_example(demo.construction, demo.construction.more_examples[0])
    cases = set()
    for run in (demo, outskirts):
        checked_pairs = itertools.product(range(1, run.graph.n, 2), range(0, run.graph.n, 6))
        cases |= {check_proof(run, u, v) for u, v in checked_pairs}
    check(outskirts)
    assert cases == {"light", "portal", "cut"}


def check_proof(run, u, v):
    pair = run.measure(u, v)
    text = query_steps(run, pair)[-1].text
    light, heavy = run.structure.halves(u, v)
    assert ("heavy half wins" in text) == (heavy < light)
    found = re.search(r"(\d+) ≤ 2 × (\d+) \+ (\d+)( \+ 6)? ≤ 2d \+ 1 = (\d+)", text)
    if not found:
        assert light <= pair.bound and f"{light:g} ≤ 2d + 1" in text
        return "light"
    length, radius, d, bound = map(int, found.group(1, 2, 3, 5))
    assert d == pair.exact and heavy <= length <= 2 * radius + d + 6 * bool(found[4]) <= bound == 2 * d + 1
    return "cut" if found[4] else "portal"


def test_a_half_that_stores_distances_is_not_called_idle():
    run = sl.build("sommer", families.grid(6, 6))
    assert run.bill()[-1].count > 0 and "the light half alone keeps the promise" in run.steps[1].text


def test_a_candidate_makes_up_for_its_edges_only_if_it_had_fewer():
    texts = [
        step.text for h in (2, 5) for step in sl.build("sommer", chain((16, 8, 4, 2)), h=h, threshold=0).steps
    ]
    counts = [re.search(r"had (\d+) edges, against (\d+)", text) for text in texts if "makes up" in text]
    assert counts and all(int(found[1]) < int(found[2]) for found in counts)


def test_the_bound_on_a_dense_graph_is_below_the_full_table():
    run = sl.build("sommer", chain((128, 64, 32, 16, 8, 4, 2)))
    assert run.size <= run.construction.size_bound(run.graph, run.params) < run.graph.n**2


@pytest.mark.parametrize("family", ["road", "gnp", "grid", "band", "path", "preferential"])
def test_the_bound_holds_on_average_and_stays_near_the_full_table(family):
    for size, most in ((16, 1.5), (64, 1.2), (256, 1.2)):
        graph = sample(family, size, 1).unweighted()
        runs = [sl.build("sommer", graph, seed=seed) for seed in range(2 if size > 64 else 6)]
        bound = runs[0].construction.size_bound(graph, runs[0].params)
        assert np.mean([run.size for run in runs]) <= bound <= most * graph.n**2
