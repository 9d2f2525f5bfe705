"""Closed rectangles in the complex plane."""
import ctypes
import operator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, Iterator, SupportsIndex, Union

import numpy as np
from numpy.typing import NDArray

from ._library import Handle, decode, lib
from ._numbers import decimal_text, is_complex

Index = tuple[int, ...]
_EDGE_ROWS = 5


def _comparable(value: Any) -> Any:
    return value if isinstance(value, (Fraction, Decimal)) else Decimal(decimal_text(value))


def _parts(value: Any) -> tuple[Any, ...]:
    return tuple(map(_comparable, (value.real, value.imag) if is_complex(value) else (value, 0)))


def _nearest_double(part: Any) -> float:
    try:
        return float(part)
    except OverflowError:
        return np.inf if part > 0 else -np.inf


@dataclass(frozen=True)
class Box:
    """A rectangle with exact decimal bounds. `x in box` is decided exactly."""

    re_lo: Decimal
    re_hi: Decimal
    im_lo: Decimal
    im_hi: Decimal

    @property
    def is_real(self) -> bool:
        return self.im_lo == 0 == self.im_hi

    def __contains__(self, value: Any) -> bool:
        re, im = _parts(value)
        return bool(self.re_lo <= re <= self.re_hi and self.im_lo <= im <= self.im_hi)

    def __repr__(self) -> str:
        real_part = f"[{self.re_lo:g}, {self.re_hi:g}]"
        return real_part if self.is_real else f"{real_part} + [{self.im_lo:g}, {self.im_hi:g}]i"


def abridged(count: int, line: Callable[[int], str]) -> list[str]:
    """The lines of a listing, without the middle of a long one."""
    if count <= 4 * _EDGE_ROWS:
        return [line(i) for i in range(count)]
    return [*map(line, range(_EDGE_ROWS)), "...", *map(line, range(count - _EDGE_ROWS, count))]


class Boxes:
    """An array of rectangles.

    `re_lo`, `re_hi`, `im_lo` and `im_hi` are float64 arrays, rounded outward. Indexing with integers gives one
    `Box`, whose bounds have all the digits that were proved. `x in boxes` asks whether any of them holds x.
    """

    def __init__(self, bounds: NDArray[np.float64], exact: Callable[[Index], Box]) -> None:
        bounds.flags.writeable = False
        self._bounds, self._exact = bounds, exact
        self.shape: Index = bounds.shape[:-1]
        self.re_lo: NDArray[np.float64] = bounds[..., 0]
        self.re_hi: NDArray[np.float64] = bounds[..., 1]
        self.im_lo: NDArray[np.float64] = bounds[..., 2]
        self.im_hi: NDArray[np.float64] = bounds[..., 3]

    @property
    def midpoints(self) -> NDArray[Any]:
        """Approximations, not bounds. They are float64 if every rectangle is real, and complex128 otherwise."""
        with np.errstate(all="ignore"):
            middle = self._bounds[..., 0::2] / 2 + self._bounds[..., 1::2] / 2
        return np.ascontiguousarray(middle).view(complex)[..., 0] if self._bounds[..., 2:].any() else middle[..., 0]

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, index: Union[SupportsIndex, tuple[SupportsIndex, ...]]) -> Box:
        places = index if isinstance(index, tuple) else (index,)
        if len(places) != len(self.shape):
            raise IndexError(f"boxes of shape {self.shape} take {len(self.shape)} integer indices")
        return self._exact(tuple(range(size)[operator.index(place)] for size, place in zip(self.shape, places)))

    def __iter__(self) -> Iterator[Box]:
        """Every box, row by row."""
        return map(self._exact, np.ndindex(*self.shape))

    def __contains__(self, value: Any) -> bool:
        """Whether a number lies in one of the boxes, decided exactly; or whether a `Box` is one of them."""
        if isinstance(value, Box):
            return any(value == box for box in self)
        re, im = map(_nearest_double, _parts(value))
        # Rounding may move the number by a unit in the last place, so the doubles only pick the candidates.
        with np.errstate(all="ignore"):
            low, high = np.nextafter([re, im], -np.inf), np.nextafter([re, im], np.inf)
        is_near = ((self._bounds[..., 0::2] <= high) & (low <= self._bounds[..., 1::2])).all(axis=-1)
        return any(value in self._exact(tuple(map(int, index))) for index in np.argwhere(is_near))

    def __reduce__(self) -> tuple[Any, ...]:
        return Boxes, (self._bounds, dict(zip(np.ndindex(*self.shape), self)).__getitem__)

    def __repr__(self) -> str:
        def line(k: int) -> str:
            index = tuple(map(int, np.unravel_index(k, self.shape)))
            return f"{', '.join(map(str, index))}: {self[index]}"

        return "\n  ".join([f"Boxes of shape {self.shape}", *abridged(self.re_lo.size, line)])


def exact_box(text_size: int, write_bound: Any, *place: Any) -> Box:
    text = ctypes.create_string_buffer(text_size)

    def bound(which: int) -> Decimal:
        write_bound(*place, which, text, text_size)
        return Decimal(decode(text.value))

    return Box(*map(bound, range(4)))


def rectangles(handle: Handle, owner: str, count: int) -> Boxes:
    """The eigenvalues of a "result" or a "report"."""
    rounded, write_bound, text_size = (
        getattr(lib, f"eigp_{owner}_{name}") for name in ("eigenvalue", "eigenvalue_text", "text_size"))
    bounds = np.empty((count, 4))
    for i, row in enumerate(bounds):
        rounded(handle, i, row.ctypes)
    return Boxes(bounds, lambda index: exact_box(text_size(handle), write_bound, handle, *index))
