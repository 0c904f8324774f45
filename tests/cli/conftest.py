import json
import shlex
from pathlib import Path
from typing import NamedTuple

import pytest

from stretchlab_gui.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A square with one heavy edge and a loop, and an edge apart from it."""
    monkeypatch.chdir(tmp_path)
    Path("square.csv").write_text(
        "source,target,weight,toll\na,b,1,5\nb,c,1,5\nc,d,1,5\nd,a,2.5,1\na,a,1,1\nx,y,1,1\n"
    )
    return tmp_path


@pytest.fixture
def cli(capsys):
    return lambda line: Outcome(main(shlex.split(line)), *capsys.readouterr())
