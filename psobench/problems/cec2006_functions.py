"""g01-g24 of CEC 2006 (Liang et al. 2006). Each kernel reports f, then its inequalities, then its equalities."""

import math

from psobench.core.objective import Objective, report
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Vector


@kernel
def g01(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13 = x
    f = 5 * (x1 + x2 + x3 + x4 - x1**2 - x2**2 - x3**2 - x4**2) - (x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + x13)
    pairs = 2 * x1 + 2 * x2 + x10 + x11 - 10, 2 * x1 + 2 * x3 + x10 + x12 - 10, 2 * x2 + 2 * x3 + x11 + x12 - 10
    rest = x10 - 8 * x1, x11 - 8 * x2, x12 - 8 * x3, x10 - 2 * x4 - x5, x11 - 2 * x6 - x7, x12 - 2 * x8 - x9
    return report(objective, (f, *pairs, *rest))


@kernel
def g02(x: Vector, objective: Objective) -> float:
    fourths, squares, moment, product, whole = 0.0, 1.0, 0.0, 1.0, 0.0
    for i in range(len(x)):
        square = math.cos(x[i]) ** 2
        fourths, squares, moment = fourths + square**2, squares * square, moment + (i + 1) * x[i] ** 2
        product, whole = product * x[i], whole + x[i]
    return report(objective, (-abs(fourths - 2 * squares) / math.sqrt(moment), 0.75 - product, whole - 150))


@kernel
def g03(x: Vector, objective: Objective) -> float:
    product, squares = -1e5, 0.0
    for coordinate in x:
        product, squares = product * coordinate, squares + coordinate**2
    return report(objective, (product, squares - 1))


@kernel
def g04(x: Vector, objective: Objective) -> float:
    """Evaluate Himmelblau's problem. Its one parameter is the factor of x1 x4, on which its two versions differ."""
    x1, x2, x3, x4, x5 = x
    f = 5.3578547 * x3**2 + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141
    u = 85.334407 + 0.0056858 * x2 * x5 + objective.data[0, 0] * x1 * x4 - 0.0022053 * x3 * x5
    v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * x3**2
    w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4
    return report(objective, (f, u - 92, -u, v - 110, 90 - v, w - 25, 20 - w))


@kernel
def g05(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4 = x
    f = 3 * x1 + 1e-6 * x1**3 + 2 * x2 + 2e-6 / 3 * x2**3
    h1 = 1000 * (math.sin(-x3 - 0.25) + math.sin(-x4 - 0.25)) + 894.8 - x1
    h2 = 1000 * (math.sin(x3 - 0.25) + math.sin(x3 - x4 - 0.25)) + 894.8 - x2
    h3 = 1000 * (math.sin(x4 - 0.25) + math.sin(x4 - x3 - 0.25)) + 1294.8
    return report(objective, (f, x3 - x4 - 0.55, x4 - x3 - 0.55, h1, h2, h3))


@kernel
def g06(x: Vector, objective: Objective) -> float:
    x1, x2 = x
    f = (x1 - 10) ** 3 + (x2 - 20) ** 3
    return report(objective, (f, 100 - (x1 - 5) ** 2 - (x2 - 5) ** 2, (x1 - 6) ** 2 + (x2 - 5) ** 2 - 82.81))


@kernel
def g07(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = x
    f = x1**2 + x2**2 + x1 * x2 - 14 * x1 - 16 * x2 + (x3 - 10) ** 2 + 4 * (x4 - 5) ** 2 + (x5 - 3) ** 2
    f += 2 * (x6 - 1) ** 2 + 5 * x7**2 + 7 * (x8 - 11) ** 2 + 2 * (x9 - 10) ** 2 + (x10 - 7) ** 2 + 45
    g = (
        4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105,
        10 * x1 - 8 * x2 - 17 * x7 + 2 * x8,
        -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 - 12,
        3 * (x1 - 2) ** 2 + 4 * (x2 - 3) ** 2 + 2 * x3**2 - 7 * x4 - 120,
        5 * x1**2 + 8 * x2 + (x3 - 6) ** 2 - 2 * x4 - 40,
        x1**2 + 2 * (x2 - 2) ** 2 - 2 * x1 * x2 + 14 * x5 - 6 * x6,
        0.5 * (x1 - 8) ** 2 + 2 * (x2 - 4) ** 2 + 3 * x5**2 - x6 - 30,
        -3 * x1 + 6 * x2 + 12 * (x9 - 8) ** 2 - 7 * x10,
    )
    return report(objective, (f, *g))


@kernel
def g08(x: Vector, objective: Objective) -> float:
    x1, x2 = x
    f = -(math.sin(2 * math.pi * x1) ** 3) * math.sin(2 * math.pi * x2) / (x1**3 * (x1 + x2))
    return report(objective, (f, x1**2 - x2 + 1, 1 - x1 + (x2 - 4) ** 2))


@kernel
def g09(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7 = x
    f = (x1 - 10) ** 2 + 5 * (x2 - 12) ** 2 + x3**4 + 3 * (x4 - 11) ** 2 + 10 * x5**6 + 7 * x6**2 + x7**4
    g = (
        2 * x1**2 + 3 * x2**4 + x3 + 4 * x4**2 + 5 * x5 - 127,
        7 * x1 + 3 * x2 + 10 * x3**2 + x4 - x5 - 282,
        23 * x1 + x2**2 + 6 * x6**2 - 8 * x7 - 196,
        4 * x1**2 + x2**2 - 3 * x1 * x2 + 2 * x3**2 + 5 * x6 - 11 * x7,
    )
    return report(objective, (f - 4 * x6 * x7 - 10 * x6 - 8 * x7, *g))


@kernel
def g10(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8 = x
    g = (
        0.0025 * (x4 + x6) - 1,
        0.0025 * (x5 + x7 - x4) - 1,
        0.01 * (x8 - x5) - 1,
        -x1 * x6 + 833.33252 * x4 + 100 * x1 - 83333.333,
        -x2 * x7 + 1250 * x5 + x2 * x4 - 1250 * x4,
        -x3 * x8 + 1250000 + x3 * x5 - 2500 * x5,
    )
    return report(objective, (x1 + x2 + x3, *g))


@kernel
def g11(x: Vector, objective: Objective) -> float:
    return report(objective, (x[0] ** 2 + (x[1] - 1) ** 2, x[1] - x[0] ** 2))


@kernel
def g12(x: Vector, objective: Objective) -> float:
    """Evaluate g12, where only the nearest of the 729 balls matters."""
    f, g = -1.0, -0.0625
    for coordinate in x:
        f += (coordinate - 5) ** 2 / 100
        g += (coordinate - min(max(math.floor(coordinate + 0.5), 1), 9)) ** 2
    return report(objective, (f, g))


@kernel
def g13(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5 = x
    h = x1**2 + x2**2 + x3**2 + x4**2 + x5**2 - 10, x2 * x3 - 5 * x4 * x5, x1**3 + x2**3 + 1
    return report(objective, (math.exp(x1 * x2 * x3 * x4 * x5), *h))


_G14 = (-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179)


@kernel
def g14(x: Vector, objective: Objective) -> float:
    """Evaluate g14, where a variable at 0 adds its limit, 0."""
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = x
    f, whole = 0.0, x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10
    for i in range(10):
        f += x[i] * (_G14[i] + math.log(x[i] / whole)) if x[i] else 0.0
    h = x1 + 2 * x2 + 2 * x3 + x6 + x10 - 2, x4 + 2 * x5 + x6 + x7 - 1, x3 + x7 + x8 + 2 * x9 + x10 - 1
    return report(objective, (f, *h))


@kernel
def g15(x: Vector, objective: Objective) -> float:
    x1, x2, x3 = x
    f = 1000 - x1**2 - 2 * x2**2 - x3**2 - x1 * x2 - x1 * x3
    return report(objective, (f, x1**2 + x2**2 + x3**2 - 25, 8 * x1 + 14 * x2 + 7 * x3 - 56))


@kernel
def g16(x: Vector, objective: Objective) -> float:
    """Evaluate g16. The data are the lower and the upper limits of y1..y17."""
    x1, x2, x3, x4, x5 = x
    y1, y2 = x2 + x3 + 41.6, 12.5 / (0.024 * x4 - 4.62) + 12
    y3 = (0.0003535 * x1**2 + 0.5311 * x1 + 0.08705 * y2 * x1) / (0.052 * x1 + 78 + 0.002377 * y2 * x1)
    y4 = 19 * y3
    a = 0.04782 * (x1 - y3) + 0.1956 * (x1 - y3) ** 2 / x2 + 0.6376 * y4 + 1.594 * y3
    y5 = (x1 - y3 - y4) * (0.95 - a / (100 * x2))
    y6, y7, y8 = x1 - y5 - y4 - y3, 0.995 * (y4 + y5) / y1, 0.995 * (y4 + y5) / 3798
    y9 = 96.82 / (y7 - 0.0663 * y7 / y8 - 0.3153) + 0.321 * y1
    y10, y11 = 1.29 * y5 + 1.258 * y4 + 2.29 * y3 + 1.71 * y6, 1.71 * x1 - 0.452 * y4 + 0.58 * y3
    b = 0.995 * y10 + 1998
    y12, y13 = 12.3 / 752.3 * x1 + 1.74125 * y2 * x1 / b, b - 1.75 * y2
    y14 = 3623 + 64.4 * x2 + 58.4 * x3 + 146312 / (y9 + x5)
    y15 = y13 / (0.995 * y10 + 60.8 * x2 + 48 * x4 - 0.1121 * y14 - 5095)
    y16 = 148000 - 331000 * y15 + 40 * y13 - 61 * y15 * y13
    y17 = 14130000 - 1328 * y10 - 531 * y11 + (2324 * y10 - 28740000 * y2) / b
    f = 0.000117 * y14 + 0.1365 + 0.00002358 * y13 + 0.000001502 * y16 + 0.0321 * y12 + 0.004324 * y5
    f += 0.0001 * (y13 / y15 - y13 / 0.52) / (1.104 - 0.72 * y15) + 37.48 * y2 / b - 0.0000005843 * y17
    ys = y1, y2, y3, y4, y5, y6, y7, y8, y9, y10, y11, y12, y13, y14, y15, y16, y17
    for k in range(17):
        objective.out[5 + 2 * k], objective.out[6 + 2 * k] = objective.data[0, k] - ys[k], ys[k] - objective.data[1, k]
    return report(
        objective, (f, 0.28 / 0.72 * y5 - y4, x3 - 1.5 * x2, 3496 * y2 / b - 21, 110.6 + y1 - 62212 / (y9 + x5))
    )


@kernel
def g17(x: Vector, objective: Objective) -> float:
    """Evaluate g17 with the objective of the organisers' program, to which the best known value belongs."""
    x1, x2, x3, x4, x5, x6 = x
    p, s = x3 * x4 / 131.078, 1.48477
    cosine, sine = 0.90798 / 131.078 * math.cos(1.47588), 0.90798 / 131.078 * math.sin(1.47588)
    h1, h2 = 300 - x1 - p * math.cos(s - x6) + cosine * x3**2, -x2 - p * math.cos(s + x6) + cosine * x4**2
    h3, h4 = -x5 - p * math.sin(s + x6) + sine * x4**2, 200 - p * math.sin(s - x6) + sine * x3**2
    f = (30 + (x1 >= 300)) * (x1 + h1) + (28 + (x2 >= 100) + (x2 >= 200)) * (x2 + h2)
    return report(objective, (f, h1, h2, h3, h4))


@inlined
def _past_one(a: float, b: float) -> float:
    return a * a + b * b - 1


@kernel
def g18(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    f = -0.5 * (x1 * x4 - x2 * x3 + x3 * x9 - x5 * x9 + x5 * x8 - x6 * x7)
    near = _past_one(x3, x4), x9**2 - 1, _past_one(x5, x6), _past_one(x1, x2 - x9), _past_one(x1 - x5, x2 - x6)
    far = _past_one(x1 - x7, x2 - x8), _past_one(x3 - x5, x4 - x6), _past_one(x3 - x7, x4 - x8), _past_one(x7, x8 - x9)
    return report(objective, (f, *near, *far, x2 * x3 - x1 * x4, -x3 * x9, x5 * x9, x6 * x7 - x5 * x8))


_G19_B = (-40.0, -2.0, -0.25, -4.0, -4.0, -1.0, -40.0, -60.0, 5.0, 1.0)


@kernel
def g19(x: Vector, objective: Objective) -> float:
    """Evaluate g19. The data are the ten rows of A, the five of C, d and e."""
    data, f = objective.data, 0.0
    for i in range(10):
        f -= _G19_B[i] * x[i]
    for j in range(5):
        by_a = by_c = 0.0
        for i in range(10):
            by_a += x[i] * data[i, j]
        for i in range(10, 15):
            by_c += x[i] * data[i, j]
        z = x[10 + j]
        f += by_c * z + 2 * data[15, j] * z**3
        objective.out[1 + j] = -2 * by_c - 3 * data[15, j] * z**2 - data[16, j] + by_a
    return report(objective, (f,))


_G20_E = (0.1, 0.3, 0.4, 0.3, 0.6, 0.3)


@kernel
def g20(x: Vector, objective: Objective) -> float:
    """Evaluate g20. The data are the rows a, b, c and d."""
    data, out = objective.data, objective.out
    f = whole = first = second = volume = 0.0
    for i in range(12):
        f, whole = f + data[0, i] * (x[i] + x[i + 12]), whole + x[i] + x[i + 12]
        first, second, volume = first + x[i] / data[1, i], second + x[i + 12] / data[1, i], volume + x[i] / data[3, i]
    for j in range(6):
        i = j if j < 3 else j + 3
        out[1 + j] = (x[i] + x[i + 12]) / (whole + _G20_E[j])
    for i in range(12):
        out[7 + i] = x[i + 12] / (data[1, i] * second) - data[2, i] * x[i] / (40 * data[1, i] * first)
    out[19], out[20] = whole - 1, volume + 0.7302 * 530 * (14.7 / 40) * second - 1.671
    return report(objective, (f,))


@kernel
def g21(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7 = x
    h1 = -300 * x3 + 7500 * x5 - 7500 * x6 - 25 * x4 * x5 + 25 * x4 * x6 + x3 * x4
    h2 = 100 * x2 + 155.365 * x4 + 2500 * x7 - x2 * x4 - 25 * x4 * x7 - 15536.5
    logs = math.log(900 - x4) - x5, math.log(x4 + 300) - x6, math.log(700 - 2 * x4) - x7
    return report(objective, (x1, -x1 + 35 * x2**0.6 + 35 * x3**0.6, h1, h2, *logs))


@kernel
def g22(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x18, x19, x20, x21, x22 = x
    heat = x5 - 1e5 * x8 + 1e7, x6 + 1e5 * x8 - 1e5 * x9, x7 + 1e5 * x9 - 5e7
    flow = x5 + 1e5 * x10 - 3.3e7, x6 + 1e5 * x11 - 4.4e7, x7 + 1e5 * x12 - 6.6e7
    area = x5 - 120 * x2 * x13, x6 - 80 * x3 * x14, x7 - 40 * x4 * x15, x8 - x11 + x16, x9 - x12 + x17
    logs = math.log(x10 - 100) - x18, math.log(300 - x8) - x19, math.log(x16) - x20, math.log(400 - x9) - x21
    means = 400 - x8 - x10 + x13 * x18 - x13 * x19, 400 + x8 - x9 - x11 + x14 * x20 - x14 * x21
    last = 100 + x9 - x12 - 4.60517 * x15 + x15 * x22
    g = -x1 + x2**0.6 + x3**0.6 + x4**0.6
    return report(objective, (x1, g, *heat, *flow, *area, *logs, math.log(x17) - x22, *means, last))


@kernel
def g23(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    f = -9 * x5 - 15 * x8 + 6 * x1 + 16 * x2 + 10 * (x6 + x7)
    g = x9 * x3 + 0.02 * x6 - 0.025 * x5, x9 * x4 + 0.02 * x7 - 0.015 * x8
    h = x1 + x2 - x3 - x4, 0.03 * x1 + 0.01 * x2 - x9 * (x3 + x4), x3 + x6 - x5, x4 + x7 - x8
    return report(objective, (f, *g, *h))


@kernel
def g24(x: Vector, objective: Objective) -> float:
    x1, x2 = x
    g1 = -2 * x1**4 + 8 * x1**3 - 8 * x1**2 + x2 - 2
    return report(objective, (-x1 - x2, g1, -4 * x1**4 + 32 * x1**3 - 88 * x1**2 + 96 * x1 + x2 - 36))
