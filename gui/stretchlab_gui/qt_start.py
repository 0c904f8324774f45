"""Starting Qt, after checking for what would otherwise make it abort."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING

from stretchlab.errors import StretchlabError
from stretchlab_gui.system_libraries import missing_packages

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication


def application(windows: bool = True) -> QApplication:
    """The running application, or a new one. Without `windows` it needs no display."""
    if "PySide6.QtWidgets" not in sys.modules or not sys.modules["PySide6.QtWidgets"].QApplication.instance():
        _check(windows)
    from PySide6.QtWidgets import QApplication

    if not isinstance(app := QApplication.instance(), QApplication):
        offscreen = [] if windows or sys.platform != "linux" else ["-platform", "offscreen"]
        app = QApplication(["stretchlab", *offscreen])
        app.setApplicationName("Stretchlab")
    return app


def _check(windows: bool) -> None:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    on_desktop = (
        windows and sys.platform == "linux" and (not platform or platform.startswith(("xcb", "wayland")))
    )
    if on_desktop and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise StretchlabError(
            "There is no display to open the window on. Without one, “stretchlab render” draws to a file."
        )
    if missing := missing_packages(for_x11=on_desktop and not os.environ.get("WAYLAND_DISPLAY")):
        raise StretchlabError(
            "Qt needs system libraries that are missing. On Debian or Ubuntu:\n"
            f"sudo apt-get install {' '.join(missing)}"
        )
