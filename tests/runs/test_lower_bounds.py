"""“Why no better?” against NetworkX's girth and distances."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.graph.simplify import as_graph
from stretchlab.runs.arguments import Argument, argument_called, argument_steps
from stretchlab.runs.dense_graphs import as_projective_plane
from stretchlab.runs.lower_bounds import BETTER, GIRTHS, fitting_sample, promises_all_pairs, toggled
from stretchlab.samples import sample
from stretchlab.search.girth import shortest_cycle
from tests.catalogue.checker import atlas, check_steps, graph_of, numbered, random_graph


def told(run, focus=()):
    steps = argument_steps(run, Argument(BETTER, focus))
    check_steps(steps)
    return steps


def test_the_shortest_cycle_is_a_cycle_of_the_girth():
    graphs = [graph for graph, _ in atlas()[::9]] + [as_graph(random_graph(seed)) for seed in range(0, 60, 5)]
    for graph in (*graphs, sample("cycle", 60), sample("path", 500), *map(sample, GIRTHS)):
        cycle, theirs = shortest_cycle(graph), numbered(graph)
        assert (len(set(cycle)) or np.inf) == nx.girth(theirs)
        assert not cycle or nx.is_path(theirs, [*cycle, cycle[0]])
    assert {id: len(shortest_cycle(sample(id))) for id in GIRTHS} == GIRTHS


@pytest.mark.parametrize("name", catalogue.IDS)
def test_on_the_fitting_sample_each_promise_gives_back_every_bit(name):
    run = sl.build(name, sample("king", 12))
    texts = [step.text for step in told(run)]
    if not promises_all_pairs(run):
        assert "for all pairs" in texts[0]
        return
    graph = sample(*fitting_sample(run))
    promise = run.structure.promise
    triangles_will_do = promise.factor + promise.additive < 2
    assert "The girth is 3" in texts[0] and (graph.name in texts[0]) != triangles_will_do
    steps = told(sl.build(name, graph), (0, 3, 4))
    assert any(f"give back all {graph.m} bits" in step.text for step in steps)


def test_the_table_has_the_spanner_s_distances_without_the_deleted_edges():
    graph = sample("projective-plane", 14)
    steps = told(sl.build("greedy", graph), (2, 7))
    table = next(step.moment.diagram for step in steps if "give back" in step.text)
    rest = numbered(graph)
    rest.remove_edges_from(graph.edges[[2, 7]].tolist())
    for x, y in graph.edges.tolist():
        cell = table.cells[list(table.rows).index(x), list(table.columns).index(y)]
        assert cell == nx.shortest_path_length(rest, x, y)
    assert sorted([x, y] for x, y, _ in table.marked) == graph.edges[[2, 7]].tolist()


@pytest.mark.parametrize(
    ("graph", "words"),
    [(nx.empty_graph(0), "no edges"), (nx.path_graph(2), "no cycle"), (sample("road"), "have weights")],
)
def test_a_graph_that_shows_little_gets_a_true_sentence(graph, words):
    assert words in told(sl.build("greedy", graph))[0].text


def test_a_weighted_tree_is_not_said_to_have_a_way_round():
    assert "no edge has a way round" in told(sl.build("greedy", graph_of("0-1:2 1-2:5")))[0].text


def test_a_sparse_graph_is_not_called_as_dense_as_its_girth_allows():
    run = sl.build("greedy", nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)), k=1)
    table = next(step.moment.diagram for step in told(run) if step.moment.claim == "girth-four")
    assert table.formula == ["edges ≤ n²/4: 40 ≤ 156"]
    assert table.cells.tolist() == [
        [numbered(run.graph).has_edge(x, y) for y in table.columns] for x in table.rows
    ]

    comb = nx.convert_node_labels_to_integers(nx.hexagonal_lattice_graph(3, 3))
    step = next(step for step in told(sl.build("greedy", comb)) if "With no cycle of" in step.text)
    assert f"about {len(comb.edges) / len(comb) ** 1.5:.3} ×" in step.text
    assert "No such graph has over n^(1+1/k) + n" in step.text


def test_a_second_click_puts_an_edge_back_and_the_last_leaves_none_deleted():
    run = sl.build("greedy", sample("heawood"))
    assert toggled(run.graph, (3,), 5) == (3, 5) and toggled(run.graph, (3, 5), 5) == (3,)
    assert any("0 edges are deleted" in step.text for step in told(run, toggled(run.graph, (3,), 3)))
    assert argument_called("better") == Argument(BETTER)


@pytest.mark.parametrize(
    ("graph", "q"),
    [
        (sample("heawood"), 2),
        (sample("projective-plane", 62), 5),
        (nx.pappus_graph(), 0),
        (nx.cycle_graph(6), 0),
    ],
)
def test_only_a_projective_plane_is_called_one_and_its_points_share_one_line(graph, q):
    graph = as_graph(graph)
    moments = list(as_projective_plane(graph, len(shortest_cycle(graph))))
    assert len(moments) == (2 if q else 0)
    if q:
        theirs, table = numbered(graph), moments[0].diagram
        assert all(
            len(nx.common_neighbors(theirs, *two)) == 1 for two in combinations(table.rows.tolist(), 2)
        )
        assert all(theirs.has_edge(point, line) for point, line, _ in table.marked)
        assert moments[1].diagram.formula[-1].endswith(f"q = {q}: {graph.n // 2} × {q + 1} = {graph.m}")
        assert graph.m > (graph.n / 2) ** 1.5


@pytest.mark.parametrize("q", [2, 3, 5])
def test_triples_modulo_a_prime_make_a_plane_of_girth_six(q):
    triples = [each for each in np.ndindex(q, q, q) if next(filter(None, each), 0) == 1]
    lies_on = np.array(triples) @ np.array(triples).T % q == 0
    graph = nx.Graph((point, -1 - line) for point, line in np.argwhere(lies_on).tolist())
    assert nx.girth(graph) == 6 and len(graph) == 2 * (q * q + q + 1)
    assert {degree for _, degree in graph.degree} == {q + 1}
