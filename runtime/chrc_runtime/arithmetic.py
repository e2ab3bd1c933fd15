"""The evaluable functions, on Python numbers, with SWI-Prolog's results and errors.

Generated code calls them by name; `FUNCTIONS` says which name serves which functor. As in
SWI-Prolog, `inf` and `nan` are values, but an operation that would produce one is an error.
"""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable
from random import random, randrange
from typing import Final, Literal, NamedTuple

from .errors import RunError
from .values import Number
from .writer import brief

# One power or shift could fill the memory. SWI-Prolog's default stack holds about this much.
_MAX_BITS: Final = 1 << 32


# Errors and conversions


def _zero_divisor() -> RunError:
    return RunError("division by zero", ("evaluation_error", "zero_divisor"))


def _undefined() -> RunError:
    return RunError("undefined arithmetic result", ("evaluation_error", "undefined"))


def _overflow() -> RunError:
    return RunError("float overflow", ("evaluation_error", "float_overflow"))


def _too_large() -> RunError:
    return RunError("integer too large", ("resource_error", "stack"))


def _not_integer(a: Number, b: Number = 0) -> RunError:
    culprit = b if type(a) is int else a
    message = f"expected an integer, found {brief(culprit)}"
    return RunError(message, ("type_error", "integer", culprit))


def _at_least(bound: Literal[0, 1], a: Number) -> int:
    if type(a) is not int:
        raise _not_integer(a)
    if a < bound:
        domain = "not_less_than_one" if bound else "not_less_than_zero"
        message = f"expected an integer of at least {bound}, found {brief(a)}"
        raise RunError(message, ("domain_error", domain, a))
    return a


def _finite(x: float) -> float:
    if math.isfinite(x):
        return x
    raise _undefined() if math.isnan(x) else _overflow()


def _widen(a: Number) -> float:
    """`a` as a float. Unlike `to_float`, this lets `inf` and `nan` through."""
    try:
        return float(a)
    except OverflowError:
        raise _overflow() from None


def comparable(a: Number) -> Number:
    """What stands for `a` in a comparison with a float: the nearest float, if there is one."""
    try:
        return float(a)
    except OverflowError:
        return a


def _real(function: Callable[[float], float], a: Number) -> float:
    try:
        return function(to_float(a))
    except OverflowError:
        raise _overflow() from None
    except ValueError:
        raise _undefined() from None


# Sums, products and quotients


def add(a: Number, b: Number) -> Number:
    if type(a) is int and type(b) is int:
        return a + b
    return _finite(_widen(a) + _widen(b))


def subtract(a: Number, b: Number) -> Number:
    if type(a) is int and type(b) is int:
        return a - b
    return _finite(_widen(a) - _widen(b))


def multiply(a: Number, b: Number) -> Number:
    if type(a) is int and type(b) is int:
        try:
            return a * b
        except MemoryError:
            raise _too_large() from None
    return _finite(_widen(a) * _widen(b))


def divide(a: Number, b: Number) -> Number:
    """An integer if both arguments are and the division is exact; else a float."""
    if type(a) is int and type(b) is int:
        if b == 0:
            raise _zero_divisor()
        if a % b == 0:
            return a // b
    x, y = _widen(a), _widen(b)
    if y == 0:
        raise _zero_divisor() if _finite(x) else _undefined()
    if type(a) is int and math.isinf(y):
        return 0  # not 0.0, in SWI-Prolog
    return _finite(x / y)


