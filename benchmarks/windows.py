"""What the benchmarks of the window share."""

import tempfile
import time

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from stretchlab_gui import app
from stretchlab_gui.model.opening import Request
from stretchlab_gui.qt_start import application
from stretchlab_gui.window import Window

_SETTINGS = tempfile.TemporaryDirectory()


def opened(request: Request) -> Window:
    """A 1440×900 window with default preferences, once it has drawn the request."""
    application()
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, _SETTINGS.name)
    window = app.start(request)
    window.resize(1440, 900)
    settle(window)
    return window


def settle(window: Window) -> None:
    while window.space.jobs.running or window.space.canvas.moving:
        QApplication.processEvents()
        time.sleep(0.001)
    QApplication.processEvents()
