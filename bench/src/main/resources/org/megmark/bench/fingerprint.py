"""The fingerprint analysis in NumPy: scores, groups, subsampling, bands and reliability."""
import json
import sys
import time

import numpy as np
from scipy import optimize, stats

first, second = (np.load(f"{sys.argv[1]}/{run}.npy") for run in ("first", "second"))
n = len(first)
cases = np.arange(n) < n * 29 // 96
hz = np.tile(np.arange(81) / 2, 68)
rng = np.random.default_rng(0)


def similarity(a, b):
    return stats.zscore(a, axis=1) @ stats.zscore(b, axis=1).T / a.shape[1]


def scores(r):
    """Differentiability and two-way identification of a stack of matrices."""
    size = r.shape[-1]
    own = np.diagonal(r, axis1=-2, axis2=-1)
    off = ~np.eye(size, dtype=bool)
    z, correct = 0, True
    for side in (r, np.swapaxes(r, -1, -2)):
        others = side[..., off].reshape(*r.shape[:-1], size - 1)
        z = z + (own - others.mean(-1)) / others.std(-1) / 2
        correct = correct & (own > others.max(-1))
    return z, correct


def draws(pool, size):
    return rng.permuted(np.tile(pool, (1000, 1)), axis=1)[:, :size]


start = time.perf_counter()
r = similarity(first, second)
d, correct = scores(r)
for score in (np.diag(r), d, correct.astype(float)):
    stats.mannwhitneyu(score[cases], score[~cases])
    shuffled = rng.permuted(np.tile(score, (9999, 1)), axis=1)
    stats.ttest_ind(shuffled[:, cases], shuffled[:, ~cases], axis=1, equal_var=False)
ill, well = np.flatnonzero(cases), np.flatnonzero(~cases)
for a, b in ((well, ill), (well, ill[:0]), (well[:0], ill)):
    total = len(a) + len(b)
    sizes, means = [*range(5, total, 5), total], []
    for size in sizes:
        share = round(size * len(a) / total)
        members = np.hstack([draws(a, share), draws(b, size - share)])
        means.append([s.mean() for s in scores(r[members[:, :, None], members[:, None, :]])])
    for y in np.transpose(means):
        optimize.least_squares(lambda p: p[0] + p[1] * np.exp(-np.array(sizes) / p[2]) - y, [y[-1], 0.1, 20])
for low, high in ((1, 4), (4, 8), (8, 13), (13, 30), (30, 50), (1, 50)):
    band = (hz >= low) & (hz < high)
    scores(similarity(first[:, band], second[:, band]))
za, zb = stats.zscore(first, axis=1), stats.zscore(second, axis=1)
between, within = (za + zb).var(axis=0, ddof=1), ((za - zb) ** 2).mean(axis=0)
icc = (between - within) / (between + within)
print(json.dumps({"seconds": time.perf_counter() - start}))
