"""Late fusion of BioFIND's MRI and low-gamma MEG by EasyMKL in NumPy: fusion.py FOLDER REPEATS."""
import json
import sys
import time

import numpy as np

FOLDS = 5


def nearest_points(kernel, y, lam):
    """The signed solution Y a, by an exact active-set method."""
    n = len(y)
    matrix = (1 - lam) * kernel + lam * np.eye(n)
    classes = np.c_[y < 0, y > 0].astype(float)
    free = np.ones(n, bool)
    for _ in range(100):
        x = np.linalg.solve(matrix[np.ix_(free, free)], classes[free])
        levels = np.linalg.solve(classes[free].T @ x, [-1, 1])
        b = np.zeros(n)
        b[free] = x @ levels
        wrong = y * np.where(free, b, matrix @ b - classes @ levels) < -1e-9
        if not wrong.any():
            return b
        free ^= wrong
    raise RuntimeError("no convergence")


def unit_range(kernel):
    return (kernel - kernel.min()) / np.ptp(kernel)


def zscore(x):
    return (x - x.mean(0)) / x.std(0)


def easy_mkl(blocks, y, lam):
    """Training and test scores from pairs of training and test features."""
    train, test = [], []
    for known, unseen in blocks:
        known, unseen = zscore(known), zscore(unseen)
        kernel = unit_range(known @ known.T)
        train.append(kernel * (len(y) / np.trace(kernel)))
        test.append(unit_range(unseen @ known.T))
    b = nearest_points(sum(train), y, lam)
    weights = np.array([b @ kernel @ b for kernel in train])
    weights /= weights.sum()
    if len(blocks) > 1:
        b = nearest_points(sum(w * kernel for w, kernel in zip(weights, train)), y, lam)
    return [sum(w * (kernel @ b) for w, kernel in zip(weights, side))[:, None] for side in (train, test)]


def main(folder, repeats):
    inputs = [
        (np.loadtxt(f"{folder}/{name}.csv", delimiter=","), lam)
        for name, lam in (("ROIdata", 0.1606), ("GRDVARGAMMA1", 0.2172))
    ]
    groups = np.loadtxt(f"{folder}/groups.tsv", dtype=str, skiprows=1, usecols=1)
    y = np.where(groups == "MCI", 1.0, -1.0)
    smaller = min((y > 0).sum(), (y < 0).sum())
    random = np.random.default_rng(0)
    accuracies = []
    start = time.perf_counter()
    for _ in range(repeats):
        fold = np.full(len(y), -1)
        for label in (1, -1):
            fold[random.permutation(np.flatnonzero(y == label))[:smaller]] = np.arange(smaller) % FOLDS
        for k in range(FOLDS):
            test = (fold == k) | (fold < 0)
            first = [easy_mkl([(x[~test], x[test])], y[~test], lam) for x, lam in inputs]
            right = np.sign(easy_mkl(first, y[~test], 0.5244)[1][:, 0]) == y[test]
            accuracies.append((right[y[test] > 0].mean() + right[y[test] < 0].mean()) / 2)
    print(json.dumps({"seconds": time.perf_counter() - start, "late": np.mean(accuracies)}))


main(sys.argv[1], int(sys.argv[2]))
