"""Why short labels make a quick build and a quick query."""

from dataclasses import replace

import numpy as np

from stretchlab.base.wording import num, plural, product
from stretchlab.oracles.hub_labels.labels import HubLabels
from stretchlab.phases.balls.pictures import two_labels
from stretchlab.trace import Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Table, Tally

TELLING_LENGTH = 7


def argue_label_time(labels: HubLabels, focus: Focus) -> list[Moment]:
    graph = labels.graph
    sizes = labels.arrays.size * (graph.degrees > 0)
    vertex = focus[0] if focus and sizes[focus[0]] else int(sizes.argmax())
    # Two labels that are short enough to show in full.
    u, v = np.argsort(np.abs(labels.arrays.size - TELLING_LENGTH), kind="stable")[:2].tolist()
    return [_scans(labels, vertex), _test(labels, vertex), _merge(labels, u, v)]


def _longest(labels: HubLabels) -> int:
    return int(labels.arrays.size.max())


def _scans(labels: HubLabels, vertex: int) -> Moment:
    graph, hubs, name = labels.graph, list(labels.label(vertex)), chip(vertex)
    says = (
        f"A search scans the edges at {name} only when it joins the label of {name}. "
        f"So they are scanned {plural(len(hubs), 'time')}."
    )
    because = (
        f"The longest label has ℓ = {plural(_longest(labels), 'entry', 'entries')}, "
        "and the degrees add up to 2m."
    )
    line = Line(hubs, [graph.degrees[vertex]] * len(hubs), len(hubs), f"the label of {name}", "scans")
    tally = Tally(labels.arrays.size, "Every label, by length", _longest(labels), "ℓ", len(hubs))
    formula = [
        "the bar “Searches”: scans = Σ label × degree ≤ 2m·ℓ",
        f"{num(labels.scanned)} ≤ {product(2 * graph.m, _longest(labels))}",
    ]
    shows = [
        Marks(Role.CENTRE, hubs, "Hub of its label"),
        Marks(Role.FOCUS, vertex, "Charged"),
        Edges(Role.TESTED, graph.adjacency.edges_at(vertex), "Scanned each time"),
    ]
    return Moment(
        says, shows, because, diagram=LineUp([line], tally, formula=formula), claim="scan-per-entry"
    )


def _test(labels: HubLabels, vertex: int) -> Moment:
    """The test that the last other hub of the vertex's label passed there."""
    hub = [vertex, *(each for each in labels.label(vertex) if each != vertex)][-1]
    rows = {
        end: {
            each: length for each, length in labels.label(end).items() if labels.rank[each] < labels.rank[hub]
        }
        for end in (hub, vertex)
    }
    graph, longest = labels.graph, _longest(labels)
    says = (
        f"When the search from {chip(hub)} settled {chip(vertex)}, it read the "
        f"{plural(len(rows[vertex]), 'entry', 'entries')} that {chip(vertex)} had by then. "
        f"No sum was {num(labels.label(vertex).get(hub, 0))} or less, so it went on."
    )
    because = "The hub’s own label is laid out in an array, so each entry takes one look-up."
    formula = [
        "the bar “Reading labels”: entries read ≤ (n + scans) × ℓ",
        f"{num(labels.read)} ≤ ({num(graph.n)} + {num(labels.scanned)}) × {num(longest)}",
    ]
    table = _both(labels, rows, "The two labels at that time.", formula) if any(rows.values()) else None
    shows = [Marks(Role.CENTRE, hub, "Hub in hand"), Marks(Role.FOCUS, vertex, "Tested")]
    return Moment(says, shows, because, diagram=table, claim="prune-test")


def _merge(labels: HubLabels, u: int, v: int) -> Moment:
    rows = {end: labels.label(end) for end in (u, v)}
    says = (
        f"A query is quick too. For {chip(u)} and {chip(v)}, it keeps a finger on each label, "
        "and goes through the columns from left to right."
    )
    because = (
        "In a framed column it notes the sum, and moves both fingers. In any other it moves the one that "
        "has an entry there. No finger goes back."
    )
    formula = ["entries read ≤ both labels ≤ 2ℓ", f"{len(rows[u])} + {len(rows[v])} ≤ 2 × {_longest(labels)}"]
    shows = [
        Marks(Role.CENTRE, list(labels.sums(u, v)), "Hub of both labels"),
        Marks(Role.FOCUS, [u, v], "End"),
    ]
    table = _both(labels, rows, "The two labels, with the hubs in order.", formula)
    shared = [hub for hub in labels.sums(u, v) if hub in table.columns]
    table = replace(table, marked=[(end, hub, Role.LIT) for hub in shared for end in rows])
    return Moment(says, shows, because, diagram=table, claim="label-merge")


def _both(labels: HubLabels, rows: dict[int, dict[int, float]], caption: str, formula: list[str]) -> Table:
    return replace(two_labels(rows, caption, [], lambda hub: int(labels.rank[hub])), formula=formula)
