"""The weighted spanner and the (2,1)-spanner, each beside its rule written out with sets."""

import itertools
import re

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.phases.sampled_clusters.stars import form_stars
from stretchlab.runs.explain import query_steps
from stretchlab.samples import families, textbook
from stretchlab.trace import Depth, Role, Walk
from tests.catalogue.checker import SLACK, checked, numbered, random_graph, some_pairs, walk_length
from tests.oracles.test_thorup_zwick import KING_LEVELS


def kept_edges(run):
    return {frozenset(edge) for edge in run.spanner().edges}


def kept_by_phase(run):
    return {phase.name: int(run.frame(phase.last).kept.sum()) for phase in run.steps.phases}


def rounds_by_the_book(graph, survivors, ties):
    owner, live, kept = {v: v for v in graph}, set(map(frozenset, graph.edges)), set()

    def lightest_to_each_cluster(v):
        ranked = sorted((graph[v][y]["weight"], y) for y in graph[v] if frozenset((v, y)) in live)
        lightest = {}
        for _, y in ranked:
            lightest.setdefault(owner[y], y)
        return lightest

    for centres in survivors:
        grown, killed = {v: c for v, c in owner.items() if c in centres}, set()
        for v in owner.keys() - grown.keys():
            lightest = lightest_to_each_cluster(v)
            way = min((graph[v][y]["weight"] for c, y in lightest.items() if c in centres), default=None)
            for cluster, y in lightest.items():
                if ties == "strict" and cluster not in centres and graph[v][y]["weight"] == way:
                    continue
                kept.add(frozenset((v, y)))
                killed |= {frozenset((v, z)) for z in graph[v] if owner.get(z) == cluster}
                if cluster in centres:
                    grown[v] = cluster
                    break
        owner = grown
        live = {edge for edge in live - killed if len({owner[end] for end in edge}) == 2}
    return kept | {frozenset((v, y)) for v in owner for y in lightest_to_each_cluster(v).values()}


def stars_by_the_book(graph, centres):
    owner = {v: min(centres & set(graph[v])) for v in graph if centres & set(graph[v])}
    owner |= {centre: centre for centre in centres}
    kept = {frozenset(edge) for edge in graph.edges if set(edge) & centres or set(edge) - owner.keys()}
    for v in owner:
        for cluster in {owner[y] for y in graph[v] if y in owner} - {owner[v]}:
            kept.add(frozenset((v, min(y for y in graph[v] if owner.get(y) == cluster))))
    return kept


@pytest.mark.parametrize("ties", ["strict", "ends"])
@pytest.mark.parametrize("seed", range(45))
def test_rounds_keep_the_edges_of_the_rule(seed, ties):
    """Among the weights are ties, floats and zeros."""
    graph = random_graph(seed, weighted=True)
    run = sl.build("baswana-sen", graph, seed=seed, k=1 + seed % 4, ties=ties)
    survivors = [set(level.tolist()) for level in run.params.levels]
    assert kept_edges(run) == rounds_by_the_book(graph, survivors, ties)


def test_strict_ties_are_the_default_and_keep_far_fewer_edges_without_weights():
    graph = families.gnp(500, 0.2)
    strict, ends = (sl.build("baswana-sen", graph, k=3, **rule).size for rule in ({}, {"ties": "ends"}))
    assert strict < 0.7 * ends


def test_whether_a_vertex_joins_or_leaves_has_both_answers_and_the_right_one():
    steps, answers = sl.demo("baswana-sen").steps, set()
    for step in (steps[index] for index in steps.stops()):
        if (asks := step.moment.asks) and "join a cluster or leave" in asks.prompt:
            assert (asks.options[asks.correct] == "Joins") == (" joins the cluster" in step.text)
            answers.add(asks.correct)
    assert answers == {0, 1}


def test_the_vertices_to_click_as_unclustered_are_those_with_no_centre_in_reach():
    graph = nx.path_graph(7)
    steps = sl.build("baswana-sen-2-1", graph, landmarks=[1]).steps
    (asks,) = (step.moment.asks for step in steps if step.phase == "Unclustered")
    assert asks.correct == {3, 4, 5, 6} and "in no cluster" in asks.prompt


@pytest.mark.parametrize(
    ("name", "settings", "passes"), [("baswana-sen", {"k": 3}, 18), ("baswana-sen-2-1", {}, 9)]
)
def test_work_is_linear(name, settings, passes):
    graph = families.gnp(300, 0.5)
    assert 2 * graph.m <= sum(sl.build(name, graph, **settings).work.values()) <= passes * graph.m


@pytest.mark.parametrize("seed", range(15))
def test_each_dropped_edge_has_a_witness_of_few_light_kept_edges(seed):
    k = 2 + seed % 3
    graph, rng = nx.gnp_random_graph(50, 0.5, seed=seed), np.random.default_rng(seed)
    weights = rng.random(graph.size()) if seed % 2 else rng.choice([0, 0.1, 0.2, 0.3, 1], graph.size())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    run = sl.build("baswana-sen", graph, seed=seed, k=k, p=0.4)
    spanner, witness_of = run.spanner(), run.structure.proof.keywords["witness_of"]
    dropped = np.flatnonzero(~run.structure.kept)
    assert len(dropped)
    for edge in dropped:
        witness = witness_of(edge)
        walk, centre, caps = witness.walk, witness.centre, witness.caps
        assert walk.index(centre) <= caps[0] and len(walk) - 1 - walk.index(centre) <= caps[1]
        assert {walk[0], walk[-1]} == set(run.graph.edges[edge]) and centre in walk
        assert len(walk) - 1 <= 2 * k - 1
        assert all(spanner[a][b]["weight"] <= run.graph.weights[edge] for a, b in itertools.pairwise(walk))


