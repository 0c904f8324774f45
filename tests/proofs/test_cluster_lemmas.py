"""The lemmas behind clustering, roots and cheap paths, tried on paths that NetworkX finds."""

import itertools
import math
import random

import networkx as nx
import pytest

import stretchlab as sl
from stretchlab.graph.simplify import as_graph
from stretchlab.phases.paths.clustering import find_clusters
from stretchlab.phases.paths.prices import choose_roots
from stretchlab.runs.arguments import QUICK, SMALL, Argument, argument_steps
from stretchlab.runs.run import run_example


def long_graph(seed):
    """A band with a fifth of its edges gone, so that paths are long and degrees differ."""
    rng, graph = random.Random(seed), nx.empty_graph(36)
    graph.add_edges_from((u, v) for u in graph for v in range(u + 1, min(u + 4, 36)) if rng.random() < 0.8)
    return graph


def shortest_paths(graph):
    return [path for u, paths in nx.all_pairs_shortest_path(graph) for v, path in paths.items() if u < v]


@pytest.mark.parametrize("seed", range(4))
def test_a_costly_path_meets_many_clusters_and_few_roots_serve_all_such_paths(seed):
    graph, h, tau = long_graph(seed), 2 + seed, 5 - seed
    clusters, n = find_clusters(as_graph(graph), h), len(graph)
    owner, costs = clusters.owner.tolist(), []
    for path in shortest_paths(graph):
        left_out = [
            min(owner[a], owner[b]) >= 0 and owner[a] != b and owner[b] != a
            for a, b in itertools.pairwise(path)
        ]
        costs.append(sum(left_out))
        assert not costs[-1] or 3 * len({owner[x] for x in path} - {-1}) > costs[-1]
    roots = choose_roots(clusters, tau)
    waiting = len(roots.expensive)
    assert max(costs) >= tau and waiting
    for served in roots.cover.gains:
        assert served >= waiting * tau * h / (3 * n)
        waiting -= served
    assert not waiting and len(roots.cover.chosen) <= 6 * n / (tau * h) * math.log(n) + 1


@pytest.mark.parametrize("seed", range(3))
def test_a_shortest_path_has_a_third_as_many_neighbours_as_its_degrees_add_up_to(seed):
    graph = long_graph(seed)
    for path in shortest_paths(graph):
        heavy = [x for x in path if graph.degree[x] >= 5]
        for part in (path, heavy):
            assert 3 * len(set().union(*(graph[x] for x in part))) >= sum(graph.degree[x] for x in part)


def test_five_times_the_papers_cap_makes_a_miss_rarer_than_one_in_n_squared_and_the_papers_does_not():
    graph = nx.path_graph(300)
    params, n = sl.build("plus4-chechik", graph).params, len(graph)
    h, cap = params.h, params.cap
    assert (1 - h / n) ** (5 * cap * h / 3) < n**-2 < (1 - h / n) ** (cap * h / 3)


@pytest.mark.parametrize("seed", range(4))
def test_each_repair_is_for_a_different_path_that_the_sample_missed(seed):
    graph = long_graph(seed)
    run = sl.build("plus4-chechik", graph, seed=seed, h=3, cap=3, roots=[seed])
    prices = run.structure.proof.links.prices
    owner, served, missed = prices.clusters.owner, {seed, *graph[seed]}, 0
    for v in graph:
        distance = nx.single_source_shortest_path_length(graph, v)
        for u in (u for u in distance if u < v and min(owner[[u, v]]) >= 0 and owner[u] != owner[v]):
            path = [u]
            while (x := path[-1]) != v:
                path.append(min(y for y in graph[x] if distance[y] < distance[x]))
            missed += sum(graph.degree[x] >= 3 for x in path) > 3 and not served & set(path)
    assert 0 < len(prices.trees.roots) - 1 <= missed
    assert any(f"missed {missed} paths" in step.text for step in argument_steps(run, Argument(SMALL)))


def test_the_example_with_several_expensive_paths_tables_each_against_the_clusters_that_it_meets():
    construction = sl.demo("pairwise-plus2").construction
    run = run_example(construction, construction.more_examples[0])
    table = next(
        step.moment.diagram.beside for step in argument_steps(run, Argument(SMALL)) if "meetings" in step.text
    )
    assert all(line.count for line in run.bill())
    assert len(table.rows) == 5 and table.cells.sum(axis=1).min() >= 2
    assert len(table.marked) == table.cells.sum(axis=0).max() < 5


@pytest.mark.parametrize("seed", range(4))
def test_the_drawn_tree_counts_each_path_once_and_the_parts_make_up_the_bar(seed):
    graph = long_graph(seed)
    run = sl.build("plus4-kavitha-varma", graph, h=3, tau=2 + seed)
    steps = [step.moment for step in argument_steps(run, Argument(QUICK, (35,)))]
    adding, counting, rounds = (moment for moment in steps if moment.claim == "roots-time")
    table = choose_roots(find_clusters(run.graph, 3), 2 + seed).hitters.table
    paths = [set(table.path(i)) for i in range(len(table)) if table.vs[i] == adding.diagram.vertices[0]]
    assert adding.diagram.notes == {x: str(sum(x in path for path in paths)) for x in set().union(*paths)}
    added = sum(int(note.partition("+")[2] or 0) for note in counting.diagram.notes.values())
    assert added == sum(bool(path & set(counting.diagram.notes)) for path in paths) > 0
    assert sum(pile.amount for pile in rounds.diagram.piles) == run.work["Trees"]


def test_the_cap_on_roots_follows_from_the_share_that_each_serves():
    steps = argument_steps(sl.demo("plus4-kavitha-varma"), Argument(SMALL))
    step = next(step for step in steps if "at most 2/5" in step.text)
    assert [pile.amount for pile in step.moment.diagram.piles] == [222, 88, 35, 14, 5, 2, 0]
    assert "after 6 roots" in step.text
