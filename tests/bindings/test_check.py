import unittest
from fractions import Fraction

import numpy as np
import scipy.linalg
import scipy.sparse

from eigenproof import ArgumentError, check

GENERAL = np.random.default_rng(1).standard_normal((6, 6))
SYMMETRIC = GENERAL + GENERAL.T
SMALL = [[2, 1], [1, 2]]


class Check(unittest.TestCase):
    def assert_passes(self, *arguments, **options):
        report = check(*arguments, **options)
        self.assertTrue(report and (report.verdicts == "pass").all(), report)
        return report

    def test_solvers_pass(self):
        for a in (GENERAL, GENERAL + 1j * SYMMETRIC):
            self.assert_passes(a, *np.linalg.eig(a))
            self.assert_passes(scipy.sparse.csr_matrix(a), np.linalg.eigvals(a))
        report = self.assert_passes(SYMMETRIC, *np.linalg.eigh(SYMMETRIC))
        self.assertEqual((report.expect, report.matches.tolist()), ("all", list(range(6))))
        self.assertTrue((report.angles[:, 1] < 1e-13).all() and (report.digits >= 12).all())

    def test_dgeev_packing(self):
        wr, wi, _, v, _ = scipy.linalg.lapack.dgeev(GENERAL)
        self.assertTrue(wi.any())
        self.assert_passes(GENERAL, wr, v, wi=wi)

    def test_pencil(self):
        mass = GENERAL @ GENERAL.T + np.eye(6)
        w, v = scipy.linalg.eigh(SYMMETRIC, mass)
        self.assert_passes(SYMMETRIC, w, v, mass=mass)
        self.assertFalse(check(SYMMETRIC, w, v))

    def test_precision_follows_the_arrays(self):
        a = SYMMETRIC.astype(np.float32)
        self.assert_passes(a, *scipy.linalg.eigh(a))
        self.assertFalse(check(a, *scipy.linalg.eigh(a), precision="double"))

    def test_a_wrong_value(self):
        report = check(SMALL, [1, 3.001])
        self.assertEqual((bool(report), report.status, report.verdicts.tolist()), (False, "fail", ["pass", "fail"]))
        self.assertEqual(report.faults, [set(), {"too-far"}])
        low, high = report.errors[1]
        self.assertTrue(Fraction(low) <= Fraction(3.001) - 3 <= Fraction(high) and high - low < 1e-9)
        self.assertTrue(np.isnan(report.angles).all())
        self.assertEqual((report.missed.tolist(), report.missed_total), ([0, 1], 1))
        self.assertIn(3, report.eigenvalues[1])
        self.assertRegex(repr(report), "^fail: 1 of 2 claims pass\n  claim 1: fail: .+\n  missed 1 in ")
        self.assertEqual(self.assert_passes(SMALL, [1, 3.001], rtol=1e-3).tolerances["rtol"], 1e-3)
        self.assert_passes(SMALL, [1, 3.001], atol=2e-3)

    def test_nan_is_a_failed_claim(self):
        self.assertIn("not-finite", check(SMALL, [1, np.nan]).faults[1])

    def test_transposed_vectors(self):
        w, v = np.linalg.eigh(SYMMETRIC)
        report = check(SYMMETRIC, w, v.T)
        self.assertTrue(not report and "transposed" in report.hints and "wrong-vector" in report.faults[0], report)

    def test_expectations(self):
        self.assert_passes(SMALL, 3, [1, 1], expect="largest")
        self.assert_passes(SMALL, [3], expect="nearest", shift=2.5)
        self.assertFalse(check(SMALL, [3], expect="nearest", shift=1.5))
        self.assertFalse(check(SMALL, [3], expect="smallest"))

    def test_misuse(self):
        for w, options in [([], {}), ([1, 2, 3], {}), ([[1, 3]], {}), ([1, 3], dict(v=np.ones((2, 1)))),
                           ([1], dict(v=np.ones(3))), ([1, 3], dict(wi=[0])), ([1j, 3], dict(wi=[0, 0])),
                           ([1], dict(rtol=-1)), ([1], dict(expect="most"))]:
            with self.subTest(w=w, options=options):
                self.assertRaises(ArgumentError, check, SMALL, w, **options)
        self.assertRaises(TypeError, check, SMALL, ["1"])
