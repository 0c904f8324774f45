"""What Qt needs of a Linux system."""

import ctypes
import sys
from pathlib import Path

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
FONT_FOLDERS = (Path("/usr/share/fonts"), Path("/etc/fonts"))


def missing_packages(for_x11: bool = True) -> list[str]:
    if sys.platform != "linux":
        return []
    missing = []
    for library, package in (DRAWING_LIBRARIES | (X11_LIBRARIES if for_x11 else {})).items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    if "libfontconfig1" in missing or not any(folder.is_dir() for folder in FONT_FOLDERS):
        missing.append("fonts-dejavu-core")
    return missing
