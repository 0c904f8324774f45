"""Every entry of the catalogue is covered here by being in it. Select one with `-k thorup-zwick`."""

import itertools
import random
from collections import defaultdict

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.graph.simplify import as_graph
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_construction, run_example
from tests.catalogue import checker

LARGER_SMALL_EXAMPLES = {}
"""The vertices of each small example whose phases need more than about 16."""


@pytest.fixture(params=catalogue.IDS)
def construction(request):
    found = catalogue.find(request.param)
    assert found.id == request.param
    return found


def test_promise_on_the_atlas(construction):
    rng = random.Random(1)
    for number, (graph, truth) in enumerate(checker.atlas()):
        drawn = checker.random_settings(construction, graph, rng)
        for settings in ({}, drawn) if drawn else ({},):  # With none drawn, it would be the same run again.
            run = sl.build(construction.id, graph, seed=number, **settings)
            reported = checker.check_promise(run, truth)
            if number < 12 or number % 50 == 0:
                checker.check_routes(run, truth, itertools.product(range(graph.n), repeat=2))
                checker.check_last_frame(run, reported)
                checker.check_story(run, checker.some_pairs(graph.n, 4, number))


def test_everything_on_random_graphs(construction):
    rng = random.Random(2)
    for seed in range(30):
        graph = as_graph(checker.random_graph(seed, construction.takes_weights))
        settings = checker.random_settings(construction, graph, rng) if seed >= 5 else {}
        checker.check(sl.build(construction.id, graph, seed=seed, **settings), pairs=6)


def test_demo(construction):
    run = sl.demo(construction.id)
    checker.check(run, pairs=60)
    checker.check_steps(run.steps, most=400)
    assert len(run.steps.stops()) <= 160, "too long to play in a lecture: fold like steps"
    if construction.keeps_edges:
        assert run.size <= 0.9 * run.graph.m


def test_demo_has_something_to_predict(construction):
    steps = sl.demo(construction.id).steps
    assert any(steps[index].moment.asks for index in steps.stops())


def test_demo_pair_is_worth_asking(construction):
    pair = sl.demo(construction.id).measure(*construction.demo.pair)
    assert 0 < pair.exact <= pair.reported <= pair.bound < np.inf
    assert pair.exact < pair.reported or pair.bound == pair.exact, "only an exact promise excuses no detour"


def test_demo_pair_has_something_to_predict(construction):
    run = sl.demo(construction.id)
    query = query_steps(run, run.measure(*construction.demo.pair))
    assert any(query[index].moment.asks for index in query.stops())


@pytest.mark.parametrize("name", ["greedy", "plus6-bkmp"])
def test_a_spanner_s_query_asks_for_the_distance_that_networkx_finds(name):
    run = sl.demo(name)
    u = run.construction.demo.pair[0]
    start = run.graph.labels[u]
    in_g, in_h = (
        nx.single_source_dijkstra_path_length(graph, start)
        for graph in (run.graph.to_networkx(), run.spanner())
    )
    given = set()
    for v, end in enumerate(run.graph.labels):
        if end != start:
            asks = query_steps(run, run.measure(u, v))[0].moment.asks
            limits = [float(option.split()[-1]) for option in asks.options[:2]] + [np.inf]
            assert limits[0] == in_g[end]
            assert asks.correct == next(place for place, most in enumerate(limits) if in_h[end] <= most)
            given.add(asks.correct)
    assert given == {0, 1, 2}


def test_tight_example_reaches_the_bound(construction):
    if construction.tight is None:
        pytest.skip("no tight example is known")
    run = run_example(construction, construction.tight)
    checker.check(run)
    assert run.graph.name
    pair = run.measure(*construction.tight.pair)
    assert pair.exact < pair.reported == pair.bound
    checker.check_steps(query_steps(run, pair))


def test_pseudocode_fits_its_panel(construction):
    for listing in (construction.pseudocode, construction.query_code):
        assert len(listing.lines) <= 10
        assert max(map(len, listing.lines)) <= 40, listing.lines


def test_saved_random_choices_replace_the_seed(construction):
    graph = as_graph(checker.random_graph(2, construction.takes_weights))
    first = run_construction(construction, graph, {}, seed=3)
    drawn = {name: values.tolist() for name, values in first.params.chance.drawn.items()}
    for again in (
        run_construction(construction, graph, {}, seed=3),
        run_construction(construction, graph, {}, seed=99, replay=drawn),
    ):
        assert again.size == first.size
        assert [step.text for step in again.steps[:150]] == [step.text for step in first.steps[:150]]


def test_a_step_is_the_same_however_it_is_reached(construction):
    forward, backward = sl.demo(construction.id).steps, sl.demo(construction.id).steps
    stops = forward.stops().tolist()
    assert [forward[i].text for i in stops] == [backward[i].text for i in reversed(stops)][::-1]


def test_weights_are_taken_or_refused_with_the_cure(construction):
    graph = checker.graph_of("0-1:2 1-2:3")
    if construction.takes_weights:
        assert sl.build(construction.id, graph).query(0, 2).exact == 5
    else:
        with pytest.raises(sl.StretchlabError, match="unweighted"):
            sl.build(construction.id, graph)


def test_a_vertex_limit_is_generous_and_enforced(construction):
    if construction.most_vertices is None:
        assert sl.build(construction.id, nx.path_graph(2500)).size > 0
        return
    assert construction.most_vertices >= 2000
    with pytest.raises(sl.StretchlabError, match=f"{construction.most_vertices:,}"):
        sl.build(construction.id, nx.path_graph(construction.most_vertices + 1))


def test_size_on_a_dense_graph_is_within_the_bound(construction):
    graph = nx.gnp_random_graph(260, 0.8, seed=4)
    runs = [sl.build(construction.id, as_graph(graph), seed=seed) for seed in range(3)]
    bound = construction.size_bound(runs[0].graph, runs[0].params)
    random_build = bool(runs[0].params.chance.drawn)
    # A random build's bound is on its expected size, from which a mean of three strays.
    assert np.mean([run.size for run in runs]) <= bound * (1.5 if random_build else 1)


def test_phases_have_short_names_of_their_own(construction):
    names = [phase.name for phase in sl.demo(construction.id).steps.phases]
    assert len(set(names)) == len(names) <= 9 and "Query" not in names
    assert max(map(len, names)) <= 15


def test_uncertain_bounds_hold_on_average(construction):
    if construction.balance is None:
        pytest.skip("it has no bill")
    for graph in (construction.demo.graph(), as_graph(nx.gnp_random_graph(50, 0.3, seed=1))):
        excess = defaultdict(list)
        for seed in range(40):
            for line in sl.build(construction.id, graph, seed=seed).bill():
                if not line.certain:
                    excess[line.name].append(line.count - line.bound)
            if not excess:
                break
        for name, each in excess.items():
            # A bound may be the exact mean, from which a sample strays by a few standard errors.
            assert np.mean(each) <= 3 * np.std(each) / len(each) ** 0.5, (name, graph)


def test_small_example_can_be_followed_by_hand(construction):
    if construction.small is None:
        pytest.skip("it has no small example")
    run = run_example(construction, construction.small)
    assert run.graph.n <= LARGER_SMALL_EXAMPLES.get(construction.id, 18)
    assert run.graph.name and run.graph.positions is not None and not {"G", "H"} & set(run.graph.labels)
    checker.check(run, pairs=4)
    query = query_steps(run, run.measure(*construction.small.pair))
    checker.check_steps(query)
    for steps in (run.steps, query):
        assert any(steps[index].moment.asks for index in steps.stops())
