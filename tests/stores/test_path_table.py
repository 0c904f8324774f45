import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from stretchlab.base.arrays import as_ids
from stretchlab.graph.simplify import as_graph
from stretchlab.stores import shortest_trees
from stretchlab.stores.path_table import Hitters, all_paths, paths_of
from stretchlab.stores.shortest_trees import PathsInOrder, Shortlist, Survey, walk_down
from tests.catalogue.checker import random_graph
from tests.phases.clustering_by_the_book import table_paths


@pytest.fixture(params=range(10))
def case(request):
    graph = random_graph(request.param)
    return graph, all_paths(as_graph(graph)), table_paths(graph), np.random.default_rng(request.param)


def test_paths_and_their_order(case):
    _, table, paths, _ = case
    assert [table.path(number) for number in range(len(table))] == paths
    for number, path in list(enumerate(paths))[::7]:
        assert table.number(path[-1], path[0]) == number
        assert table.between(path[-1], path[0]) == path[::-1]
        assert table.edges(number).tolist() == table.graph.edges_along(path).tolist()


def test_sums_and_meetings(case):
    graph, table, paths, rng = case
    of_edge, marked = rng.integers(0, 5, table.graph.m), rng.random(len(graph)) < 0.2
    assert table.edge_sums(of_edge).tolist() == [of_edge[table.graph.edges_along(p)].sum() for p in paths]
    assert table.vertex_sums(marked).tolist() == [marked[path].sum() for path in paths]
    meets = [marked[path].any() for path in paths]
    assert table.meets(marked).tolist() == meets
    assert table.meets(marked, as_ids(range(0, len(paths), 9))).tolist() == meets[::9]


def test_each_edge_goes_to_the_first_path_on_it(case):
    _, table, paths, rng = case
    some, first = as_ids(rng.permutation(len(paths))[:15]), np.full(table.graph.m, -1)
    for place in reversed(range(len(some))):
        first[table.graph.edges_along(paths[some[place]])] = place
    assert table.first_holders(some).tolist() == first.tolist()


@pytest.mark.parametrize("batch", [7, 10**6])
def test_paths_come_in_order_however_they_are_batched(case, batch, monkeypatch):
    _, table, paths, _ = case
    monkeypatch.setattr(shortest_trees, "PATHS_PER_BATCH", batch)
    every = PathsInOrder(table.graph, least=2)
    walked = [walk_down(every.step[:, v], u) for part in every for u, v in zip(part.us, part.vs, strict=True)]
    assert walked == [path for path in paths if len(path) > 2] and len(every) == len(walked)


def test_a_survey_lists_just_the_wanted_paths(case, monkeypatch):
    graph, table, paths, rng = case
    monkeypatch.setattr(shortest_trees, "ARCS_PER_BATCH", 600)
    marked, wanted = rng.random(len(graph)) < 0.4, Shortlist("")
    for block in Survey(table.graph, of_vertex=marked):
        wanted.add(block.where(block.costs >= 2))
    found = wanted.in_order()
    assert list(zip(found.us, found.vs, found.lengths, found.costs, strict=True)) == [
        (path[0], path[-1], len(path) - 1, marked[path].sum()) for path in paths if marked[path].sum() >= 2
    ]


def test_covering_is_greedy(case):
    graph, table, paths, _ = case
    cover = Hitters.neighbourhoods(table).cover(as_ids(range(len(paths))))
    left = {number: {*path, *nx.node_boundary(graph, path)} for number, path in enumerate(paths)}
    for turn, (chosen, gain) in enumerate(zip(cover.chosen, cover.gains, strict=True)):
        counts = Counter(itertools.chain(*left.values()))
        assert (-gain, chosen) == min((-count, vertex) for vertex, count in counts.items())
        assert np.flatnonzero(cover.turn == turn).tolist() == [p for p in left if chosen in left[p]]
        left = {number: near for number, near in left.items() if chosen not in near}
    assert not left


def test_a_table_of_some_pairs_skips_repeats_and_unconnected_pairs():
    graph = as_graph(nx.disjoint_union(nx.cycle_graph(6), nx.path_graph(2)))
    table = paths_of(graph, np.array([(3, 0), (1, 1), (0, 7), (0, 3), (1, 2)]))
    assert [table.path(number) for number in range(len(table))] == [[0, 1, 2, 3], [1, 2]]
    assert len(paths_of(graph, np.empty((0, 2), np.int32))) == 0


@pytest.mark.parametrize("arcs_per_batch", [1, 10**6])
def test_hitters_count_each_path_once_however_the_trees_are_batched(arcs_per_batch, monkeypatch):
    monkeypatch.setattr("stretchlab.stores.path_table.ARCS_PER_BATCH", arcs_per_batch)
    plain = nx.disjoint_union(nx.wheel_graph(9), nx.lollipop_graph(4, 5))
    table = all_paths(as_graph(plain))
    near, some = Hitters.neighbourhoods(table), as_ids(range(0, len(table), 2))
    hit = [sum(bool({x, *plain[x]} & set(table.path(number))) for number in some) for x in plain]
    assert near.counts(some).tolist() == hit and not near.counts(some[:0]).any()
    assert near.scanned == len({(table.vs[number], x) for number in some for x in table.path(number)})
