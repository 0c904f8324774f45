"""Starting Qt, after checking for what would otherwise make it abort."""

from __future__ import annotations

import ctypes
import os
import sys
from typing import TYPE_CHECKING

from stretchlab.errors import StretchlabError

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

DRAWING_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libglib-2.0.so.0": "libglib2.0-0",
}
X11_LIBRARIES = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
"""Each with its Debian package."""


def missing_packages(for_x11: bool = True) -> list[str]:
    if sys.platform != "linux":
        return []
    missing = []
    for library, package in (DRAWING_LIBRARIES | (X11_LIBRARIES if for_x11 else {})).items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    return missing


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


if __name__ == "__main__":
    print(*missing_packages())
