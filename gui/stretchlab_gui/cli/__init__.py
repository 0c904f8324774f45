"""The `stretchlab` command. It loads Qt only to draw, and the library only when a command needs it."""

from stretchlab_gui.cli.entry import main

__all__ = ["main"]
