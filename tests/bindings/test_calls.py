import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import eigenproof

MATRIX = np.random.default_rng(2).standard_normal((12, 12))
CALLS = [lambda progress: eigenproof.verify(MATRIX, digits=60, progress=progress),
         lambda progress: eigenproof.check(MATRIX, *np.linalg.eig(MATRIX), progress=progress)]
PATIENCE = 300  # seconds; only a hang takes this long

# The work never ends, and stays inside the BLAS, so the script ends only if it does not wait for it.
INTERRUPTED_SCRIPT = """
import signal, sys, threading, numpy, eigenproof
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(*_):
    square = numpy.ones((600, 600))
    square @ square
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    while True:
        square @ square
try:
    eigenproof.verify([[2, 1], [1, 3]], progress=interrupt)
except KeyboardInterrupt:
    print("caught")
    %s
"""


class Calls(unittest.TestCase):
    def test_progress(self):
        for call in CALLS:
            seen = []
            call(lambda *step: seen.append(step))
            self.assertTrue(seen and all(stage and 0 <= fraction <= 1 for stage, fraction in seen), seen)

    def test_an_exception_in_progress_cancels(self):
        def fail(*step):
            seen.append(step)
            raise LookupError("enough")

        for call in CALLS:
            seen = []
            self.assertRaisesRegex(LookupError, "enough", call, fail)
            self.assertEqual(len(seen), 1)

    def test_ctrl_c_returns_at_once_and_stops_the_work(self):
        def interrupt(*_):
            workers.append(threading.current_thread())
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            caught.wait(PATIENCE)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        for call in CALLS:
            workers, caught = [], threading.Event()
            self.assertRaises(KeyboardInterrupt, call, interrupt)
            self.assertTrue(workers[0].is_alive())
            caught.set()
            workers[0].join(PATIENCE)
            self.assertEqual((len(workers), workers[0].is_alive()), (1, False))

    def test_a_script_ends_after_ctrl_c_with_its_own_status(self):
        for ending, status in ("raise", -signal.SIGINT), ("sys.exit(7)", 7), ("pass", 0):
            run = subprocess.run([sys.executable, "-c", INTERRUPTED_SCRIPT % ending], capture_output=True,
                                 timeout=PATIENCE)
            self.assertEqual((run.returncode, run.stdout), (status, b"caught\n"), run.stderr)

    def test_threads_share_a_matrix(self):
        matrix = eigenproof.Matrix([[2, 1], [1, 2]])
        with ThreadPoolExecutor(4) as pool:
            for result in pool.map(lambda digits: eigenproof.verify(matrix, digits=digits), range(10, 90)):
                self.assertTrue(result.status == "verified" and 3 in result.eigenvalues[1])
            self.assertRaisesRegex(eigenproof.ArgumentError, "square", pool.submit(eigenproof.verify, [[1, 2]]).result)
