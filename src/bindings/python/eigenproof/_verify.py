"""Proving a spectrum."""
import warnings
from typing import Any, Optional

import numpy as np

from ._call import ProgressFunction
from ._library import ArgumentError, Handle, Notice, choice, decode, lib
from ._numbers import Real, c_integer, decimal_text
from ._options import Options
from ._record import Record
from ._result import Result


class _Notices:
    """Turns notices into warnings. One that a filter makes an error cancels the call, through `progress`."""

    def __init__(self, progress: Optional[ProgressFunction]) -> None:
        errors: list[BaseException] = []

        def warn(_: Any, message: bytes) -> None:
            try:
                warnings.warn(decode(message), RuntimeWarning)
            except BaseException as error:  # it cannot pass through C
                errors.append(error)

        self._progress, self._errors = progress, errors
        self.callback = Notice(warn)

    def progress(self, stage: str, fraction: float) -> None:
        if self._errors:
            raise self._errors[0]
        if self._progress:
            self._progress(stage, fraction)


def _set_radii(options: Options, radius: Any, relative_radius: Optional[Real]) -> None:
    if isinstance(radius, (list, tuple)) or getattr(radius, "shape", ()) != ():
        options.set("radius_matrix", options.borrow("radius_file", radius).handle)
    elif radius is not None:
        scalar = radius[()] if isinstance(radius, np.ndarray) else radius
        options.set("radius", decimal_text(scalar).encode())
    if relative_radius is not None:
        options.set("relative_radius", decimal_text(relative_radius).encode())


def _select(options: Options, smallest: Optional[int], largest: Optional[int],
            between: Optional[tuple[Real, Real]]) -> None:
    if sum(selection is not None for selection in (smallest, largest, between)) > 1:
        raise ArgumentError("give only one of smallest, largest and between")
    if smallest is not None:
        lib.eigp_options_select_smallest(options, c_integer("smallest", smallest))
    if largest is not None:
        lib.eigp_options_select_largest(options, c_integer("largest", largest))
    if between is not None:
        low, high = between
        lib.eigp_options_select_between(options, decimal_text(low).encode(), decimal_text(high).encode())


def verify(a: Any, mass: Any = None, *, vectors: bool = False, normalize: str = "pivot", digits: int = 15,
           radius: Any = None, relative_radius: Optional[Real] = None, smallest: Optional[int] = None,
           largest: Optional[int] = None, between: Optional[tuple[Real, Real]] = None, method: str = "auto",
           sp_steps: int = 1, time_limit: Optional[float] = None, threads: int = 0,
           progress: Optional[ProgressFunction] = None, entries: str = "exact", jordan: bool = False) -> Result:
    """Prove where the eigenvalues of `a` lie, or those of the pencil a x = lambda mass x.

    a, mass          whatever `Matrix` takes: an array, a SciPy sparse matrix or a file's path
    vectors          also enclose eigenvectors, and a basis for each cluster
    normalize        "pivot", or "unit" for simple eigenvectors of length 1
    jordan           one distinct eigenvalue in each rectangle, with its Jordan blocks
    digits           how tight each rectangle should be
    radius           a number or a matrix: how far each entry of `a` may be off
    relative_radius  the same, as a share of the entry's magnitude
    smallest, largest, between   part of a real spectrum: a count, or (low, high)
    method, sp_steps "auto", "sp" or "krawczyk"; the p of S_p
    time_limit       seconds for the call, in place of the reproducible work limit
    threads          for eigenproof's own kernels; 0 is one a core
    progress         called as progress(stage, fraction), perhaps on another thread; it may raise to cancel
    entries          for files: "exact" or "binary64"

    A result is true even if its status is "wide". Where nothing can be claimed, an `Error` is raised.
    A fallback from the sparse path to a long dense solve gives a `RuntimeWarning` before it starts.
    """
    notices = _Notices(progress)  # the options keep it alive, through its method
    options = Options("eigp_options", mass=mass, time_limit=time_limit, threads=threads, progress=notices.progress,
                      entries=entries)
    options.set("notice", notices.callback, None)
    options.set("vectors", bool(vectors))
    options.set("normalization", choice("normalize", normalize, ("pivot", "unit")))
    options.set("jordan", bool(jordan))
    options.set("digits", c_integer("digits", digits))
    options.set("method", choice("method", method, ("auto", "sp", "krawczyk")))
    options.set("sp_steps", c_integer("sp_steps", sp_steps))
    _set_radii(options, radius, relative_radius)
    _select(options, smallest, largest, between)
    matrix = options.borrow("input", a).handle
    result = options.call.run(lambda: Handle(lib.eigp_result_free, lib.eigp_verify, matrix, options))
    record = Record("verify", result, options.matrices)
    lib.eigp_record_set_options(record, options)
    return Result(result, record, vectors)
