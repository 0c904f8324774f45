"""Redraws the README's pictures from the real window: `./run pictures`."""

import os
import tempfile
import time
from pathlib import Path

os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")

from PySide6.QtCore import QSettings

import stretchlab as sl
from stretchlab_gui import app
from stretchlab_gui.export import ExportOptions, export
from stretchlab_gui.model.opening import Request
from stretchlab_gui.qt_start import application

HERE = Path(__file__).parent


def screenshot(name: str, construction: str, dark: bool) -> None:
    window = app.start(Request(construction=construction))
    window.resize(1360, 800)
    space = window.space
    space.preferences["motion"], space.preferences["dark"] = False, dark
    while space.jobs.running:
        application().processEvents()
        time.sleep(0.01)
    space.banners.withdraw("welcome")
    window.seek(-1)
    space.playback.set_ends(space.shown.run.construction.demo.pair or ())
    for _ in range(20):
        application().processEvents()
        time.sleep(0.01)
    window.grab().save(str(HERE / name))
    window.close()


if __name__ == "__main__":
    application()
    with tempfile.TemporaryDirectory() as settings:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
        screenshot("oracle.png", "thorup-zwick", dark=False)
        screenshot("spanner.png", "plus6-bkmp", dark=True)
    run = sl.demo("thorup-zwick")
    export(run, HERE / "run.gif", ExportOptions(pair=run.construction.demo.pair, width=860, height=560))
