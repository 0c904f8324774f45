"""Following and making lessons."""

from stretchlab_gui.workspace import Workspace


def install(space: Workspace) -> None: ...
