"""Writes scipy-cases.json: seeded samples, and what SciPy says of them."""
import json
import warnings

import numpy as np
import scipy
from scipy import stats

warnings.simplefilter("ignore")
random = np.random.default_rng(1)
pairs = [([1.0] * 5, [1.0] * 5), ([0.0] * 30, [0.0] * 30), ([0.0] * 30, [1.0] * 30), ([1.0], [2.0]), ([0.0] * 12, [0.0] * 11 + [3.0])]
for m, n in [(2, 2), (3, 7), (5, 5), (8, 8), (8, 30), (9, 9), (30, 30), (30, 17)]:
    for shift, digits in [(0, 6), (1, 6), (4, 6), (0.7, 0)]:
        pairs.append((random.normal(0, 1, m).round(digits).tolist(), random.normal(shift, 1, n).round(digits).tolist()))
tables = [np.ones((4, 3))] + [(random.normal(0, 1, (n, k)) + 0.4 * np.arange(k)).round(digits) for n, k in [(2, 3), (18, 5), (45, 7)] for digits in (4, 0)]


def friedman(table):
    p = stats.friedmanchisquare(*table.T).pvalue
    return {"blocks": table.tolist(), "ranks": stats.rankdata(table, axis=1).mean(axis=0).tolist(), "p": None if np.isnan(p) else p}


with open("scipy-cases.json", "w", encoding="ascii") as file:
    json.dump({
        "scipy": scipy.__version__,
        "rankSum": [{"a": a, "b": b, "u": stats.mannwhitneyu(a, b).statistic, "p": stats.mannwhitneyu(a, b).pvalue, "mean": np.mean(b), "std": np.std(b, ddof=1) if len(b) > 1 else 0} for a, b in pairs],
        "friedman": [friedman(table) for table in tables],
    }, file, separators=(",", ":"))
