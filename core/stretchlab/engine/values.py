"""The values of a construction's parameters in one run."""

from collections.abc import Mapping, Sequence
from typing import Any

from stretchlab.engine.chance import Chance
from stretchlab.engine.parameters import Parameter, Picked
from stretchlab.errors import ParameterError, suggest
from stretchlab.graph import Graph


class Params:
    """`params.k` is the value that was given, or else the default, which may depend on the others."""

    def __init__(
        self, declared: Sequence[Parameter], graph: Graph, given: Mapping[str, Any], chance: Chance
    ) -> None:
        self.declared = {parameter.name: parameter for parameter in declared}
        for name in given:
            if name not in self.declared:
                hint = suggest(name, self.declared) or " This construction has none."
                raise ParameterError(f"There is no parameter “{name}”.{hint}")
        self.given = {
            name: self.declared[name].parse(value, graph)
            for name, value in given.items()
            if value is not None
        }
        self.chance = chance
        self._graph = graph
        self._values = dict(self.given)

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("declared", ()):
            raise AttributeError(name)
        if name not in self._values:
            self._values[name] = self.default_of(name)
        return self._values[name]

    def default_of(self, name: str) -> Any:
        default = self.declared[name].default
        return default(self._graph, self) if callable(default) else default

    def picked_samples(self) -> list[Picked]:
        """The sets that were given, where the construction would have drawn them."""
        given = map(self.declared.__getitem__, self.given)
        return [each for each in given if isinstance(each, Picked) and each.sampled]

    def came_to(self, name: str, value: Any) -> None:
        """Record the set that chance chose, so that picking by hand can start from it."""
        if name in self.declared:
            self._values[name] = value
