"""Times meeglet on a signal, and gives its largest difference from megmark's features.

Arguments: the folder with signal.npy and megmark's arrays, and the sampling rate in Hz.
"""
import json
import sys
import time
from pathlib import Path

import meeglet
import numpy as np

folder = Path(sys.argv[1])
signal = np.load(folder / "signal.npy")
start = time.perf_counter()
theirs, _ = meeglet.compute_spectral_features_array(
    signal, float(sys.argv[2]), foi_start=1, foi_end=64, delta_oct=0.05, bw_oct=0.35,
    density="Hz", features=("pow", "cov", "dwpli", "r_plain"))
seconds = time.perf_counter() - start

errors = [np.abs(np.load(folder / "power.npy") / theirs.pow - 1).max()]
for name, matrices in (("covariance", theirs.cov), ("dwpli", theirs.dwpli), ("envelope", theirs.r_plain)):
    ours = np.load(folder / f"{name}.npy").transpose(1, 2, 0)
    errors.append((np.abs(ours - matrices).max((0, 1)) / np.abs(matrices).max((0, 1))).max())
print(json.dumps({"seconds": seconds, "error": float(np.max(errors))}))
