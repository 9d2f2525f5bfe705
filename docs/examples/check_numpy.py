"""Proves a spectrum, and then judges NumPy's answer to the same problem."""
import numpy as np

import eigenproof

a = np.array([[1, 1, 0], [1, 0, 1], [1, 0, 0]])
result = eigenproof.verify(a, digits=30)
print(result.eigenvalues)
print("The largest is at most", result.eigenvalues.re_hi[-1].hex())

w, v = np.linalg.eig(a)
report = eigenproof.check(a, w, v)
assert report, report
print(report)
print(eigenproof.check(a, w + [1e-6, 0, 0]))
