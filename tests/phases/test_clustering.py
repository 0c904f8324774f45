"""The spanners that start from greedy clusters, against their rules, their figures and their proofs."""

import itertools
import math
import random
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.base.arrays import as_ids
from stretchlab.kernels.reroute import tidy
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_example
from stretchlab.samples import families, textbook
from stretchlab.trace import Role, Walk
from tests.catalogue.checker import check_steps, checked, graph_of, numbered, random_graph
from tests.phases.clustering_by_the_book import Book, edges_of

IDS = (
    "plus2-clusters",
    "plus4-kavitha-varma",
    "plus6-bkmp",
    "pairwise-plus2",
    "sourcewise-plus2",
    "pairwise-cgk",
    "d-spanner-4",
    "d-spanner-4k",
)
BAND_PAIRS = [(0, 47), (1, 24), (25, 46), (16, 32), (2, 16)]


def kept(construction, graph, **settings):
    return set(map(frozenset, sl.build(construction, graph, **settings).spanner().edges))


def steps_on(trace, words):
    """The steps whose line of pseudocode holds these words."""
    return [index for index in trace.units.step[trace.units.item >= 0] if words in line_of(trace[index])]


def line_of(step):
    return step.listing.lines[step.line - 1]


@pytest.fixture(params=range(15))
def case(request):
    graph, rng = random_graph(request.param), random.Random(request.param)
    h = rng.randint(1, 4)
    return graph, Book(graph, h), {"h": h, "tau": rng.choice([1, 2, 3, 9])}, rng


def test_plus2_is_the_rule(case):
    graph, book, settings, _ = case
    for centre in set(book.owner.values()):
        book.add_tree(centre)
    assert kept("plus2-clusters", graph, h=settings["h"]) == book.kept


def test_plus4_is_the_rule(case):
    graph, book, settings, _ = case
    book.add_trees(settings["tau"], book.paths)
    book.add_first_cheap(
        settings["tau"], lambda *ends: {frozenset(met) for met in [book.met(ends)] if len(met) == 2}
    )
    assert kept("plus4-kavitha-varma", graph, **settings) == book.kept


def test_plus6_is_the_rule(case):
    graph, book, settings, _ = case
    book.buy(book.paths, 3, by_vertex=False)
    assert kept("plus6-bkmp", graph, h=settings["h"]) == book.kept


def test_pairwise_is_the_rule(case):
    graph, book, settings, rng = case
    book.paths = rng.sample(book.paths, 6)
    book.add_trees(settings["tau"], book.paths)
    book.add_first_cheap(settings["tau"], lambda *ends: {ends})
    assert kept("pairwise-plus2", graph, pairs=[(p[-1], p[0]) for p in book.paths], **settings) == book.kept


def test_sourcewise_is_the_rule(case):
    graph, book, settings, rng = case
    sources = rng.sample(list(graph), 3)

    def keys(u, v):
        return {(s, c) for s, x in ((u, v), (v, u)) if s in sources for c in book.met([x]) - book.met([s])}

    book.add_trees(settings["tau"], book.paths)
    book.add_first_cheap(settings["tau"], keys)
    assert kept("sourcewise-plus2", graph, sources=sources, **settings) == book.kept


def test_far_pairs_is_the_rule(case):
    graph, book, settings, rng = case
    least = rng.randint(1, 3)
    book.add_trees(settings["tau"], book.paths)
    book.buy(
        [path for path in book.paths if len(path) > least], Fraction(settings["tau"], least), by_vertex=True
    )
    assert kept("d-spanner-4", graph, min_distance=least, **settings) == book.kept


