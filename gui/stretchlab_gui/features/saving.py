"""Saving work, and getting it back after a crash."""

from stretchlab_gui.workspace import Workspace


def install(space: Workspace) -> None: ...
