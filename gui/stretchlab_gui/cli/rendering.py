"""`stretchlab render`: from steps and labels as they were typed to an export."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from stretchlab.errors import ParameterError
from stretchlab.reel import Reel
from stretchlab_gui.cli.progress import working
from stretchlab_gui.cli.request import Request, tell_notes
from stretchlab_gui.cli.terminal import say_json, tell

_RANGE = re.compile(r"(-?[0-9]{1,18})?:(-?[0-9]{1,18})?")


@dataclass(frozen=True)
class Picture:
    step: int | None
    steps: str | None
    pair: tuple[str, str] | None
    dark: bool
    width: int
    height: int
    scale: float

    def __post_init__(self) -> None:
        if self.step is not None and self.steps is not None:
            raise ParameterError("--step and --steps contradict each other. Give one of them.")
        if not 0 < self.scale < math.inf:
            raise ParameterError(f"--scale must be a number above 0, but is {self.scale:g}.")


def render_run(
    request: Request, construction: str, settings: dict[str, str], picture: Picture, output: Path, json: bool
) -> None:
    ends = None if picture.steps is None else _ends(picture.steps)
    scene = request.scene(construction, settings)
    index = scene.graph.index
    pair = None if picture.pair is None else (index.of(picture.pair[0]), index.of(picture.pair[1]))
    with working():
        run = scene.build()
        count = len(Reel(run, pair or ()))  # a pair adds the steps of its query
        step = None if picture.step is None else _counted(picture.step, count)
        steps = None if ends is None else _range(ends, count)
        from stretchlab_gui.export import ExportOptions, export

        options = ExportOptions(
            step=step,
            steps=steps,
            pair=pair,
            dark=picture.dark,
            width=picture.width,
            height=picture.height,
            scale=picture.scale,
        )
        export(run, output, options)
    tell_notes(run.graph)
    tell(f"Wrote {output}")
    if json:
        say_json({"output": str(output), "steps": count})


def _ends(text: str) -> tuple[int, int]:
    match = _RANGE.fullmatch(":" if text == "all" else text)
    if match is None:
        raise ParameterError(f"--steps takes A:B, such as 0:20, or “all”, but got “{text}”.")
    return int(match[1] or 0), int(match[2] or -1)


def _counted(step: int, count: int) -> int:
    """From the start, where a negative step counts from the end."""
    if not -count <= step < count:
        raise ParameterError(f"There is no step {step}: the steps run from 0 to {count - 1}.")
    return step % count


def _range(ends: tuple[int, int], count: int) -> tuple[int, int]:
    first, last = (_counted(end, count) for end in ends)
    if first > last:
        raise ParameterError(f"--steps must not run backwards, but goes from {first} to {last}.")
    return first, last