@pytest.mark.parametrize("construction", ["pairwise-cgk", "d-spanner-4k"])
def test_each_reroute_is_due_and_keeps_its_lemma(construction, case):
    graph, book, settings, rng = case
    by_vertex, least, t = construction == "d-spanner-4k", 2, 2
    if by_vertex:
        run = sl.build(construction, graph, h=settings["h"], tau=8, k=3, shrink=t, min_distance=least)
    else:
        run = sl.build(
            construction, graph, h=settings["h"], pairs=[rng.sample(list(graph), 2) for _ in range(30)]
        )
    rerouting = run.structure.proof.rerouting

    def affordable(walk):
        value = book.value(walk, by_vertex)
        return missing(walk) <= (6 * value * t / least if by_vertex else 12 * math.sqrt(value))

    def missing(walk):
        return len(edges_of(walk) - book.kept)

    count = len(rerouting.verdicts.paths)
    for place in range(0, count, 1 + count // 30):
        book.spanner = nx.empty_graph(len(graph))
        book.spanner.add_edges_from(run.graph.edges[run.frame(rerouting.first_step[place] - 1).kept].tolist())
        reroutes, last, _ = rerouting.history(place)
        assert len(reroutes) == rerouting.verdicts.setbacks[place]
        for reroute in reroutes:
            old, new = reroute.old.walk.tolist(), reroute.new.walk.tolist()
            assert reroute.old.value == book.value(old, by_vertex) and not affordable(old)
            assert nx.is_simple_path(graph, new) and (new[0], new[-1]) == (old[0], old[-1])
            assert len(new) <= len(old) + 4 and missing(new) <= missing(old) / t
            assert all(sum(book.owner.get(x) == centre for x in new) <= 3 for centre in book.met(new))
        assert affordable(last.walk.tolist())
        assert run.structure.kept[run.graph.edges_along(last.walk)].all()


def test_tidying_cuts_loops_and_goes_by_the_centre_of_a_crowded_cluster():
    centre, walk = as_ids([-1, 7, 7, -1, 7, 7, -1, -1]), as_ids([0, 6, 0, 1, 2, 3, 4, 5, 6])
    assert walk[: tidy(centre, centre, walk, as_ids(np.zeros(8)))].tolist() == [0, 1, 7, 5, 6]


@pytest.mark.parametrize(
    ("construction", "settings", "size", "counts"),
    [
        ("plus2-clusters", {}, 142, {"BFS tree": 6}),
        ("plus6-bkmp", {}, 57, {"buy it": 9, "refuse it": 994}),
        ("plus4-kavitha-varma", {"tau": 6}, 82, {"BFS tree": 1}),
        ("pairwise-plus2", {"tau": 6, "pairs": BAND_PAIRS}, 79, {"BFS tree": 1}),
        ("sourcewise-plus2", {"tau": 7, "sources": [0, 24, 47]}, 85, {"BFS tree": 1}),
        ("pairwise-cgk", {"pairs": BAND_PAIRS}, 58, {"reroute it": 5, "buy it": 2}),
        ("d-spanner-4", {"tau": 7, "min_distance": 5}, 90, {"BFS tree": 1, "buy it": 7, "refuse it": 213}),
        ("d-spanner-4k", {"tau": 7, "min_distance": 4, "k": 2, "shrink": 1.5}, 90, {"BFS tree": 1}),
    ],
)
def test_band_figures(construction, settings, size, counts):
    run = checked(construction, numbered(families.band(48, 4)), h=4, **settings)
    clustered = run.frame(next(phase.last for phase in run.steps.phases if phase.name == "Unclustered"))
    (centres,) = [
        shown.vertices for shown in clustered.lasting if getattr(shown, "role", None) is Role.CENTRE
    ]
    assert (centres.tolist(), clustered.kept.sum(), run.size) == ([4, 13, 22, 31, 40, 43], 43, size)
    assert {words: len(steps_on(run.steps, words)) for words in counts} == counts


def test_the_band_is_tight_for_a_source():
    run = sl.build("sourcewise-plus2", numbered(families.band(48, 4)), h=4, tau=7, sources=[0, 24, 47])
    assert (run.query(0, 11).exact, run.query(0, 11).reported) == (3, 5)


def test_king_figures():
    run = checked("d-spanner-4k", families.king(4, 10), k=4, min_distance=3, h=3, tau=4, shrink=1.5)
    verdicts = run.structure.proof.rerouting.verdicts
    assert (run.size, verdicts.bought.sum(), verdicts.setbacks.max()) == (78, 9, 2)


@pytest.mark.parametrize("construction", IDS)
def test_every_phase_of_the_demo_keeps_edges(construction):
    steps = sl.demo(construction).steps
    for phase in steps.phases[1:-1]:
        assert ((steps.kept_since >= phase.first) & (steps.kept_since <= phase.last)).any(), phase


def check_proof(run, u, v):
    """Returns the lines that it used."""
    pair = run.measure(u, v)
    steps = query_steps(run, pair)
    check_steps(steps)
    for step in steps:
        for chain in re.findall(r"\d+(?: [+≤] \d+)+", step.text):
            sums = [sum(map(int, side.split("+"))) for side in chain.split("≤")]
            assert sums == sorted(sums) and sums[-1] <= pair.bound, step.text
        for walk in step.moment.shows:
            if isinstance(walk, Walk) and walk.role is Role.DETOUR and walk.caption != "Its reroute":
                assert run.structure.kept[run.graph.edges_along(walk.vertices)].all()
                assert walk.vertices[[0, -1]].tolist() == [u, v] and len(walk.vertices) - 1 <= pair.bound
    assert ("no promise" in steps[-1].text) == (math.isinf(pair.bound) and math.isfinite(pair.exact))
    return {step.line for step in steps if step.listing is run.construction.query_code}


@pytest.mark.parametrize("construction", IDS)
def test_every_case_of_the_proof_is_met_and_true(construction):
    found, lines, rng = catalogue.find(construction), set(), random.Random(0)
    examples = [example for name, example in found.examples.items() if name != "small"]
    runs = [run_example(found, example) for example in examples]
    for seed in range(10):
        graph = random_graph(seed)
        settings = {
            "h": 2 + seed % 3,
            "tau": 2 + seed % 4,
            "min_distance": 2,
            "pairs": list(graph.edges)[::2],
        }
        names = {parameter.name for parameter in found.parameters}
        runs.append(sl.build(construction, graph, **{name: settings[name] for name in names & set(settings)}))
    for run, example in itertools.zip_longest(runs, examples):
        pairs = list(itertools.permutations(range(run.graph.n), 2))
        for u, v in [*rng.sample(pairs, min(len(pairs), 50)), *([example.pair] if example else [])]:
            lines |= check_proof(run, u, v)
    assert lines == set(found.query_code._numbers.values())


def test_trees_and_purchases_price_the_same_path():
    graph = graph_of("0-1 0-7 1-3 1-5 1-7 2-3 2-6 2-7 4-6 4-8 5-6")
    assert checked("pairwise-plus2", graph, h=2, tau=3, pairs=[(0, 4)]).query(0, 4).reported <= 6


def test_rerouting_ends_because_cost_is_against_the_spanner_so_far():
    run = checked("pairwise-cgk", nx.cycle_graph(5), h=1, pairs=[(3, 4), (0, 3)])
    assert run.query(0, 3).reported <= 2 + 8


def test_a_reroute_can_add_four():
    answer = checked("pairwise-cgk", numbered(textbook.hexagon()), h=2, pairs=[(2, 5), (3, 4)]).query(3, 4)
    assert (answer.exact, answer.reported) == (1, 5)


def test_every_path_is_cheap_or_expensive_whatever_h_is():
    run = checked("d-spanner-4k", graph_of("0-3 2-3 2-4 1-4 1-5"), h=2, min_distance=2, k=1)
    assert run.query(0, 1).reported == 4


def test_two_stars_stay_connected_under_the_default_h():
    graph = nx.disjoint_union(nx.star_graph(36), nx.star_graph(36))
    nx.add_path(graph, [1, 38])
    nx.add_path(graph, [2, *range(74, 175)])
    run = sl.build("d-spanner-4k", graph, min_distance=6, k=1)
    assert run.params.h == 37 and nx.is_connected(run.spanner())


def test_the_sourcewise_h_has_the_factor_n():
    assert sl.build("sourcewise-plus2", nx.path_graph(100), sources=[0, 1, 2]).params.h == 7


@pytest.mark.parametrize(("name", "value"), [("tau", 0), ("h", 0), ("shrink", 1), ("k", 0)])
def test_values_that_void_the_promise_are_refused(name, value):
    with pytest.raises(sl.StretchlabError, match=f"{name} must be"):
        sl.build("d-spanner-4k", nx.path_graph(4), **{name: value})


def test_idle_phases_name_the_parameter_that_wakes_them():
    band = families.band(48, 4)
    assert "Lower h to 8" in " ".join(step.text for step in sl.build("plus6-bkmp", band, h=9).steps)
    assert "Lower τ to 10" in " ".join(step.text for step in sl.build("plus4-kavitha-varma", band, h=4).steps)
    assert "Lower D to 12" in sl.build("d-spanner-4", band, min_distance=13).steps[1].text
