#!/usr/bin/env python3
"""Run an example, and hold the rectangles that it prints against the eigenvalues of its matrix.

usage: check_example.py LANGUAGE COMMAND...
"""
import re
import subprocess
import sys
from decimal import Decimal, getcontext

getcontext().prec = 80
ROOT = Decimal(33).sqrt()
TRIBONACCI = (1 + (19 + 3 * ROOT) ** (Decimal(1) / 3) + (19 - 3 * ROOT) ** (Decimal(1) / 3)) / 3
PAIR = (1 - TRIBONACCI) / 2, (1 / TRIBONACCI - (1 - TRIBONACCI) ** 2 / 4).sqrt()  # the trace and determinant are 1
CUBIC = [(PAIR[0], -PAIR[1]), PAIR, (TRIBONACCI, 0)]
GOLDEN = [((1 + sign * Decimal(5).sqrt()) / 2, 0) for sign in (-1, 1)]
EXPECTED = {"c": (CUBIC, 15), "fortran": (CUBIC, 15), "python": (CUBIC, 30), "cpp": (GOLDEN, 40)}


def main(language, *command):
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    print(output, end="")
    eigenvalues, digits = EXPECTED[language]
    boxes = re.findall(r"\[(\S+), (\S+)\](?: \+ \[(\S+), (\S+)\]i)?", output.partition("pass:")[0])
    assert len(boxes) == len(eigenvalues), boxes
    for box, (real, imaginary) in zip(boxes, eigenvalues):
        left, right, bottom, top = (Decimal(text or 0) for text in box)
        assert left <= real <= right and bottom <= imaginary <= top, box
        assert max(right - left, top - bottom) * 10 ** digits <= abs(real) + abs(imaginary), box


if __name__ == "__main__":
    main(*sys.argv[1:])