def test_a_step_points_at_every_edge_that_it_keeps_or_drops():
    for run in (sl.demo("baswana-sen"), sl.demo("baswana-sen-2-1")):
        for step in run.steps.stops(Depth.FOLDED)[1:]:
            before, after = run.frame(step - 1), run.frame(step)
            for role, fate in ((Role.ADDED, "kept"), (Role.REFUSED, "dropped")):
                shown = {e for o in after.passing if getattr(o, "role", None) is role for e in o.edges}
                assert set(np.flatnonzero(getattr(after, fate) & ~getattr(before, fate))) <= shown
                assert getattr(after, fate)[list(shown)].all()


def test_the_weighted_demo_drops_edges_in_every_phase_and_over_a_third_in_all():
    run = sl.demo("baswana-sen")
    dropped = [run.frame(phase.last).dropped.sum() for phase in run.steps.phases[:-1]]
    assert all(np.diff(dropped) > 0) and dropped[-1] > run.graph.m / 3


def test_weighted_king_figures():
    run = sl.build("baswana-sen", numbered(textbook.weighted_king()), levels=KING_LEVELS, ties="ends")
    assert kept_by_phase(run) == {
        "Start": 0, "Round 1": 66, "Round 2": 91, "Links": 93, "Done": 93,
    }  # fmt: skip


def test_without_rounds_or_survivors_everything_is_kept_and_a_step_says_why():
    graph = nx.complete_graph(6)
    for settings, cure in (({"k": 1}, "Raise k"), ({"p": 0}, "Raise p")):
        run = checked("baswana-sen", graph, **settings)
        assert run.size == 15 and cure in run.steps[1].text


@pytest.mark.parametrize(("construction", "settings"), [("baswana-sen", {"k": 3}), ("baswana-sen-2-1", {})])
def test_size_is_within_a_bound_that_is_below_m(construction, settings):
    graph = families.gnp(400, 0.9)
    runs = [sl.build(construction, graph, seed=seed, **settings) for seed in range(8)]
    assert (
        np.mean([run.size for run in runs])
        <= runs[0].construction.size_bound(graph, runs[0].params)
        < graph.m
    )


@pytest.mark.parametrize("seed", range(30))
def test_stars_keep_the_edges_of_the_rule(seed):
    graph = random_graph(seed)
    run = sl.build("baswana-sen-2-1", graph, seed=seed, p=0.05 + seed % 4 / 8)
    assert kept_edges(run) == stars_by_the_book(graph, set(run.params.landmarks.tolist()))


@pytest.mark.parametrize("seed", range(15))
def test_the_walk_by_the_centres_lies_in_the_spanner_and_within_the_bound(seed):
    run = sl.build("baswana-sen-2-1", random_graph(seed), seed=seed, p=0.25)
    spanner = run.spanner()
    for u, v in some_pairs(run.graph.n, 40, seed):
        pair = run.measure(u, v)
        if len(pair.path) > 1:
            walk = run.structure.proof.walk(run.structure, pair.path)
            assert (walk[0], walk[-1]) == (u, v)
            assert pair.reported <= walk_length(spanner, walk) <= 2 * pair.exact + pair.exact % 2


def test_star_demo_figures():
    kept = kept_by_phase(sl.demo("baswana-sen-2-1"))
    assert (kept["Unclustered"], kept["Links"], kept["At centres"]) == (40, 61, 62)


def test_with_joiners_named_a_centre_joins_like_any_other():
    stars = form_stars(families.path(4), np.array([1, 2]), joining=np.array([True, True, True, False]))
    assert stars.owner.tolist() == [1, 2, 1, -1]


CHAIN = re.compile(r"(?<![\w.])\d[\d ×+.]*(?: ≤ \d[\d ×+.]*(?![\dd]))+")


@pytest.mark.parametrize(
    "construction", ["baswana-sen", "baswana-sen-2-1", "thorup-zwick-spanner", "thorup-zwick-on-spanner"]
)
def test_shown_inequalities_hold_and_shown_detours_are_kept(construction):
    run, chains = sl.demo(construction), 0
    for u, v in some_pairs(run.graph.n, 150):
        for step in query_steps(run, run.measure(u, v)):
            for chain in CHAIN.findall(re.sub(r"≤ \d*dʜ? = ", "≤ ", step.text)):
                sums = [side.strip(". ").split("+") for side in chain.split("≤")]
                sides = [sum(np.prod([float(x) for x in term.split("×")]) for term in side) for side in sums]
                assert all(a <= b * SLACK for a, b in itertools.pairwise(sides)), step.text
                chains += 1
            for walk in step.moment.shows:
                if isinstance(walk, Walk) and walk.role is Role.DETOUR:
                    assert run.frame(-1).kept[run.graph.edges_along(walk.vertices)].all()
    assert chains
