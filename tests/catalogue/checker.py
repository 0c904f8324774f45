"""What every construction must satisfy, checked against NetworkX."""

import itertools
import math
import random
from functools import cache

import networkx as nx
import numpy as np
import pytest

import stretchlab as sl
from stretchlab.engine import parameters
from stretchlab.graph.simplify import as_graph
from stretchlab.runs.arguments import TOPIC_OF
from stretchlab.runs.explain import edge_verdict, query_steps
from stretchlab.trace import Arcs, Badges, Choice, Edges, Marks, Partition, Pick, Region, Walk
from stretchlab.trace.sentence import plain
from tests.catalogue.argument_checker import arguments_of, check_bill, check_claims, check_diagram

SLACK = 1 + 1e-9


def graph_of(text, n=0):
    """ "0-1 0-2", or with weights "0-1:5 0-2:3"."""
    graph = nx.empty_graph(n)
    for edge in text.split():
        ends, _, weight = edge.partition(":")
        graph.add_edge(*map(int, ends.split("-")), weight=float(weight or 1))
    graph.add_nodes_from(range(max(graph)))
    return graph


def numbered(graph):
    """One of our graphs as a NetworkX graph whose labels are its vertex numbers."""
    return nx.convert_node_labels_to_integers(graph.to_networkx())


def true_distances(graph):
    """n×n, for a NetworkX graph on 0..n−1."""
    table = np.full((len(graph), len(graph)), np.inf)
    for u, row in nx.all_pairs_dijkstra_path_length(graph):
        table[u, list(row)] = list(row.values())
    return table


@cache
def atlas():
    """Every graph of up to 7 vertices, with its distances."""
    return [(as_graph(graph), true_distances(graph)) for graph in nx.graph_atlas_g()]


def random_graph(seed, weighted=False):
    """Sparse, dense, long and disconnected in turn. Weights are small, so tied; or float; or often zero."""
    rng = random.Random(seed)
    n = rng.randint(8, 36)
    graph = [
        lambda: nx.gnp_random_graph(n, 2.2 / n, seed=seed),
        lambda: nx.gnp_random_graph(n, rng.uniform(0.15, 0.6), seed=seed),
        lambda: nx.random_geometric_graph(n, 0.3, seed=seed),
        lambda: nx.Graph((a, b) for a in range(n) for b in range(a + 1, min(n, a + rng.randint(2, 5)))),
        lambda: nx.barabasi_albert_graph(n, 2, seed=seed),
    ][seed % 5]()
    if weighted:
        draw = [lambda: rng.randint(1, 4), rng.random, lambda: rng.choice([0, 0, 0.1, 0.2, 0.3, 1])][seed % 3]
        nx.set_edge_attributes(graph, {edge: draw() for edge in graph.edges}, "weight")
    return graph


def random_settings(construction, graph, rng):
    """Values that the construction's declarations accept, for about two thirds of its parameters."""
    labels, settings = list(graph.labels), {}

    def some(pool):
        share = rng.choice([0.1, 0.3, 0.7])
        return [label for label in pool if rng.random() < share]

    for parameter in construction.parameters:
        if rng.random() < 0.33:
            continue
        match parameter:
            case parameters.Number(whole=True):
                value = min(int(parameter.least) + parameter.above_least + rng.randint(0, 3), parameter.most)
            case parameters.Number():
                span = min(parameter.most - parameter.least, 5)
                value = parameter.least + span * rng.choice([0.2, 0.5, 1] + [0] * (not parameter.above_least))
            case parameters.Option():
                value = rng.choice(parameter.options)
            case parameters.VertexSet():
                value = some(labels)
            case parameters.NestedSets():
                value = []
                for _ in range(int(settings.get("k", 3)) - 1):
                    value.append(some(value[-1] if value else labels))
            case parameters.PairList():
                value = [rng.choices(labels, k=2) for _ in range(rng.randint(0, 8) if labels else 0)]
        settings[parameter.name] = value
    return settings


def check_promise(run, truth):
    """All ordered pairs. Returns the reported distances."""
    n = run.graph.n
    us, vs = np.indices((n, n), dtype=np.int32).reshape(2, -1)
    labels = run.graph.labels
    reported = run.distances([(labels[u], labels[v]) for u, v in zip(us, vs, strict=True)]).reshape(n, n)
    bound = run.structure.promise.bounds(us, vs, truth.ravel()).reshape(n, n)
    context = (run, run.graph.edges.tolist(), run.graph.weights.tolist(), run.params.given)
    assert (np.diag(reported) == 0).all(), context
    assert (reported * SLACK >= truth).all(), context
    assert (reported <= bound * SLACK).all(), context
    if run.construction.balance:
        check_bill(run)
    return reported


def walk_length(graph, walk):
    return sum(graph.edges[a, b].get("weight", 1) for a, b in itertools.pairwise(walk))


