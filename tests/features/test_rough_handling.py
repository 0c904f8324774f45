import json
import subprocess
import sys
from pathlib import Path

ACTIONS = 2_100
FEATURES = {
    *(
        "Why so small?",
        "Why so quick?",
        "Why no better?",
        "diagram",
        "balance",
        "many draws",
        "written proof",
    ),
    *("small example", "stretch slider", "work experiment", "own construction", "finding", "code editor"),
    *("preview", "task", "glossary", "contents", "presenterCode", "presenterBill", "worksheet"),
}


def test_thousands_of_random_actions_do_no_harm(tmp_path):
    command = [
        sys.executable,
        "-Xfaulthandler",
        "-m",
        "tests.features.monkey",
        "1",
        str(ACTIONS),
        str(tmp_path),
    ]
    ended = subprocess.run(
        command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=280
    )
    assert ended.returncode == 0, ended.stderr
    report = json.loads(ended.stdout)
    assert report["faults"] == [], "\n\n".join(report["faults"])
    assert (report["threads"], report["timers"]) == (["MainThread"], [])
    assert set(report["toured"]) == FEATURES
    assert report["done"]["figures checked"] > ACTIONS / 20

    # The tour and the first third load libraries and make pages. The last third must add little.
    (_, middle, last), third = report["footprints"], ACTIONS / 3
    assert last["windows"] == 1 and last["runs"] <= 15
    assert last["python objects"] < middle["python objects"] + 13 * third
    assert last["qt objects"] < middle["qt objects"] + 0.4 * third
    assert last["megabytes"] < middle["megabytes"] + 0.08 * third
