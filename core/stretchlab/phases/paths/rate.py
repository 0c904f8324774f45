"""What path buying pays for a gain, and how that is written."""

from typing import NamedTuple

from stretchlab.base.wording import num


class Rate(NamedTuple):
    """What the spanner pays for a walk: `edges` × its value or, `by_root`, `edges` × √value."""

    edges: float
    written: str
    """That factor, without rounding."""
    by_vertex: bool = False
    """Whether a gain is of a vertex and a cluster, and not of two clusters."""
    by_root: bool = False
    reroutes: int | None = None
    """The most that a walk may have had. None where no path is ever rerouted."""
    origin: str = ""
    """The factor in the paper's letters, if it is not a constant."""

    @property
    def explained(self) -> str:
        """The end of a sentence that first gives the factor."""
        return f", where {self.written} is {self.origin}." if self.origin else "."

    @property
    def pairs(self) -> str:
        """Who can gain."""
        return "a vertex and a cluster" if self.by_vertex else "two clusters"

    @property
    def slack(self) -> int:
        """By how much a walk can join a pair less well than the graph does."""
        return (2 if self.by_vertex else 4) + 4 * (self.reroutes or 0)

    @property
    def slack_written(self) -> str:
        """With where it comes from."""
        if self.reroutes is None:
            return f"{self.slack}"
        return f"{'2 + 4k' if self.by_vertex else '4 + 4⌊log₂ n⌋'} = {self.slack}"

    @property
    def per_gain(self) -> str:
        return f"{self.written} edge{'s' * (self.written != '1')}"

    def limit(self, value: str) -> str:
        return f"{self.written} × {'√' * self.by_root}{value}"


def as_ratio(above: float, below: float) -> str:
    """A quotient as a number if that is exact as written, and else as a fraction."""
    exact = float(num(above / below).replace(",", "")) == above / below
    return num(above / below) if exact else f"{above:.6g}/{below:.6g}"
