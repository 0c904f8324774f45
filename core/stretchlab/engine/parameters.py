"""The kinds of parameter that a construction can declare. Forms and the command line are built from them."""

from __future__ import annotations

import json
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NoReturn

import numpy as np

from stretchlab.base.arrays import Ints, as_ids
from stretchlab.base.wording import num, sub
from stretchlab.errors import ParameterError
from stretchlab.graph import Graph
from stretchlab.trace.overlays import Role


@dataclass(frozen=True)
class Parameter(ABC):
    name: str
    label: str
    """Two or three words, for the form."""
    meaning: str
    """A sentence for the tooltip, with the paper's value."""
    default: Any = None
    """A value, or a function of the graph and the other parameters. None leaves a set to chance."""

    @property
    def symbol(self) -> str:
        """The letter that ends its label, as the proofs write it; or else its name."""
        letter = self.label.rpartition(" ")[2]
        return letter if len(letter) == 1 else self.name

    @abstractmethod
    def parse(self, given: Any, graph: Graph) -> Any:
        """From a Python value or typed text, with vertices as labels, to what the build uses."""

    def as_given(self, value: Any, name_of: Callable[[int], Any] = int) -> Any:
        """The reverse of `parse`: plain lists and numbers, with each vertex passed through `name_of`."""
        return value

    def refuse(self, given: Any, rule: str, why: str = "") -> NoReturn:
        shown = str(given) if len(str(given)) <= 40 else f"{str(given)[:40]}…"
        raise ParameterError(f"{self.name} must be {rule}, but is “{shown}”. {why}".strip())


@dataclass(frozen=True)
class Number(Parameter):
    _: KW_ONLY
    least: float = 0
    most: float = 1e9
    whole: bool = True
    above_least: bool = False
    """Whether `least` itself is refused."""
    why: str = ""
    """What would go wrong below the range."""
    sampling: bool = False
    """Whether this is a sampling probability, which an experiment can vary."""
    instead_of: str = ""
    """Another parameter that says the same in other terms. In a form, setting either clears the other."""
    slider: tuple[float, float] | None = None
    """The values that are worth dragging through."""

    def parse(self, given: Any, graph: Graph) -> float:
        try:
            value = math.nan if isinstance(given, bool) else float(given)
        except (TypeError, ValueError, OverflowError):
            value = math.nan
        if math.isnan(value) or (self.whole and not value.is_integer()):
            self.refuse(given, "a whole number" if self.whole else "a number")
        if value < self.least or (self.above_least and value == self.least):
            self.refuse(given, f"{'above' if self.above_least else 'at least'} {num(self.least)}", self.why)
        if value > self.most:
            self.refuse(given, f"at most {num(self.most)}")
        return int(value) if self.whole else value


@dataclass(frozen=True)
class Option(Parameter):
    _: KW_ONLY
    options: tuple[str, ...]

    def parse(self, given: Any, graph: Graph) -> str:
        if not isinstance(given, str) or given not in self.options:
            self.refuse(given, " or ".join(self.options))
        return given


@dataclass(frozen=True)
class Text(Parameter):
    def parse(self, given: Any, graph: Graph) -> str:
        if not isinstance(given, str):
            self.refuse(given, "text")
        return given


@dataclass(frozen=True)
class Picked(Parameter):
    """Made of vertices, and so picked by clicking. As text: `A,B,C`, with `;` between groups, or JSON."""

    _: KW_ONLY
    role: Role = Role.LANDMARK
    sampled: bool = False
    """Whether it stands in for a random sample, on which the size bound depends."""

    def items(self, given: Any, separator: str) -> list[Any]:
        if isinstance(given, str):
            if not given.lstrip().startswith("["):
                return [item.strip() for item in given.split(separator)] if given.strip() else []
            try:
                return list(json.loads(given))
            except (ValueError, RecursionError):
                self.refuse(given, "a list such as A,B,C or [1, 2, 3]")
        if not isinstance(given, Iterable):
            self.refuse(given, "a list" if separator == ";" else "made of lists of vertices")
        return list(given)

    def vertices(self, given: Any, graph: Graph) -> Ints:
        return as_ids([graph.index.of(label) for label in self.items(given, ",")])


@dataclass(frozen=True)
class VertexSet(Picked):
    def parse(self, given: Any, graph: Graph) -> Ints:
        return np.unique(self.vertices(given, graph))

    def as_given(self, value: Any, name_of: Callable[[int], Any] = int) -> list[Any]:
        return [name_of(int(vertex)) for vertex in value]


@dataclass(frozen=True)
class Groups(Picked):
    def as_given(self, value: Any, name_of: Callable[[int], Any] = int) -> list[list[Any]]:
        return [[name_of(int(vertex)) for vertex in group] for group in value]


@dataclass(frozen=True)
class NestedSets(Groups):
    """A₁ ⊇ A₂ ⊇ …"""

    counted_by: str = field(default="k", kw_only=True)
    """The parameter whose value is one more than the number of sets."""

    def parse(self, given: Any, graph: Graph) -> tuple[Ints, ...]:
        sets = tuple(np.unique(self.vertices(level, graph)) for level in self.items(given, ";"))
        for level in range(1, len(sets)):
            if len(strays := np.setdiff1d(sets[level], sets[level - 1])):
                raise ParameterError(
                    f"{self.name} must be nested, but “{graph.labels[strays[0]]}” is in "
                    f"A{sub(level + 1)} and not in A{sub(level)}."
                )
        return sets


@dataclass(frozen=True)
class PairList(Groups):
    """N×2 vertices, in the order given."""

    def parse(self, given: Any, graph: Graph) -> Ints:
        pairs = [self.vertices(pair, graph) for pair in self.items(given, ";")]
        if any(len(pair) != 2 for pair in pairs):
            self.refuse(given, "pairs of vertices, such as A,B;C,D")
        return as_ids(pairs).reshape(-1, 2)
