"""`python -m stretchlab.lessons LESSON.md …` writes LESSON.stretch beside each source."""

import sys
from pathlib import Path

from stretchlab.errors import StretchlabError
from stretchlab.formats.document import DOCUMENT_SUFFIX, write_document
from stretchlab.lessons.source import compile_lesson

if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for source in map(Path, sys.argv[1:]):
        try:
            write_document(compile_lesson(source.read_text("utf-8")), source.with_suffix(DOCUMENT_SUFFIX))
        except (StretchlabError, OSError, UnicodeError) as error:
            sys.exit(f"{source.name}: {error}")
