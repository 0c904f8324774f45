import itertools

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.runs.explain import query_steps
from tests.catalogue.checker import checked, graph_of, random_graph, true_distances

ID = "thorup-zwick-routing"


@pytest.mark.parametrize("seed", range(0, 30, 3))
def test_tables_and_addresses_meet_their_definitions(seed):
    graph = random_graph(seed, weighted=True)
    run, d = sl.build(ID, graph, seed=seed), true_distances(graph)
    landmarks = np.flatnonzero(run.structure.tables.is_landmark)
    radius, listed = d[landmarks].min(axis=0), 0
    assert np.isfinite(radius).all()
    for x in graph:
        table = {row.vertex for row in run.structure.entries(x)}
        assert table == {v for v in graph if d[x, v] < (np.inf if v in landmarks else radius[v])}
        assert d[x, run.structure.tables.landmark[x]] == radius[x]
        listed += len(table)
    assert run.size == listed + len(graph) - len(landmarks)


@pytest.mark.parametrize("seed", range(9))
def test_a_packet_that_reads_only_tables_and_its_address_takes_the_route(seed):
    """A third of these graphs have many weights of 0, on which a careless table loops."""
    graph = random_graph(seed, weighted=True)
    run = sl.build(ID, graph, seed=seed)
    tables = run.structure.tables
    hops = [{row.vertex: row.kind.split()[-1] for row in run.structure.entries(x)} for x in range(len(graph))]
    for u, v in itertools.permutations(range(0, len(graph), 3), 2):
        if nx.has_path(graph, u, v):
            landmark, way = tables.landmark[v], [u]
            address = tables.trees.climb(landmark, v)[1:]
            while (x := way[-1]) != v and len(way) <= 2 * len(graph):
                way.append(int(hops[x].get(v) or (address[0] if x == landmark else hops[x][landmark])))
            assert way == run.query(u, v).route


def test_a_component_with_no_landmark_gets_one():
    run = checked(ID, graph_of("0-1 1-2 3-4", n=6), landmarks=[1])
    assert np.flatnonzero(run.structure.tables.is_landmark).tolist() == [1, 3, 5]


def test_each_hop_shows_the_table_of_the_vertex_that_holds_the_packet():
    run = sl.demo(ID)
    pair = run.measure(*run.construction.demo.pair)
    tables = [step.moment.table for step in query_steps(run, pair)[1 : len(pair.route)]]
    assert tables == pair.route[:-1] and run.structure.tables.landmark[pair.v] not in pair.route


def test_a_packet_that_meets_its_target_on_the_way_to_the_landmark_does_not_turn_off():
    run = sl.build(ID, nx.path_graph(3), landmarks=[2])
    told = " ".join(step.text for step in query_steps(run, run.measure(0, 1)))
    assert "meets 1 on the way, after 1." in told and "off" not in told
