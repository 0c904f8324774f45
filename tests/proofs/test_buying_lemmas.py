"""The lemmas on buying and rerouting paths, tried with NetworkX's distances."""

import math
import random
import re
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import stretchlab as sl
from stretchlab import catalogue
from stretchlab.phases.paths.reroute_parts import RerouteParts
from stretchlab.runs.arguments import QUICK, Argument, argument_steps
from stretchlab.runs.explain import query_steps
from stretchlab.runs.run import run_example
from stretchlab.samples import families
from stretchlab.samples.buying_examples import three_crossings
from stretchlab.trace import Role
from tests.catalogue.checker import numbered
from tests.phases.clustering_by_the_book import Book, distances_from, edges_of
from tests.phases.test_clustering import steps_on


def strip(seed):
    """Long and thin, so that its paths lack many edges."""
    rng = random.Random(seed)
    graph = nx.path_graph(30)
    graph.add_edges_from((x, x + step) for step in (2, 3) for x in range(30 - step) if rng.random() < 0.6)
    return graph, rng


def rerouted(construction, seeds):
    """The reroutes of some paths, each with the spanner of its turn."""
    for seed in seeds:
        graph, rng = strip(seed)
        graph = graph if seed else numbered(families.king(4, 10))
        settings = {"k": 4, "tau": 4, "shrink": 1.5, "min_distance": 3}
        if construction == "pairwise-cgk":
            settings = {"pairs": [rng.sample(range(30), 2) for _ in range(12)]}
        run = sl.build(construction, graph, h=3, **settings)
        rerouting = run.structure.proof.rerouting
        for place in (-rerouting.verdicts.setbacks).argsort(kind="stable")[:12]:
            history, spanner = rerouting.history(place), nx.empty_graph(len(graph))
            spanner.add_edges_from(run.graph.edges[history.kept].tolist())
            start = rng.choice(history.last.walk[[0, -1]])
            shrink = rerouting.terms.shrink
            parts = [
                RerouteParts(rerouting.clusters, history.kept, r, shrink, start) for r in history.reroutes
            ]
            yield graph, spanner, parts


def check_reroute(spanner, parts):
    def missing(walk):
        return sum(not spanner.has_edge(*edge) for edge in edges_of(walk))

    owner, c, f = parts.clusters.owner, missing(parts.old), parts.shrink
    (first, last), (_, part, _) = parts.end_pieces, parts.cut
    assert missing(first) == missing(last) == math.floor(c / (2 * f)) and not set(first) & set(last)
    for piece, centre in zip((first, last), parts.centres, strict=True):
        met = set(owner[piece]) - {-1}
        assert len(met) > c / (6 * f) and centre in met
    assert part[0] in first and part[-1] in last and parts.reroute.w in (*part, -1)
    way = [part[0], *(vertex for leg in parts.way_round for vertex in leg[1:])]
    assert nx.is_path(spanner, way) and way[-1] == part[-1]
    assert nx.is_path(spanner, parts.middle) and len(parts.middle) <= len(way) <= len(part) + 4
    assert missing(parts.new) <= missing(parts.untidy) <= 2 * missing(first) <= c / f
    assert (parts.new == parts.loops[0]) == (parts.crowded == -1)
    assert (
        len(parts.new) <= len(parts.loops[0]) == len(parts.untidy) - sum(len(x) - 1 for x in parts.loops[1])
    )


@pytest.mark.parametrize("construction", ["pairwise-cgk", "d-spanner-4k"])
def test_each_part_of_a_reroute_keeps_its_lemma(construction):
    depths = Counter()
    for graph, spanner, turns in rerouted(construction, range(5)):
        depths[len(turns)] += 1
        for number, parts in enumerate(turns, 1):
            check_reroute(spanner, parts)
            for x, y in combinations(parts.new[::3], 2):
                piece = parts.new.index(y) - parts.new.index(x)
                assert piece <= nx.shortest_path_length(graph, x, y) + 4 * number
        if construction == "pairwise-cgk" and len(turns) > 1:
            assert len(turns[0].reroute.old.missing) >= 2 ** len(turns)
    assert depths[1] and depths[2]


