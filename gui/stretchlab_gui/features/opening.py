"""Opening graphs."""

from PySide6.QtWidgets import QFileDialog

from stretchlab_gui.model.opening import Request
from stretchlab_gui.workspace import Workspace


def install(space: Workspace) -> None:
    def ask() -> None:
        if path := QFileDialog.getOpenFileName(space.window, "Open a graph")[0]:
            space.open("Reading", Request(path))

    space.commands.add("open", "File", "Open…", ask, "Ctrl+O")
