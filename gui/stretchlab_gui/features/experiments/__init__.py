"""Experiments: a page of plots on the run in hand. It is built, and pyqtgraph loaded, on first use."""

from functools import cache, partial
from importlib import import_module
from sys import modules
from typing import TYPE_CHECKING

from stretchlab_gui.workspace import Workspace

if TYPE_CHECKING:
    from stretchlab_gui.features.experiments.page import ExperimentsPage

CHANNEL = "plotting library"


def install(space: Workspace) -> None:
    @cache
    def page() -> "ExperimentsPage":
        from stretchlab_gui.features.experiments.page import ExperimentsPage

        return ExperimentsPage(space)

    def toggle(side_by_side: bool) -> None:
        if not space.session.shown:
            return
        if "pyqtgraph" in modules and CHANNEL not in space.jobs.running:
            page().toggle(side_by_side)
        else:  # Importing it would stall the window.
            load = partial(import_module, "pyqtgraph")
            space.jobs.start(CHANNEL, "Loading the plots", load, lambda _: page().toggle(side_by_side))

    space.commands.add(
        "experiments", "Teach", "Experiments", lambda: toggle(False), "X", "Plots of stretch and size"
    )
    space.commands.add(
        "side_by_side",
        "Teach",
        "Compare side by side",
        lambda: toggle(True),
        "C",
        "Two constructions, or two settings, on this graph",
    )
