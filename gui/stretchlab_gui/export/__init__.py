"""Pictures of a run in files. The suffix chooses the format."""

from importlib import import_module
from pathlib import Path

from stretchlab import work
from stretchlab.formats.atomic import replacing
from stretchlab.run import Run
from stretchlab_gui.export.options import ExportOptions, check, format_of
from stretchlab_gui.qt_start import application

__all__ = ["ExportOptions", "export"]


def export(run: Run, path: Path, options: ExportOptions) -> None:
    """It reports progress and can be cancelled, and the file is either whole or untouched."""
    kind = format_of(path)
    check(kind, run.graph, options)
    application(windows=False)
    from stretchlab_gui.export.film import Film

    with replacing(path) as draft:
        import_module(f"{__name__}.{kind.module}").write(Film(run, options, kind), draft)
        work.checkpoint()
