"""The logarithm and the exponential on lanes, without branches. The relative error is below 1e-15."""

import math

from psobench.native.jit import inlined
from psobench.native.vector import Lanes, bits_as_reals, fma, lanes, reals_as_bits, rint, where

_LN2_HIGH, _LN2_LOW = 0.6931471805599453, 2.3190468138462996e-17
_BITS_OF_ONE = 0x3FF << 52
# The last bits of 2^52 + n hold the whole number n, which converts both ways without an instruction that AVX2 lacks.
_SHIFTER, _BITS_OF_SHIFTER = 2.0**52, 0x433 << 52


@inlined
def log(x: Lanes) -> Lanes:
    """Return the logarithm of a positive, normal x. With x = m 2^k, ln m = 2 atanh(s) for s = (m - 1) / (m + 1)."""
    bits = reals_as_bits(x)
    k = bits_as_reals((bits >> 52) | _BITS_OF_SHIFTER) - (_SHIFTER + 1023.0)
    m = bits_as_reals(((bits << 12) >> 12) | _BITS_OF_ONE)
    large = m > math.sqrt(2.0)
    m, k = where(large, 0.5 * m, m), where(large, k + 1.0, k)
    s = (m - 1.0) / (m + 1.0)
    series = lanes(2.0 / 21.0)
    for odd in range(19, 0, -2):
        series = fma(series, s * s, 2.0 / odd)
    return fma(k, _LN2_HIGH, s * series)


@inlined
def exp(x: Lanes) -> Lanes:
    """Return e^x, which is 0 below -708 and infinity above 709. With x = k ln 2 + r, Taylor's series gives e^r."""
    k = rint(x * (1.0 / _LN2_HIGH))
    r = fma(k, -_LN2_LOW, fma(k, -_LN2_HIGH, x))
    series, factorial = lanes(0.0), 6227020800.0
    for order in range(13, 0, -1):
        series = fma(series, r, 1.0 / factorial)
        factorial /= order
    power = bits_as_reals(reals_as_bits(k + (_SHIFTER + 1023.0)) << 52)
    return where(x < -708.0, 0.0, where(x > 709.0, math.inf, fma(series, r, 1.0) * power))
