"""Writes the reference values of the distributions and special functions in @ra/core.

Run from the repository's root: python3 tooling/reference/distributions.py
SciPy chooses the points and gives the moments. All else is summed by mpmath to 350 digits.
"""
import json
import math

from mpmath import beta, exp, expm1, findroot, hyp1f1, hyp2f1, log, loggamma, mp, mpf, ncdf, pi, psi, quad
from scipy import stats

TAILS = [1e-280, 1e-40, 1e-8, 0.02, 0.4]
LEVEL = 0.99
LONG = {"maxterms": 10**8, "maxprec": 10**6}


def gamma_tails(a, x):
    lower = exp(a * log(x) - x - loggamma(a + 1)) * hyp1f1(1, a + 1, x, **LONG)
    return lower, 1 - lower


def beta_tails(a, b, x, y):
    if x > 0.5:
        return beta_tails(b, a, y, x)[::-1]
    lower = x**a * y**b / (a * beta(a, b)) * hyp2f1(a + b, 1, a + 1, x, **LONG)
    return lower, 1 - lower


# Each family gives its SciPy twin, its log density and its two tails.
def normal(mean, sd):
    z = lambda x: (x - mean) / sd
    density = lambda x: -z(x) ** 2 / 2 - log(sd) - log(2 * pi) / 2
    return stats.norm(float(mean), float(sd)), density, lambda x: (ncdf(z(x)), ncdf(-z(x)))


def logNormal(meanLog, sdLog):
    _, density, tails = normal(meanLog, sdLog)
    twin = stats.lognorm(float(sdLog), scale=math.exp(meanLog))
    return twin, lambda x: density(log(x)) - log(x), lambda x: tails(log(x))


def studentT(df):
    def tails(x):
        tail = beta_tails(df / 2, mpf(0.5), df / (df + x * x), x * x / (df + x * x))[0] / 2
        return (tail, 1 - tail) if x < 0 else (1 - tail, tail)

    return stats.t(float(df)), lambda x: -(df + 1) / 2 * log(1 + x * x / df) - log(df**0.5 * beta(df / 2, 0.5)), tails


def gamma(shape, rate):
    density = lambda x: shape * log(rate * x) - log(x) - rate * x - loggamma(shape)
    return stats.gamma(float(shape), scale=1 / float(rate)), density, lambda x: gamma_tails(shape, rate * x)


def exponential(rate):
    return gamma(mpf(1), rate)


def chiSquared(df):
    return gamma(df / 2, mpf(0.5))


def fisherF(df1, df2):
    a, b = df1 / 2, df2 / 2
    density = lambda x: a * log(a * x) + b * log(b) - (a + b) * log(a * x + b) - log(x * beta(a, b))
    return stats.f(float(df1), float(df2)), density, lambda x: beta_tails(a, b, a * x / (a * x + b), b / (a * x + b))


def pareto(shape, scale):
    upper = lambda x: (scale / x) ** shape
    twin = stats.pareto(float(shape), scale=float(scale))
    return twin, lambda x: log(shape * upper(x) / x), lambda x: (1 - upper(x), upper(x))


def binomial(size, probability):
    n, p = size, probability
    mass = lambda k: loggamma(n + 1) - loggamma(k + 1) - loggamma(n - k + 1) + k * log(p) + (n - k) * log(1 - p)
    return stats.binom(int(n), float(p)), mass, lambda k: beta_tails(n - k, k + 1, 1 - p, p)


def poisson(mean):
    mass = lambda k: k * log(mean) - mean - loggamma(k + 1)
    return stats.poisson(float(mean)), mass, lambda k: gamma_tails(k + 1, mean)[::-1]


def points(twin, counts):
    """Roughly the quantiles at TAILS, by bisection, since SciPy's own give out early."""
    low, high = twin.support()
    found = set()
    for p in TAILS:
        for is_past in (lambda x: twin.cdf(x) > p, lambda x: twin.sf(x) < p):
            place = math.sinh if low < 0 else math.exp
            a, b = -660.0, 660.0
            for _ in range(40):
                a, b = (a, (a + b) / 2) if is_past(place((a + b) / 2)) else ((a + b) / 2, b)
            found.add(math.floor(place(a)) if counts else float(f"{place(a):.7g}"))
    return sorted(x for x in found if (counts or low < x) and x < high)


def shortfall(twin, density, tails, counts):
    mp.dps = 40
    if not math.isfinite(twin.mean()):
        return math.inf
    start, spread = mpf(twin.ppf(LEVEL)), twin.ppf(0.999) - twin.ppf(LEVEL)
    if counts:
        steps = range(1, int(min(twin.support()[1] - start, 20 * spread + 60)) + 1)
        return start + sum(k * exp(density(start + k)) for k in steps) / (1 - mpf(LEVEL))
    start = findroot(lambda x: tails(x)[0] - LEVEL, (start, start + 1e-6 * spread))
    excess = lambda u: spread**2 * expm1(u) * exp(u + density(start + spread * expm1(u)))
    return start + quad(excess, [0, 1, 2, 4, 8, 30, 100, 400]) / (1 - mpf(LEVEL))


def case(family, **parameters):
    counts = family in (binomial, poisson)
    mp.dps = 350
    twin, density, tails = family(**{name: mpf(value) for name, value in parameters.items()})
    rows = []
    for x in points(twin, counts):
        lower, upper = tails(mpf(x))
        if min(lower, upper) > 1e-300:
            rows.append([x, float(density(mpf(x))), float(lower), float(upper)])
    return {
        "family": family.__name__,
        "parameters": parameters,
        "points": rows,
        "shortfall": float(shortfall(twin, density, tails, counts)),
        "moments": [float(value) for value in twin.stats("mvsk")],
    }


def write(path, rows):
    text = "[\n" + ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows) + "\n]\n"
    with open(f"packages/core/src/{path}.reference.json", "w") as file:
        file.write(text.replace("NaN", '"NaN"').replace("Infinity", '"Infinity"'))


write(
    "distributions/families",
    [case(normal, mean=0, sd=1), case(normal, mean=2, sd=3)]
    + [case(studentT, df=df) for df in (0.3, 1, 1.5, 2.5, 4, 9.5, 30, 343, 1e5, 1e10)]
    + [case(logNormal, meanLog=0.5, sdLog=sd) for sd in (0.1, 1.2)]
    + [case(exponential, rate=2.5)]
    + [case(gamma, shape=shape, rate=2) for shape in (0.001, 0.3, 2.5, 9.9, 150, 2e4, 3e6)]
    + [case(chiSquared, df=df) for df in (1, 10)]
    + [case(fisherF, df1=a, df2=b) for a, b in ((1, 1), (0.2, 5), (10, 254), (3, 1e6), (400, 3), (2000, 5000))]
    + [case(pareto, shape=shape, scale=2) for shape in (0.8, 2.5, 7)]
    + [case(binomial, size=n, probability=p) for n, p in ((10, 0.5), (250, 0.01), (1000, 0.97), (10**5, 0.3), (10**9, 1e-8))]
    + [case(poisson, mean=mean) for mean in (1e-4, 2.5, 80, 1e5)],
)
write(
    "numerics/gamma",
    [
        [x, float(loggamma(x)), float(psi(0, x)), float(psi(1, x)), float(log(beta(x, 0.5))), float(log(beta(x, 40)))]
        for x in (1e-100, 1e-5, 0.03, 0.5, 0.999, 1.5, 2.001, 3, 9.99, 10, 33.3, 1e4, 1e9)
    ],
)
