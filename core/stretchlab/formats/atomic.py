"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from stretchlab.errors import FileError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yields an empty file beside `path`, with the same suffix, which takes its place if all goes well."""
    target = Path(os.path.realpath(path))  # a link keeps pointing at the file
    draft = target.parent / f".{secrets.token_hex(6)}.part{target.suffix}"
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            cause = "it is read-only" if target.is_file() else "it is not an ordinary file"
            raise FileError(f"Cannot write “{path}”: {cause}.")
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        cause = (error.strerror or str(error)).lower() if os.path.isdir(target.parent) else "no such folder"  # noqa: PTH112
        raise FileError(f"Cannot write “{path}”: {cause}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
