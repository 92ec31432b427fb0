"""Reference values for the BB1 and BB7 copulas, from pyvinecopulib 0.7.

Run from the repository's root: python3 tooling/reference/copula-bb.py
"""

import csv
import json

import numpy as np
import pyvinecopulib as pv

FAMILIES = {"bb1": pv.BicopFamily.bb1, "bb7": pv.BicopFamily.bb7}
PARAMETERS = {"bb1": [(0.2, 1.1), (1.5, 2.5)], "bb7": [(1.1, 0.2), (3, 2)]}
ROTATIONS = [0, 90, 180, 270]
POINTS = np.array([[0.3, 0.8], [0.02, 0.05], [0.97, 0.9]])


def values(family, theta, delta, rotation):
    copula = pv.Bicop(FAMILIES[family], rotation, np.array([[theta], [delta]], dtype=float))
    found = {name: getattr(copula, name)(POINTS).tolist() for name in ["cdf", "pdf", "hfunc1", "hinv1"]}
    return {"family": family, "theta": theta, "delta": delta, "rotation": rotation, "tau": copula.tau, **found}


with open("examples/eu-indices.csv") as file:
    rows = list(csv.DictReader(file))


def fit(family, columns, rotation):
    losses = -np.diff(np.log([[float(row[name]) for name in columns] for row in rows]), axis=0)
    u = pv.to_pseudo_obs(losses)
    copula = pv.Bicop(FAMILIES[family], rotation)
    copula.fit(u, pv.FitControlsBicop(parametric_method="mle"))
    theta, delta = copula.parameters.ravel()
    found = {"theta": theta, "delta": delta, "logLik": copula.loglik(u)}
    return {"family": family, "columns": columns, "rotation": rotation, **found}


result = {
    "points": POINTS.tolist(),
    "values": [values(f, *pair, rotation) for f in FAMILIES for pair in PARAMETERS[f] for rotation in ROTATIONS],
    "fits": [fit(f, pair, rotation) for f in FAMILIES for pair in [["DAX", "CAC"], ["SMI", "FTSE"]] for rotation in [0, 180]],
}
with open("packages/copula/src/archimedean/bb.reference.json", "w") as file:
    json.dump(result, file, separators=(",", ":"))