def check_routes(run, truth, pairs):
    graph, labels = run.graph.to_networkx(), run.graph.labels
    allowed = run.spanner() if run.construction.kind == "spanner" else graph
    for u, v in pairs:
        answer = run.query(labels[u], labels[v])
        assert answer.exact == pytest.approx(truth[u, v], rel=1e-9)
        for walk, length, within in (
            (answer.path, answer.exact, graph),
            (answer.route, answer.reported, allowed),
        ):
            if math.isinf(length):
                assert walk == []
            else:
                assert (walk[0], walk[-1]) == (labels[u], labels[v])
                assert walk_length(within, walk) == pytest.approx(length, rel=1e-9)


def check_last_frame(run, reported):
    frame = run.frame(-1)
    if run.construction.kind == "oracle":
        assert frame.stored == run.size
        return
    spanner = run.spanner()
    edges = list(run.graph.to_networkx().edges)
    assert [spanner.has_edge(*edge) for edge in edges] == frame.kept.tolist()
    assert (frame.dropped == ~frame.kept).all()
    assert spanner.number_of_edges() == run.size
    np.testing.assert_allclose(reported, true_distances(nx.convert_node_labels_to_integers(spanner)), 1e-9)


def check_overlays(graph, overlays):
    for overlay in overlays:
        assert plain(overlay.caption, graph.labels)
        match overlay:
            case Edges():
                assert ((overlay.edges >= 0) & (overlay.edges < graph.m)).all(), overlay.caption
            case Walk():
                assert (graph.edges_along(overlay.vertices) >= 0).all(), overlay.caption
            case Partition():
                assert len(overlay.owner) == graph.n
            case Marks() | Region() | Badges() | Arcs():
                assert ((overlay.vertices >= 0) & (overlay.vertices < graph.n)).all(), overlay.caption
        if isinstance(overlay, Region) and overlay.distances is not None:
            assert len(overlay.distances) == len(overlay.vertices)
        if isinstance(overlay, Badges):
            assert len(overlay.values) == len(overlay.vertices)


def check_steps(trace, most=60):
    """Steps spread over the trace, and every phase's last, can be told and drawn."""
    spread = np.linspace(0, len(trace) - 1, min(most, len(trace))).astype(int)
    for index in {*spread.tolist(), *(phase.last for phase in trace.phases)}:
        step = trace[index]
        assert 1 <= step.line <= len(step.listing.lines)
        assert step.text[-1] in ".?" and "np." not in step.text and " nan" not in step.text, step.text
        assert len(plain(step.moment.says, ["AB"] * trace.graph.n)) <= 190, step.text
        assert len(plain(step.moment.because, ["AB"] * trace.graph.n)) <= 210, step.text
        check_overlays(trace.graph, trace.frame(index).overlays)
        check_diagram(trace.graph, step.moment.diagram)
        match step.moment.asks:
            case Choice() as question:
                assert 0 <= question.correct < len(question.options)
                check_overlays(trace.graph, question.shows)
            case Pick() as question:
                assert question.correct and question.correct <= set(range(trace.graph.n))
                check_overlays(trace.graph, question.shows)


def check_story(run, pairs, most_steps=60):
    """The build's steps, the explanation of each pair, a vertex's table and an edge's verdict."""
    check_steps(run.steps, most_steps)
    if run.steps.charges and run.construction.balance:
        for focus in ((), *(pair[: 1 + sum(pair) % 2] for pair in pairs[:1])):
            for argument in arguments_of(run, focus):
                check_steps(argument)
                check_claims(run, TOPIC_OF[argument.phases[0].name], argument)
    for u, v in pairs:
        check_steps(query := query_steps(run, run.measure(u, v)))
        check_claims(run, "close", query)
        assert all(0 <= entry.since < len(run.steps) for entry in run.structure.entries(u))
    for edge in range(0, run.graph.m, 1 + run.graph.m // 4):
        if (verdict := edge_verdict(run, edge)) or run.construction.keeps_edges:
            step, moment = verdict
            assert run.frame(step).kept[edge] or run.frame(step).dropped[edge]
            check_overlays(run.graph, moment.shows)


def some_pairs(n, count, seed=0):
    rng = random.Random(seed)
    return [(rng.randrange(n), rng.randrange(n)) for _ in range(count if n else 0)]


def check(run, pairs=12):
    """Everything, for one run. Returns the true and the reported distances."""
    truth = true_distances(numbered(run.graph))
    reported = check_promise(run, truth)
    check_routes(run, truth, some_pairs(run.graph.n, 3 * pairs))
    check_last_frame(run, reported)
    check_story(run, some_pairs(run.graph.n, pairs), most_steps=25)
    return truth, reported


def checked(construction, graph, **settings):
    run = sl.build(construction, graph, **settings)
    check(run)
    return run
