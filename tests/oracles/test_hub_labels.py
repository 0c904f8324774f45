import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.base import limits
from stretchlab.oracles.hub_labels import labels as building
from stretchlab.samples import families
from tests.catalogue.checker import graph_of, random_graph, true_distances

ID = "hub-labels"


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 6, 7, 9, 10, 13])
def test_a_label_lists_the_hubs_that_come_first_on_their_shortest_paths(seed, monkeypatch):
    monkeypatch.setattr(building, "FIRST_ROOM", 1)
    monkeypatch.setattr(building, "WORK_PER_BATCH", 300)
    graph = random_graph(seed, weighted=seed % 3 != 2)
    run, d = sl.build(ID, graph, seed=seed, order=("degree", "random")[seed % 2]), true_distances(graph)
    labels, rank = run.structure.labels, np.argsort(run.structure.labels.order)
    for v in graph:
        reached = np.flatnonzero(np.isfinite(d[v]))
        first = [h for h in reached if rank[d[v] + d[h] <= d[v, h] * (1 + 1e-12)].min() == rank[h]]
        assert labels.label(v) == pytest.approx({h: d[v, h] for h in first})
    assert run.work["Searches"] == sum(len(labels.label(v)) * graph.degree[v] for v in graph)


def test_the_bill_caps_each_hub_by_its_component_among_the_later_vertices():
    graph = random_graph(2)
    run = sl.build(ID, graph)
    order = run.structure.labels.order.tolist()
    pieces = [
        nx.node_connected_component(graph.subgraph(order[rank:]), hub) for rank, hub in enumerate(order)
    ]
    assert run.bill()[0].bound == sum(map(len, pieces))


def test_labels_are_logarithmic_on_a_path_and_quadratic_on_a_clique():
    assert sl.build(ID, families.path(1023)).size <= 1023 * 11
    assert sl.build(ID, nx.complete_graph(60)).size == 60 * 61 / 2


def test_a_build_stops_cleanly_when_its_labels_would_pass_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MEMORY_LIMIT", 1e6)
    assert sl.build(ID, families.path(300)).size
    with pytest.raises(sl.StretchlabError, match="Allow some stretch"):
        sl.build(ID, families.gnp(300, 0.5))


def test_with_a_weight_of_0_neither_end_of_an_only_shortest_path_need_list_the_other():
    """Why the proof that an edge forces an entry takes no weight of 0."""
    run = sl.build(ID, graph_of("0-1:1 1-2:0 2-3:1 2-4:1"))
    assert [run.structure.labels.label(end) for end in (0, 1)] == [{2: 1, 0: 0}, {2: 0}]
