"""Writes the reference values of Bessel functions, hyperbolic margins and box probabilities.

Usage: python3 tooling/reference/multivariate.py
Hyperbolic values come from the definition, as integrals over the mixing variable, and not from the Bessel
form of the density. Boxes have one-factor correlations, which reduce any dimension to a double integral.
"""

import json

import mpmath as mp
import numpy as np
from scipy import optimize, special, stats

SOURCE = "packages/multivariate/src/"
mp.mp.dps = 30


def write(path, value):
    with open(SOURCE + path, "w") as file:
        json.dump(value, file)


write(
    "mixing/bessel.reference.json",
    [
        [order, x, float(mp.log(mp.besselk(order, x)) + x), float(mp.besselk(order + 1, x) / mp.besselk(order, x))]
        for order in [0, 1e-7, 0.3, -0.5, 1, -2.7, 5.5, 60.2, -250.3]
        for x in [1e-30, 0.01, 1.9, 3, 3.1, 9, 40, 1e4]
    ],
)


def hyperbolic(lam, chi, psi, skew):
    y = np.linspace(-90, 90, 900001)
    w = np.exp(y)
    log_weight = lam * y - (chi / w + psi * w) / 2
    log_weight -= special.logsumexp(log_weight)
    score = lambda x: (x - 0.1 - skew * w) / (1.5 * np.sqrt(w))
    average = lambda logs: float(special.logsumexp(log_weight + logs))
    log_survival = lambda x: average(special.log_ndtr(-score(x)))
    var = optimize.brentq(lambda x: log_survival(x) - np.log(0.01), 0, 500, xtol=1e-13)
    z = score(var)
    excess = np.sum(np.exp(log_weight) * 1.5 * np.sqrt(w) * (stats.norm.pdf(z) - z * special.ndtr(-z)))
    points = [
        [
            x,
            average(stats.norm.logpdf(score(x)) - np.log(1.5) - y / 2),
            average(special.log_ndtr(score(x))),
            log_survival(x),
        ]
        for x in [-60, -4, 0, 0.3, 5, 200]
    ]
    return {"lambda": lam, "chi": chi, "psi": psi, "skew": skew, "points": points, "var": var, "es": var + excess / 0.01}


CASES = [(-0.5, 1.2, 0.8, 0.4), (1, 0.3, 2, -0.7), (1.7, 0, 3.4, 0.3), (0.4, 0, 0.8, -0.2), (-2.5, 5, 0, 0.5), (-0.9, 1.8, 0, -0.3), (3.3, 40, 50, 6)]
write("distributions/hyperbolic.reference.json", [hyperbolic(*case) for case in CASES])


def box(loadings, lower, upper, df):
    z = np.linspace(-14, 14, 5601)[None, :]
    y = np.linspace(-25, 3, 1401)[:, None] if df else np.zeros((1, 1))
    weight = np.exp(df * (y - np.exp(2 * y) / 2)) if df else np.ones((1, 1))
    value = weight / weight.sum() * stats.norm.pdf(z) * 0.005
    for loading, a, b in zip(loadings, lower, upper):
        a, b = ((limit * np.exp(y) - loading * z) / np.sqrt(1 - loading**2) for limit in (a, b))
        value = value * np.where(a > 0, special.ndtr(-a) - special.ndtr(-b), special.ndtr(b) - special.ndtr(a))
    name = lambda limits: [x if np.isfinite(x) else ("Infinity" if x > 0 else "-Infinity") for x in limits]
    return {"loadings": loadings, "lower": name(lower), "upper": name(upper), "df": df or "Infinity", "probability": float(value.sum())}


INF = np.inf
BOXES = [
    ([0.7, 0.7], [-INF, -INF], [-0.5, 0.8]),
    ([0.9, -0.9], [3, 3], [INF, INF]),
    ([0.9995, 0.9995], [-INF, -1], [4, 0.2]),
    ([0.8, 0.5, -0.6], [-1, -INF, 0.5], [2, 1, INF]),
    ([0.7] * 5, [-INF] * 5, [-2.3] * 5),
    ([0.9, -0.3, 0.5, 0.1, 0.7, -0.8], [-1, 0, -INF, -2, 1, -INF], [1, INF, 0.3, -1, 4, 2]),
    ([0.6] * 10, [6] * 10, [INF] * 10),
    ([0.6] * 6, [-5] * 6, [4.5] * 6),
    ([0.5] * 30, [-INF] * 30, [1] * 30),
]
write("probability/box.reference.json", [box(*case, df) for case in BOXES for df in [0, 1.5, 4.3]])