def int_divide(a: Number, b: Number) -> int:
    """`//`, which rounds toward zero where Python's rounds down."""
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    if b == 0:
        raise _zero_divisor()
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def floor_divide(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    if b == 0:
        raise _zero_divisor()
    return a // b


def mod(a: Number, b: Number) -> int:
    """The remainder of `div`: it has the sign of `b`."""
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    if b == 0:
        raise _zero_divisor()
    return a % b


def rem(a: Number, b: Number) -> int:
    """The remainder of `//`: it has the sign of `a`."""
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    if b == 0:
        raise _zero_divisor()
    return a % b if (a < 0) == (b < 0) else -(-a % b)


def gcd(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return math.gcd(a, b)


def lcm(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return math.lcm(a, b)


def successor(a: Number) -> int:
    return _at_least(0, a) + 1


def power(a: Number, b: Number) -> Number:
    """Both `**` and `^`. A negative exponent gives a float, unless the base is 1 or -1."""
    if type(a) is int and type(b) is int:
        if abs(a) == 1:
            return a if b & 1 else 1
        if b >= 0:
            return _integer_power(a, b)
    if b == 0 or (type(a) is int and a == 1):
        return 1
    if a == 0 and b < 0:
        raise _zero_divisor()
    if type(a) is int and a == 0 and b > 0:
        return 0
    try:
        return math.pow(to_float(a), to_float(b))
    except OverflowError:
        raise _overflow() from None
    except ValueError:
        raise _undefined() from None


def _integer_power(base: int, exponent: int) -> int:
    if base.bit_length() * exponent > _MAX_BITS:
        raise _too_large()
    try:
        result: int = base**exponent
    except MemoryError:
        raise _too_large() from None
    return result


# Signs and extremes


def negate(a: Number) -> Number:
    return -a


def identity(a: Number) -> Number:
    return a


def absolute(a: Number) -> Number:
    # mypyc takes `abs` of a `Number` to be a float.
    return abs(a) if type(a) is int else math.fabs(a)


def sign(a: Number) -> Number:
    if type(a) is int:
        return (a > 0) - (a < 0)
    if a == 0:
        return 0.0
    return a if math.isnan(a) else math.copysign(1.0, a)


def copysign(a: Number, b: Number) -> Number:
    return -absolute(a) if _is_negative(b) else absolute(a)


def minimum(a: Number, b: Number) -> Number:
    if type(a) is int and type(b) is int:
        return a if a < b else b
    return _extreme(a, b, -1)


def maximum(a: Number, b: Number) -> Number:
    if type(a) is int and type(b) is int:
        return a if a > b else b
    return _extreme(a, b, 1)


def _extreme(a: Number, b: Number, direction: int) -> Number:
    """The one further in `direction`. `nan` loses, -0.0 is below zero, and a float wins a tie."""
    x, y = comparable(a), comparable(b)
    if x == y == 0:
        x, y = copysign(1, a), copysign(1, b)
    if x == y:
        return a if type(a) is float else b
    if type(y) is float and math.isnan(y):
        return a
    return a if direction * x > direction * y else b


def _is_negative(a: Number) -> bool:
    """Unlike `a < 0`, true of -0.0."""
    return a < 0 if type(a) is int else math.copysign(1.0, a) < 0


# Bits


def shift_left(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    if b < 0:
        return a >> -b
    if b > _MAX_BITS:
        raise _too_large()
    try:
        return a << b
    except MemoryError:
        raise _too_large() from None


def shift_right(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return a >> b if b >= 0 else shift_left(a, -b)


def bit_and(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return a & b


def bit_or(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return a | b


def bit_xor(a: Number, b: Number) -> int:
    if type(a) is not int or type(b) is not int:
        raise _not_integer(a, b)
    return a ^ b


def bit_not(a: Number) -> int:
    if type(a) is not int:
        raise _not_integer(a)
    return ~a


def msb(a: Number) -> int:
    return _at_least(1, a).bit_length() - 1


def lsb(a: Number) -> int:
    bits = _at_least(1, a)
    return (bits & -bits).bit_length() - 1


def popcount(a: Number) -> int:
    return _at_least(0, a).bit_count()


# Rounding


def to_float(a: Number) -> float:
    return _finite(_widen(a))


def truncate(a: Number) -> int:
    return a if type(a) is int else math.trunc(_finite(a))


def floor(a: Number) -> int:
    return a if type(a) is int else math.floor(_finite(a))


def ceiling(a: Number) -> int:
    return a if type(a) is int else math.ceil(_finite(a))


def nearest_integer(a: Number) -> int:
    """Halves go away from zero, where Python's `round` takes the even neighbour."""
    whole = truncate(a)
    if absolute(a - whole) < 0.5:
        return whole
    return whole + 1 if a > 0 else whole - 1


def float_integer_part(a: Number) -> Number:
    return a if type(a) is int else _finite(math.modf(a)[1])


def float_fractional_part(a: Number) -> Number:
    return 0 if type(a) is int else _finite(math.modf(a)[0])


# Functions of reals


def sqrt(a: Number) -> float:
    return _real(math.sqrt, a)


def exp(a: Number) -> float:
    return _real(math.exp, a)


def log(a: Number) -> float:
    return _logarithm(math.log, a)


def log2(a: Number) -> float:
    return _logarithm(math.log2, a)


def log10(a: Number) -> float:
    return _logarithm(math.log10, a)


def log_base(base: Number, a: Number) -> Number:
    return divide(log(a), log(base))


def _logarithm(function: Callable[[float], float], a: Number) -> float:
    if a == 0:
        raise _overflow()  # the result would be -inf
    return _real(function, a)


def sin(a: Number) -> float:
    return _real(math.sin, a)


def cos(a: Number) -> float:
    return _real(math.cos, a)


def tan(a: Number) -> float:
    return _real(math.tan, a)


def cot(a: Number) -> Number:
    return divide(1.0, tan(a))


def asin(a: Number) -> float:
    return _real(math.asin, a)


def acos(a: Number) -> float:
    return _real(math.acos, a)


def atan(a: Number) -> float:
    return _real(math.atan, a)


def atan2(a: Number, b: Number) -> float:
    return math.atan2(to_float(a), to_float(b))


def acot(a: Number) -> float:
    x = to_float(a)
    return math.atan(1 / x) if x else math.copysign(math.pi / 2, x)


def sinh(a: Number) -> float:
    return _real(math.sinh, a)


def cosh(a: Number) -> float:
    return _real(math.cosh, a)


def tanh(a: Number) -> float:
    return _real(math.tanh, a)


def asinh(a: Number) -> float:
    return _real(math.asinh, a)


def acosh(a: Number) -> float:
    return _real(math.acosh, a)


def atanh(a: Number) -> float:
    if absolute(a) == 1:
        raise _overflow()  # the result would be infinite
    return _real(math.atanh, a)


# Constants


def pi() -> float:
    return math.pi


def euler() -> float:
    return math.e


def infinity() -> float:
    return math.inf


def nan() -> float:
    return math.nan


def epsilon() -> float:
    return sys.float_info.epsilon


def max_tagged_integer() -> int:
    return (1 << 56) - 1


def min_tagged_integer() -> int:
    return -(1 << 56)


def max_integer() -> int:
    return (1 << 63) - 1


def min_integer() -> int:
    return -(1 << 63)


# Chance and time


def random_integer(a: Number) -> int:
    return randrange(_at_least(1, a))


def random_float() -> float:
    """Strictly between 0 and 1."""
    return random() or sys.float_info.min


def cputime() -> float:
    return time.process_time()


def realtime() -> int:
    return int(time.time())


class Function(NamedTuple):
    """An evaluable, and what the compiler may assume of it.

    `result` is "int" for always an integer, and "same" for an integer if all arguments are.
    """

    apply: Callable[..., Number]
    result: Literal["int", "number", "same"]
    pure: bool = True


FUNCTIONS: Final[dict[tuple[str, int], Function]] = {
    ("+", 2): Function(add, "same"),
    ("plus", 2): Function(add, "same"),
    ("-", 2): Function(subtract, "same"),
    ("*", 2): Function(multiply, "same"),
    ("/", 2): Function(divide, "number"),
    ("//", 2): Function(int_divide, "int"),
    ("div", 2): Function(floor_divide, "int"),
    ("mod", 2): Function(mod, "int"),
    ("rem", 2): Function(rem, "int"),
    ("gcd", 2): Function(gcd, "int"),
    ("lcm", 2): Function(lcm, "int"),
    ("succ", 1): Function(successor, "int"),
    ("**", 2): Function(power, "number"),
    ("^", 2): Function(power, "number"),
    ("-", 1): Function(negate, "same"),
    ("+", 1): Function(identity, "same"),
    ("eval", 1): Function(identity, "same"),
    ("abs", 1): Function(absolute, "same"),
    ("sign", 1): Function(sign, "same"),
    ("copysign", 2): Function(copysign, "same"),
    ("min", 2): Function(minimum, "same"),
    ("max", 2): Function(maximum, "same"),
    ("<<", 2): Function(shift_left, "int"),
    (">>", 2): Function(shift_right, "int"),
    ("/\\", 2): Function(bit_and, "int"),
    ("\\/", 2): Function(bit_or, "int"),
    ("xor", 2): Function(bit_xor, "int"),
    ("\\", 1): Function(bit_not, "int"),
    ("msb", 1): Function(msb, "int"),
    ("lsb", 1): Function(lsb, "int"),
    ("popcount", 1): Function(popcount, "int"),
    ("float", 1): Function(to_float, "number"),
    ("truncate", 1): Function(truncate, "int"),
    ("trunc", 1): Function(truncate, "int"),
    ("floor", 1): Function(floor, "int"),
    ("ceiling", 1): Function(ceiling, "int"),
    ("ceil", 1): Function(ceiling, "int"),
    ("round", 1): Function(nearest_integer, "int"),
    ("integer", 1): Function(nearest_integer, "int"),
    ("float_integer_part", 1): Function(float_integer_part, "same"),
    ("float_fractional_part", 1): Function(float_fractional_part, "same"),
    ("sqrt", 1): Function(sqrt, "number"),
    ("exp", 1): Function(exp, "number"),
    ("log", 1): Function(log, "number"),
    ("log2", 1): Function(log2, "number"),
    ("log10", 1): Function(log10, "number"),
    ("log", 2): Function(log_base, "number"),
    ("sin", 1): Function(sin, "number"),
    ("cos", 1): Function(cos, "number"),
    ("tan", 1): Function(tan, "number"),
    ("cot", 1): Function(cot, "number"),
    ("asin", 1): Function(asin, "number"),
    ("acos", 1): Function(acos, "number"),
    ("atan", 1): Function(atan, "number"),
    ("atan", 2): Function(atan2, "number"),
    ("atan2", 2): Function(atan2, "number"),
    ("acot", 1): Function(acot, "number"),
    ("sinh", 1): Function(sinh, "number"),
    ("cosh", 1): Function(cosh, "number"),
    ("tanh", 1): Function(tanh, "number"),
    ("asinh", 1): Function(asinh, "number"),
    ("acosh", 1): Function(acosh, "number"),
    ("atanh", 1): Function(atanh, "number"),
    ("pi", 0): Function(pi, "number"),
    ("e", 0): Function(euler, "number"),
    ("inf", 0): Function(infinity, "number"),
    ("infinite", 0): Function(infinity, "number"),
    ("nan", 0): Function(nan, "number"),
    ("epsilon", 0): Function(epsilon, "number"),
    ("max_tagged_integer", 0): Function(max_tagged_integer, "int"),
    ("min_tagged_integer", 0): Function(min_tagged_integer, "int"),
    ("max_integer", 0): Function(max_integer, "int"),
    ("min_integer", 0): Function(min_integer, "int"),
    ("random", 1): Function(random_integer, "int", pure=False),
    ("random_float", 0): Function(random_float, "number", pure=False),
    ("cputime", 0): Function(cputime, "number", pure=False),
    ("realtime", 0): Function(realtime, "int", pure=False),
}
