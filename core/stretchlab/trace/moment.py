"""What one step says and shows. A moment is made only when its step is looked at."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from stretchlab.trace.diagrams import Diagram
from stretchlab.trace.overlays import Overlay

CONCLUSION = "conclusion"
"""The key of the last claim of every written proof."""


@dataclass(frozen=True)
class Choice:
    """A question with a few possible answers. `shows` sets the scene without giving the answer away."""

    prompt: str
    options: tuple[str, ...]
    correct: int
    shows: Sequence[Overlay] = ()


@dataclass(frozen=True)
class Pick:
    """A question that is answered by clicking vertices: all of `correct`, or else any one of them."""

    prompt: str
    correct: frozenset[int]
    needs_all: bool
    shows: Sequence[Overlay] = ()


Question: TypeAlias = Choice | Pick


@dataclass(frozen=True)
class Moment:
    says: str
    """What happens, with the real numbers. At most about 150 characters."""
    shows: Sequence[Overlay] = ()
    because: str = ""
    """Why, or why it matters: a quieter second sentence, of at most about 170 characters."""
    asks: Question | None = None
    """What to ask before this step, in predict mode."""
    table: int | None = None
    """The vertex whose stored entries to list."""
    row: int | None = None
    """The vertex to point at in that list."""
    diagram: Diagram | None = None
    """The same step away from the map."""
    bill_line: int | None = None
    """The line of the bill that it is about."""
    code_line: str = ""
    """In a bill: the line of pseudocode to light, if not the one that ran up its line of the bill."""
    claim: str = ""
    """The key of the claim that it draws, in the construction's written proof."""