def test_a_refused_link_of_t_clusters_has_a_value_below_t_minus_1():
    refused = 0
    for graph, h in (strip(0)[0], 2), (numbered(families.band(30, 3)), 5), (numbered(three_crossings()), 3):
        book = Book(graph, h)
        members = {
            centre: [x for x in book.owner if book.owner[x] == centre] for centre in book.owner.values()
        }
        near = {centre: distances_from(book.graph, own) for centre, own in members.items()}
        for path in book.paths:
            value, (a, b) = book.value(path, False), (book.owner.get(end) for end in (path[0], path[-1]))
            if book.cost(path) <= 3 * value:
                nx.add_path(book.spanner, path)
            elif None not in (a, b) and len(path) - 1 == min(near[a][y] for y in members[b]):
                assert 3 * value < book.cost(path) < 3 * (len(book.met(path)) - 1)
                refused += value > 0
    assert refused


def steps_of(construction, name):
    found = catalogue.find(construction)
    run = run_example(found, found.examples[name])
    return [step.moment for step in query_steps(run, run.measure(*found.examples[name].pair))]


def test_the_small_example_of_plus_6_crosses_three_clusters():
    *_, case, last = steps_of("plus6-bkmp", "small")
    assert case.claim == "three-crossings" and sum(leg.role is Role.DETOUR for leg in last.diagram.legs) == 3


@pytest.mark.parametrize(("construction", "name"), [("pairwise-cgk", "small"), ("d-spanner-4k", "more 0")])
def test_the_induction_is_drawn_on_a_path_that_is_rerouted_twice(construction, name):
    *_, piles, last = steps_of(construction, name)
    assert piles.claim == "few-reroutes" and "after 2 reroutes" in last.says
    first, second, third = piles.diagram.piles
    assert first.amount >= 2 * second.amount > 0 == third.amount


@pytest.mark.parametrize(("construction", "name"), [("pairwise-cgk", "more 0"), ("d-spanner-4k", "more 1")])
def test_an_example_is_tidied_by_way_of_a_centre(construction, name):
    tidied = [moment.diagram for moment in steps_of(construction, name) if moment.claim == "tidy"][-1]
    (cluster,) = tidied.areas
    assert len(set(tidied.path) & set(cluster.vertices)) > 3 and tidied.legs[0].walk[1] == cluster.centre


def test_an_example_is_tidied_by_cutting_a_loop():
    tidied = next(moment.diagram for moment in steps_of("d-spanner-4k", "more 2") if moment.claim == "tidy")
    (loop,) = tidied.legs
    assert loop.walk[0] == loop.walk[-1] and loop.walk[0] in tidied.path and loop.walk[1] not in tidied.path


@pytest.mark.parametrize("seed", range(3))
def test_the_value_given_for_a_path_is_the_one_that_it_had_in_its_turn(seed):
    graph, _ = strip(seed)
    run = sl.build("plus6-bkmp", graph, h=2)
    purchases, values = run.structure.proof.purchases, Counter()
    for step in steps_on(run.steps, "buy it") + steps_on(run.steps, "refuse it")[::10]:
        moment = run.steps[step].moment
        value = purchases.in_its_turn(moment.shows[0].vertices.tolist()[::-1]).value
        assert f"has value {value}." in moment.says
        values[value] += 1
    assert len(values) > 1


@pytest.mark.parametrize("construction", ["plus6-bkmp", "pairwise-cgk", "d-spanner-4", "d-spanner-4k"])
def test_the_parts_given_for_the_bar_of_buying_add_up_to_it(construction):
    run = sl.demo(construction)
    moments = [step.moment for step in argument_steps(run, Argument(QUICK))]
    valuing = next(each for each in moments if each.claim == "value-time").diagram
    total, *parts = map(int, re.findall(r"\d+", valuing.formula[-1].replace(",", "")))
    assert total == sum(parts) == run.work["Buying"] and any("<" in note for note in valuing.notes.values())
