"""Runs the program that $EIGENPROOF names, in a scratch folder, and holds its answers against exact values."""
import json
import os
import subprocess
import tempfile
import time
import unittest
from fractions import Fraction
from math import isqrt
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
PROGRAM = str(Path(os.environ.get("EIGENPROOF", ROOT / "build/tools/eigenproof")).resolve())
PATIENCE = 300  # seconds; only a hang takes this long

# Each matrix with its eigenvalues: Fractions, or pairs of them for the real and imaginary part.
MARKOV = ([["0.7", "0.2", "0.1"], ["0.1", "0.8", "0.1"], ["0.2", "0.2", "0.6"]],
          [Fraction(1, 2), Fraction(3, 5), Fraction(1)])
ROTATION = ([[1, -2, 1], [2, 1, 3], [0, 0, 7]], [(1, -2), (1, 2), 7])
DOUBLE = ([[2, 1, 1], [1, 2, 1], [1, 1, 2]], [1, 1, 4])


def root(square):
    """A square root, to 300 digits."""
    return Fraction(isqrt(square * 10 ** 600), 10 ** 300)


def market(rows):
    entries = [str(row[j]) for j in range(len(rows[0])) for row in rows]
    return "\n".join(["%%MatrixMarket matrix array real general", f"{len(rows)} {len(rows[0])}", *entries, ""])


def shifted(k):
    """A matrix with the eigenvalues k - 1 and k + 1."""
    return [[k, 1], [1, k]]


def bounds(box):
    return [Fraction(text) for text in box["re"] + box["im"]]


def holds(box, value):
    re, im = value if isinstance(value, tuple) else (value, 0)
    left, right, bottom, top = bounds(box)
    return left <= re <= right and bottom <= im <= top


def width(box):
    left, right, bottom, top = bounds(box)
    return max(right - left, top - bottom)


def records(text):
    return [json.loads(line) for line in text.split("\n") if line]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else market(content))
        return name

    def write_several(self, count):
        return [self.write(f"in/m{k:02}.mtx", shifted(k + 2)) for k in range(count)]

    def read(self, name):
        return (self.folder / name).read_text()

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def run_program(self, *arguments, status=0, **how):
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **how}
        run = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, encoding="utf-8", timeout=PATIENCE,
                             **how)
        self.assertIn(run.returncode, status if isinstance(status, tuple) else (status,), run.stderr)
        return run

    def verify(self, *arguments, **how):
        return self.run_program("verify", *arguments, **how)

    def answers(self, *arguments, **how):
        return records(self.verify("--format", "json", *arguments, **how).stdout)

    def answer(self, *arguments, **how):
        (record,) = self.answers(*arguments, **how)
        return record

    def start(self, *arguments, **how):
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **how}
        process = subprocess.Popen([PROGRAM, "verify", *arguments], cwd=self.folder, encoding="utf-8", **how)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def pipe(self, name):
        """An input that holds the program up until the test writes to it."""
        os.mkfifo(self.folder / name)
        return name

    def wait_for_lines(self, name, count):
        deadline = time.monotonic() + PATIENCE
        while not ((self.folder / name).exists() and self.read(name).count("\n") >= count):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def assert_spectrum(self, record, eigenvalues, digits=15):
        """Each rectangle holds as many of the eigenvalues as it says, and is narrow unless digits is None."""
        boxes = record["eigenvalues"]
        self.assertEqual(sum(box["count"] for box in boxes), len(eigenvalues))
        for value in eigenvalues:
            self.assertEqual(sum(holds(box, value) for box in boxes), 1, value)
        for box in boxes:
            self.assertEqual(sum(holds(box, value) for value in eigenvalues), box["count"], box)
            if digits is not None:
                left, _, bottom, _ = bounds(box)
                self.assertLessEqual(width(box) * 10 ** digits, abs(left) + abs(bottom), box)
