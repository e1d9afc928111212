import os
import pty
import re
import select
import subprocess
import sys
from pathlib import Path

import pytest

from support import SPAWNED

pytestmark = pytest.mark.long

SLOW = """
import time, psobench
SLOW = psobench.Problem(lambda x: time.sleep(0.02) or x @ x, [(-1, 1)] * 2, name="slow")
"""


@pytest.mark.parametrize("launching", ["jobs=1", "launcher=serial", "jobs=1 timeout=1e6", "launcher=dask jobs=1"])
def test_the_bar_counts_evaluations_and_knows_the_time_left_before_a_trial_ends(launching):
    Path("slow.py").write_text(SLOW)
    ours, theirs = pty.openpty()
    words = [
        sys.executable,
        "-m",
        "psobench",
        "run",
        "algo=pso",
        "suite=slow.py:SLOW",
        "budget=1e5",
        *launching.split(),
    ]
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "120"}
    SPAWNED.append(subprocess.Popen(words, stdout=theirs, stderr=theirs, env=environment, start_new_session=True))
    os.close(theirs)
    screen, found = "", None
    while not found and len(screen) < 200_000 and select.select([ours], [], [], 120)[0]:
        screen += re.sub(r"\x1b\[[\d;?]*\w", "", os.read(ours, 4096).decode(errors="ignore"))
        found = re.search(r"0/25 trials, \d\d+ evaluations in \S+ with (\d+):\d\d:\d\d left", screen)
    os.close(ours)
    assert found, screen[-500:]
    assert int(found[1]) >= 5  # 25 trials of 100,000 evaluations sleep for 14 hours
