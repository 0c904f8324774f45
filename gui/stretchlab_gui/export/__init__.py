"""Pictures of a run in files. The suffix chooses the format."""

from dataclasses import dataclass
from pathlib import Path

from stretchlab.errors import FileError, StretchlabError
from stretchlab.formats.atomic import replacing
from stretchlab.reel import Reel
from stretchlab.run import Run
from stretchlab_gui.drawing.page import graph_size, page_of
from stretchlab_gui.drawing.sheet import Sheet, Style, whole_view
from stretchlab_gui.drawing.stage import stage_of
from stretchlab_gui.drawing.theme import DARK, LIGHT
from stretchlab_gui.qt_start import application


@dataclass(frozen=True)
class ExportOptions:
    step: int | None = None
    steps: tuple[int, int] | None = None
    pair: tuple[int, int] | None = None
    dark: bool = False
    width: int = 1280
    height: int = 800
    scale: float = 1.0


def export(run: Run, path: Path, options: ExportOptions) -> None:
    if path.suffix.lower() != ".png":
        raise FileError(f"Cannot export to “{path.name}”: the suffix must be .png.")
    application(windows=False)
    from stretchlab_gui.drawing.painter import text_width
    from stretchlab_gui.export.png import page_image

    reel, stage = Reel(run, options.pair or ()), stage_of(run.graph)
    step = -1 if options.step is None else options.step
    if not -len(reel) <= step < len(reel):
        raise StretchlabError(f"There is no step {step}: the steps run from 0 to {len(reel) - 1}.")
    view = whole_view(stage, *graph_size(options.width, options.height))
    sheet = Sheet(stage, run.graph, view, Style(DARK if options.dark else LIGHT))
    image = page_image(page_of(sheet, reel.shot(step % len(reel)), text_width), options.scale)
    with replacing(path) as temporary:
        if not image.save(str(temporary), "PNG"):  # type: ignore[call-overload]
            raise FileError(f"Cannot write “{path}”.")
