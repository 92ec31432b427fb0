"""Prints the rational approximations in packages/core/src/numerics/normal-rationals.ts, with their worst errors.

Run: python3 tooling/reference/normal-coefficients.py
"""
from mpmath import mp, mpf, cos, pi, matrix, lu_solve, polyval, ncdf, exp, sqrt, erfinv, findroot, log

mp.dps = 200


def fit(name, f, points, top, bottom, at_zero=None):
    """Least relative squares, linearised and reweighted by the last denominator."""
    values = [f(x) for x in points]
    q = [mpf(1)]
    first = 0 if at_zero is None else 1
    for _ in range(5):
        rows, right = [], []
        for x, y in zip(points, values):
            w = 1 / (y * polyval(q[::-1], x))
            rows.append([w * x**k for k in range(first, top + 1)] + [-w * y * x**k for k in range(1, bottom + 1)])
            right.append(w * (y - (at_zero or 0)))
        a = matrix(rows)
        c = list(lu_solve(a.T * a, a.T * matrix(right)))
        p, q = [at_zero] * first + c[: top + 1 - first], [mpf(1)] + c[top + 1 - first :]
    worst = max(abs(polyval(p[::-1], x) / polyval(q[::-1], x) / y - 1) for x, y in zip(points, values))
    print(f"// {name}: {float(worst):.1e}")
    for part in (p, q):
        print([float(c) for c in part])


def nodes(a, b, n=60):
    return [a + (b - a) * (1 - cos(pi * (k + mpf(0.5)) / n)) / 2 for k in range(n)]


def central(r):
    q = sqrt(mpf(3) / 16 - r)
    return sqrt(2) * erfinv(2 * q) / q


def tail(r):
    return findroot(lambda z: log(ncdf(-z)) + r * r, r * sqrt(2))


fit("scaled tail", lambda x: ncdf(-x) * exp(x * x / 2), [4 * t / (1 - t) for t in nodes(0, 1)], 9, 10, mpf(0.5))
fit("centre", central, nodes(0, mpf(3) / 16), 8, 8)
fit("near tail", lambda r: tail(r + 1.5), nodes(0, 3.5), 8, 7)
fit("far tail", lambda r: tail(r + 5), nodes(0, 22.5), 8, 7)
