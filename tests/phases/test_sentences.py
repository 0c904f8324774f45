"""What the constructions of balls and of clusters say on awkward graphs, against NetworkX and arithmetic."""

import re

import networkx as nx
import pytest

import stretchlab as sl
from stretchlab.runs.arguments import QUICK, SMALL, Argument, argument_steps
from stretchlab.runs.explain import query_steps
from stretchlab.trace.sentence import plain
from tests.catalogue.checker import some_pairs

GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6))
TWO_PARTS = nx.disjoint_union(nx.complete_graph(5), nx.path_graph(5))
NAMES = [f"v{number}" for number in range(36)]


def texts(steps):
    return [plain(f"{step.moment.says} {step.moment.because}", NAMES) for step in steps]


def told(run, title):
    return " ".join(texts(argument_steps(run, Argument(title))))


def queries(run, count=30):
    for u, v in some_pairs(run.graph.n, count):
        yield u, v, " ".join(texts(query_steps(run, run.measure(u, v))))


def test_routing_counts_next_hops_and_has_no_k():
    bill = told(sl.build("thorup-zwick-routing", GRID), SMALL)
    assert "next hops" in bill and "distances" not in bill and not re.search(r"\bk\b", bill)


@pytest.mark.parametrize("name", ["thorup-zwick", "thorup-zwick-spanner"])
def test_each_later_miss_is_argued_from_the_right_ends(name):
    run, d, seen = sl.build(name, GRID, k=5, seed=2), dict(nx.all_pairs_shortest_path_length(GRID)), 0
    levels = run.structure.proof.oracle.bunches.levels if "spanner" in name else run.structure.bunches.levels
    pattern = r"missed is within (\d*)d of v(\d+), so within \1d \+ d of v(\d+)\. .*? no farther: (\d+) ≤"
    for u, v, text in queries(run):
        for times, first, second, height in re.findall(pattern, text):
            level, first, second, seen = int(times or 1), int(first), int(second), seen + 1
            assert {first, second} == {u, v}
            assert min(d[first][w] for w in levels[level]) <= level * d[u][v]
            assert min(d[second][w] for w in levels[level + 1]) == int(height) <= (level + 1) * d[u][v]
    assert seen


def test_balls_overlap_just_when_their_radii_pass_the_path():
    run, d = (
        sl.build("patrascu-roditty", GRID, landmarks=[0, 35]),
        dict(nx.all_pairs_shortest_path_length(GRID)),
    )
    for u, v, text in queries(run):
        radii = sum(min(d[end][0], d[end][35]) for end in (u, v))
        assert u == v or ("d ≤ (r − 1) + (r′ − 1)" in text) == (d[u][v] <= radii - 2)


def test_no_question_turns_on_digits_that_it_hides():
    graph = nx.Graph()
    graph.add_nodes_from(range(4))
    graph.add_weighted_edges_from([(0, 1, 2.001), (0, 2, 2.002), (1, 3, 9)])
    for name, picked in (("thorup-zwick", {"levels": [[2]]}), ("thorup-zwick-routing", {"landmarks": [2]})):
        run = sl.build(name, graph, **picked)
        steps = [*run.steps, *query_steps(run, run.measure(1, 0))]
        prompts = [plain(step.moment.asks.prompt, NAMES) for step in steps if step.moment.asks]
        assert not [each for each in prompts if len(re.findall(r"(?:is|are|at|and) 2\b", each)) > 1]


def test_the_inner_spanner_speaks_of_its_own_k():
    run = sl.build("thorup-zwick-on-spanner", GRID, k=2, spanner_k=1)
    assert "With k′ = 1" in " ".join(texts(run.steps)) and "O(k·m)" not in told(run, QUICK)


def test_extreme_levels_are_not_called_small_or_whole():
    assert "is small" not in told(sl.build("thorup-zwick", GRID, p=1), SMALL)
    run = sl.build("thorup-zwick", TWO_PARTS, k=1)
    assert run.size == 50 and "but for any pairs that no path joins" in told(run, SMALL)
    assert "reported exactly" in run.steps[-1].text


def test_only_the_promised_paths_are_said_to_lack_nothing():
    run = sl.build("pairwise-plus2", nx.complete_graph(6), h=2, pairs=[(0, 1)])
    assert run.size < 15 and "No path that is promised lacks an edge" in " ".join(texts(run.steps))


def test_the_price_of_a_gain_is_given_in_the_letters_of_the_proof():
    settings = {"h": 2, "tau": 9, "min_distance": 3}
    assert "where 3 is τ/D" in " ".join(texts(sl.build("d-spanner-4", GRID, **settings).steps))
    run = sl.build("d-spanner-4k", GRID, k=2, shrink=1.5, **settings)
    assert "where 6 is 6f/D with f = 3." in " ".join(texts(run.steps))


def test_the_trees_of_clusters_take_no_more_work_than_is_argued():
    run = sl.build("plus2-clusters", GRID, h=3)
    step = next(
        step for step in argument_steps(run, Argument(QUICK)) if step.moment.claim == "centres-search"
    )
    looks, centres = re.fullmatch(r"([\d,]+) ≤ (\d+) × 240", step.moment.diagram.formula[-1]).groups()
    assert 0 < run.work["Trees"] == int(looks.replace(",", "")) <= int(centres) * 240
