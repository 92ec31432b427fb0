"""Reference values for @ra/copula, from the textbook distribution functions in high precision.

Run from the repository's root: python3 tooling/reference/copula.py
Densities are numerical derivatives and joint exceedances are inclusion and exclusion, so neither shares a
formula with the library.
"""

import json
from collections import Counter
from itertools import product

from mpmath import binomial, diff, exp, fprod, log, mp, mpf, ncdf, quad

mp.dps = 900

GENERATORS = {
    "clayton": lambda a: (lambda t: (1 + a * t) ** (-1 / a), lambda u: (u**-a - 1) / a),
    "gumbel": lambda a: (lambda t: exp(-(t ** (1 / a))), lambda u: (-log(u)) ** a),
    "frank": lambda a: (
        lambda t: -log(1 - (1 - exp(-a)) * exp(-t)) / a,
        lambda u: -log((1 - exp(-a * u)) / (1 - exp(-a))),
    ),
    "joe": lambda a: (lambda t: 1 - (1 - exp(-t)) ** (1 / a), lambda u: -log(1 - (1 - u) ** a)),
    "amh": lambda a: (lambda t: (1 - a) / (exp(t) - a), lambda u: log((1 - a * (1 - u)) / u)),
    "bb1": lambda a, d: (lambda t: (1 + t ** (1 / d)) ** (-1 / a), lambda u: (u**-a - 1) ** d),
    "bb7": lambda a, d: (lambda t: 1 - (1 - (1 + t) ** (-1 / d)) ** (1 / a), lambda u: (1 - (1 - u) ** a) ** -d - 1),
}
TWO_PARAMETERS = {
    "bb1": [(0.001, 1.001), (0.6, 1.7), (0.01, 12), (15, 1.02), (3, 4)],
    "bb7": [(1.001, 0.001), (1.8, 0.9), (15, 0.01), (1.02, 20), (9, 8)],
}
THETAS = {
    "clayton": [-0.02, 0.001, 1.5, 40],
    "gumbel": [1.001, 2.5, 30],
    "frank": [-30, 0.01, 6, 120],
    "joe": [1.01, 3, 25],
    "amh": [-1, -0.4, 0.05, 0.97],
}
POINTS = [[0.3, 0.8], [1e-9, 3e-9], [1 - 1e-9, 1 - 3e-9], [0.2, 0.5, 0.999], [0.99] * 10, [0.95] * 27 + [0.6] * 3]


def slope(f, x, order):
    h = x * mpf(10) ** -18
    return sum((-1) ** k * binomial(order, k) * f(x + (mpf(order) / 2 - k) * h) for k in range(order + 1)) / h**order


def archimedean(family, theta, point, **more):
    psi, phi = GENERATORS[family](mpf(theta), *map(mpf, more.values()))
    counts = Counter(point)
    steps = [phi(mpf(u)) for u in counts]
    whole = sum(step * count for step, count in zip(steps, counts.values()))
    survival = 0
    for taken in product(*(range(count + 1) for count in counts.values())):
        ways = fprod(binomial(count, k) for count, k in zip(counts.values(), taken))
        survival += (-1) ** sum(taken) * ways * psi(sum(step * k for step, k in zip(steps, taken)))
    density = slope(psi, whole, len(point)) * fprod(slope(phi, mpf(u), 1) ** k for u, k in counts.items())
    values = {"cdf": psi(whole), "survival": survival, "logPdf": log(density)}
    return {"family": family, "theta": theta, **more, "point": POINTS.index(point), **values}


OVERLAPS = {
    "galambos": lambda a: lambda x, y: (x**-a + y**-a) ** (-1 / a),
    "husler-reiss": lambda a: lambda x, y: x * ncdf(-1 / a - a / 2 * log(x / y)) + y * ncdf(-1 / a + a / 2 * log(x / y)),
}


def extreme(family, theta, point):
    overlap = OVERLAPS[family](mpf(theta))
    cdf = lambda u, v: u * v * exp(overlap(-log(u), -log(v)))
    u, v = map(mpf, point)
    with mp.workdps(60):
        values = {"cdf": cdf(u, v), "survival": 1 - u - v + cdf(u, v), "logPdf": log(diff(cdf, (u, v), (1, 1)))}
    return {"family": family, "theta": theta, "point": POINTS.index(point), **values}


def frank_measures(theta):
    with mp.workdps(30):
        debye = lambda k: k * quad(lambda t: t**k / (exp(t) - 1), [0, min(theta, 5), theta]) / mpf(theta) ** k
        return {"theta": theta, "tau": 1 - 4 * (1 - debye(1)) / theta, "rho": 1 - 12 * (debye(1) - debye(2)) / theta}


cases = [
    archimedean(family, theta, point)
    for family, thetas in THETAS.items()
    for theta in thetas
    for point in POINTS
    if theta > 0 or len(point) == 2
] + [extreme(family, theta, point) for family in OVERLAPS for theta in [0.4, 5] for point in POINTS[:3]]
cases += [
    archimedean(family, theta, point, delta=delta)
    for family, pairs in TWO_PARAMETERS.items()
    for theta, delta in pairs
    for point in POINTS
]
with open("packages/copula/src/contract/families.reference.json", "w") as file:
    result = {"points": POINTS, "cases": cases, "frank": [frank_measures(theta) for theta in [0.1, 5, 80]]}
    json.dump(result, file, default=float, separators=(",", ":"))
