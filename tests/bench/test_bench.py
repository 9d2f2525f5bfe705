#!/usr/bin/env python3
"""Runs the benchmark on tiny problems: its tables must be whole and its answers verified. No speed is asserted."""
import os
import statistics
import subprocess
import unittest
from pathlib import Path

DATA = Path(__file__).resolve().parents[2] / "data"


class Bench(unittest.TestCase):
    def run_bench(self, *arguments, status=0):
        run = subprocess.run([os.environ["BENCH"], "--repeats", "1", *map(str, arguments)], capture_output=True,
                             text=True)
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        return run

    def rows(self, *arguments, status=0):
        machine, table = self.run_bench(*arguments, status=status).stdout.split("\n\n")
        self.assertRegex(machine, r"processor: .+\nBLAS: .+\neigenproof: .+kernel \w+")
        return [line.split() for line in table.splitlines()[1:]]

    def test_dense(self):
        cases = "real complex symmetric hermitian values pencil guess check".split()
        self.assertEqual([(row[0], row[1], row[-1]) for row in self.rows("dense", 9)],
                         [(case, "9", "pass" if case == "check" else "verified") for case in cases])
        self.assertEqual([row[:3] for row in self.rows("dense", 3, 5, "--cases", "pencil")],
                         [["pencil", "3", "dsygvd"], ["pencil", "5", "dsygvd"]])

    def test_small_and_read(self):
        self.assertEqual([row[-1] for row in self.rows("small", 2)], ["verified"] * 4)
        self.assertEqual([row[-1] for row in self.rows("read", 9)], ["read"])

    def test_files(self):
        *rows, missing, summary = self.rows("files", DATA / "markov.mtx", DATA / "spin.mtx", DATA / "wilkinson.mtx",
                                            "missing", status=1)
        self.assertEqual(float(summary[2].rstrip(",")), statistics.median(float(row[-2]) for row in rows))
        self.assertEqual((missing[0], " ".join(summary[-6:])), ("missing", "3 verified, 0 wide, 1 failed"))

    @unittest.skipUnless(os.environ.get("BENCH_HAS_ARB") == "true", "built without Arb")
    def test_arb_reaches_the_same_digits(self):
        ((_, digits, _, reached, *_, status),) = self.rows("arb", 12, "--digits", 30)
        self.assertTrue(digits == "30" and 30 <= float(reached) < 35 and status == "verified")

    @unittest.skipUnless(os.environ.get("BENCH_HAS_SPARSE") == "true", "built without the sparse path")
    def test_sparse_holds_the_closed_form(self):
        self.assertEqual([(row[1], " ".join(row[8:])) for row in self.rows("sparse", 12, 60)],
                         [(order, "verified, holds the closed form") for order in ("144", "3600")])
        self.assertIn("at least 12", self.run_bench("sparse", 11, status=2).stderr)

    def test_misuse(self):
        for *arguments, culprit in (["dense", "--cases", "rea"], ["dense", "2x"], ["--repeats", "0"], ["banded"]):
            self.assertIn(f"'{culprit}'", self.run_bench(*arguments, culprit, status=2).stderr)


if __name__ == "__main__":
    unittest.main(verbosity=2)
