"""The questions of predict mode. Phases attach them to their moments."""

from collections.abc import Sequence
from typing import Any

from stretchlab.arrays import as_ids
from stretchlab.graph import Graph
from stretchlab.trace import Choice, Edges, Overlay, Pick, Role, edge_chip
from stretchlab.wording import num

MOST_CLICKS = 14


def yes_or_no(prompt: str, truth: bool, shows: Sequence[Overlay], yes: str = "Yes", no: str = "No") -> Choice:
    return Choice(prompt, (yes, no), 0 if truth else 1, shows)


def kept_or_dropped(graph: Graph, edge: int, kept: bool, rule: str = "") -> Choice:
    weight = f" has weight {num(graph.weights[edge])}" if graph.weighted else " is next"
    prompt = f"Edge {edge_chip(graph, edge)}{weight}. {rule}Is it kept or dropped?"
    return yes_or_no(prompt, kept, [Edges(Role.TESTED, edge, "Under test")], "Kept", "Dropped")


def click_all(prompt: str, vertices: Any, shows: Sequence[Overlay] = ()) -> Pick | None:
    """No question if there is nothing to click, or too much."""
    correct = frozenset(as_ids(vertices)[: MOST_CLICKS + 1].tolist())
    return Pick(prompt, correct, True, shows) if 0 < len(correct) <= MOST_CLICKS else None


def click_one(prompt: str, vertices: Any, shows: Sequence[Overlay] = ()) -> Pick | None:
    """Any of the vertices is right: give all that tie."""
    correct = frozenset(as_ids(vertices).tolist())
    return Pick(prompt, correct, False, shows) if correct else None
