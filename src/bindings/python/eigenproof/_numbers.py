"""Python's and NumPy's numbers for C, with nothing rounded or wrapped around on the way."""
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, Union

import numpy as np

from ._library import INT_MAX, ArgumentError

Real = Union[int, float, str, Decimal, Fraction]


def c_integer(name: str, value: SupportsIndex) -> int:
    number = operator.index(value)
    if abs(number) > INT_MAX:
        raise ArgumentError(f"{name} is out of range")
    return number


def _ratio_text(numerator: int, denominator: int) -> str:
    places = denominator.bit_length()  # at least the number of its factors 2, and of its factors 5
    scaled, rest = divmod(numerator * 10 ** places, denominator)
    if rest:
        raise ArgumentError(f"{numerator}/{denominator} has no finite decimal form; scale the problem by {denominator}")
    return f"{Decimal(scaled)}e-{places}"


def decimal_text(value: Any) -> str:
    """A real number's exact value in decimal."""
    if isinstance(value, (int, np.integer, np.bool_)):
        return str(Decimal(int(value)))
    if isinstance(value, (Fraction, float, np.floating)):
        try:
            numerator, denominator = value.as_integer_ratio()
        except (OverflowError, ValueError):
            raise ArgumentError(f"{value} is not finite") from None
        return _ratio_text(numerator, denominator)
    if isinstance(value, (str, Decimal)):
        words = str(value).split()
        if len(words) != 1 or not words[0].isprintable() or words[0][0] not in "+-.0123456789":
            raise ArgumentError(f"{value!r} is not a finite decimal number")
        return words[0]
    raise TypeError(f"a {type(value).__name__} is not a real number that can be taken exactly")


def is_complex(value: Any) -> bool:
    return isinstance(value, (complex, np.complexfloating))


def entry_text(value: Any) -> str:
    """A real entry's exact value, as a decimal or a fraction."""
    if isinstance(value, Fraction):
        return f"{decimal_text(value.numerator)}/{decimal_text(value.denominator)}"
    return decimal_text(value)


def complex_text(value: Any) -> str:
    if is_complex(value):
        return f"{entry_text(value.real)} {entry_text(value.imag)}"
    return f"{entry_text(value)} 0"
