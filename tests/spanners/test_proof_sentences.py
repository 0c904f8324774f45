"""The facts that the proofs' sentences lean on, against NetworkX."""

import re

import networkx as nx
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.runs.arguments import SMALL, Argument, argument_steps
from stretchlab.runs.explain import query_steps
from stretchlab.runs.lower_bounds import BETTER
from stretchlab.samples.textbook import cliques_and_lanes
from stretchlab.trace import Role, Walk
from tests.catalogue.checker import numbered, some_pairs, true_distances


def queries(run, count=25):
    pairs = (run.measure(u, v) for u, v in some_pairs(run.graph.n, count))
    return [(pair, step) for pair in pairs for step in query_steps(run, pair)]


def rank(graph, path):
    return max(min(graph.degree[x], graph.degree[y]) for x, y in nx.utils.pairwise(path))


@pytest.mark.parametrize("construction", ["berman-kasiviswanathan", "sommer"])
def test_no_edge_ranks_above_the_vertex_named_and_its_landmark_is_within_half_the_path(construction):
    graph = numbered(cliques_and_lanes())
    told = [
        each for each in queries(sl.build(construction, graph)) if each[1].moment.claim == "near-landmark"
    ]
    for pair, step in told:
        near, vertex = (step.moment.diagram.letters[letter] for letter in "ux")
        reach, radius = map(int, re.search(r"within a \+ 1 = (\d+).* r = (\d+)", step.text).groups())
        away = nx.shortest_path_length(graph, near, vertex)
        assert rank(graph, pair.path) <= graph.degree[vertex] and near in (pair.u, pair.v)
        assert radius <= reach == away + 1 <= (pair.exact + 1) / 2
    assert told


@pytest.mark.parametrize("construction", ["plus2-buckets", "plus2-dhz"])
def test_with_levels_the_proof_takes_the_lower_end_of_the_top_edge(construction):
    graph = numbered(cliques_and_lanes())
    told = [each for each in queries(sl.build(construction, graph)) if each[1].moment.claim == "top-edge"]
    for pair, step in told:
        assert "lower end of the top edge" in step.listing.lines[step.line - 1]
        assert graph.degree[int(re.search(r"w = (\d+)", step.text)[1])] == rank(graph, pair.path)
    assert told


@pytest.mark.parametrize("k", [2, 4])
def test_kept_edges_make_a_shortest_path_to_the_maker_of_every_near_offer(k):
    run = sl.build("elkin-neiman", nx.random_geometric_graph(40, 0.3, seed=k), k=k)
    exact, kept = (true_distances(numbered(each)) for each in (run.graph, run.spanner_graph()))
    offers = run.params.chance.drawn["shifts"][:, None] - exact
    near = offers >= offers.max(axis=0) - 1
    assert near.sum() > run.graph.n and (kept[near] == exact[near]).all()
    assert sum("whole shortest path" in step.text for step in run.steps) == 1


def test_no_edge_of_a_detour_by_a_centre_is_heavier_than_the_dropped_one():
    run = sl.demo("baswana-sen")
    graph = run.graph
    told = [step for _, step in queries(run) if step.moment.claim in ("inside", "served")]
    for step in told:
        walk = next(each for each in step.moment.shows if isinstance(each, Walk) and each.role is Role.DETOUR)
        dropped = graph.edges_along([walk.vertices[0], walk.vertices[-1]])
        assert graph.weights[graph.edges_along(walk.vertices)].max() <= graph.weights[dropped[0]]
        weights, vertices = graph.weights[graph.edges_along(walk.vertices)].tolist(), list(walk.vertices)
        centre = next(each for each in step.moment.shows if getattr(each, "role", None) is Role.LIT).vertices[
            0
        ]
        there, back = weights[: vertices.index(centre)], weights[vertices.index(centre) :]
        assert there == sorted(there, reverse=True) and back == sorted(back)
    assert told


@pytest.mark.parametrize(("stretch", "k"), [(1.5, 1), (4, 2), (6.9, 3)])
def test_greedy_says_which_k_stands_for_a_stretch_that_is_not_odd(stretch, k):
    run = sl.build("greedy", nx.gnp_random_graph(20, 0.4, seed=1), stretch=stretch)
    assert argument_steps(run, Argument(SMALL))[2].text.startswith(f"Take k = {k}")
    assert nx.girth(run.spanner()) > 2 * k


def test_a_dense_graph_of_high_girth_bounds_only_the_stretch_that_fits_its_girth():
    steps = argument_steps(sl.build("greedy", nx.heawood_graph(), k=1), Argument(BETTER))
    assert "2k = 4 edges" in steps[2].text and "for stretch 2k − 1" in steps[2].text


def test_the_directed_example_leaves_out_the_edges_that_would_give_a_way_round():
    steps = argument_steps(sl.build("greedy", nx.complete_graph(5)), Argument(BETTER))
    assert "keep just the 4 edges with one shaded end" in steps[1].text


@pytest.mark.parametrize("construction", ["pairwise-cgk", "d-spanner-4k"])
def test_the_end_pieces_of_a_reroute_lack_what_they_say_and_meet_the_clusters_named(construction):
    example = catalogue.find(construction).demo
    run = sl.demo(construction)
    steps = query_steps(run, run.measure(*example.pair))
    moment = next(step.moment for step in steps if step.moment.claim == "end-pieces")
    path, (first, last), missing = moment.diagram.path, moment.diagram.legs, set(moment.diagram.missing)
    assert path[: len(first.walk)] == first.walk and path[-len(last.walk) :] == last.walk
    for leg in first, last:
        assert f"lacks {len(missing.intersection(run.graph.edges_along(leg.walk)))}" in leg.label
    following = (path[len(first.walk) - 1 :][:2], path[-len(last.walk) - 1 :][:2])
    assert all(run.graph.edges_along(edge)[0] in missing for edge in following)
    named = next(step.moment.diagram.letters for step in steps if step.moment.claim.startswith("good-"))
    members = {area.centre: set(area.vertices) for area in moment.diagram.areas}
    assert members[named["C₁"]] & set(first.walk) and members[named["C₂"]] & set(last.walk)
