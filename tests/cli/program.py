"""The program under test, and a reference registry in a process of its own."""
import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("RPPSPEC", ROOT / "build" / "rppspec")).resolve()
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference material in ../shared is not here")


def slow_tests():
    """The outside tests that tests/slow.txt names, each as FILE or FILE::FUNCTION."""
    return {line for line in (ROOT / "tests" / "slow.txt").read_text().splitlines() if line[:1].isalpha()}


@dataclass
class Outcome:
    status: int
    stdout: str
    stderr: str
    out: Path

    @property
    def report(self):
        return json.loads((self.out / "report.json").read_text())

    @property
    def json(self):
        return json.loads(self.stdout)

    def cases(self, *statuses):
        return [case for case in self.report["cases"] if not statuses or case["status"] in statuses]

    def broken(self):
        """The requirements that failed or warned."""
        return {name for case in self.cases("failed", "warned") for name in case["requirements"]}


def environment(extra=None):
    """No proxy and no credentials of the developer's reach a test."""
    kept = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy") and not k.startswith("RPPSPEC_")}
    return {**kept, **(extra or {})}


def run_program(*args, cwd, env=None, stdin=None, timeout=600):
    words = [str(arg) for arg in args]
    done = subprocess.run([PROGRAM, *words], cwd=cwd, env=environment(env), input=stdin, capture_output=True,
                          timeout=timeout)
    out = Path(cwd) / (words[words.index("--out") + 1] if "--out" in words[:-1] else "rppspec-report")
    return Outcome(done.returncode, done.stdout.decode(), done.stderr.decode(), out)


class Registry:
    """`rppspec serve` on a free port. `target` is the target file that it wrote."""

    def __init__(self, folder, *args):
        self.target = Path(folder) / "target.yaml"
        self.process = subprocess.Popen([PROGRAM, "serve", "--port", "0", "--write-target", self.target, *args],
                                        stdout=subprocess.PIPE, text=True, env=environment())
        first_line = self.process.stdout.readline()
        self.url = re.search(r"http://\S+", first_line).group()
        self.port = int(re.search(r":(\d+)", self.url).group(1))

    def stop(self):
        """Returns what it printed after its first line, which ends with what the registry still held."""
        self.process.terminate()
        with self.process.stdout as output:
            rest = output.read()
        self.process.wait(timeout=30)
        return rest

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if not self.process.stdout.closed:
            self.stop()
