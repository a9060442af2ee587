"""Times MNE-Python's Picard, and gives the lowest correlation of its blink patterns with megmark's.

Arguments: the folder with signalK.npy and patternsK.npy, the number of recordings, the tolerance,
the most iterations, and the rows of Fp1 and Fp2.
"""
import json
import sys
import time
from pathlib import Path

import mne
import numpy as np

mne.set_log_level("ERROR")
folder, poles = Path(sys.argv[1]), [int(row) for row in sys.argv[5:7]]


def fit(signal, components):
    raw = mne.io.RawArray(signal, mne.create_info(len(signal), 160, "eeg"))
    ica = mne.preprocessing.ICA(
        components, method="picard", max_iter=int(sys.argv[4]), random_state=0,
        fit_params=dict(ortho=False, extended=False, tol=float(sys.argv[3])))
    start = time.perf_counter()
    ica.fit(raw)
    return time.perf_counter() - start, ica


def blink(patterns):
    """Of patterns whose courses have unit variance, the one that is largest at Fp."""
    return patterns[np.abs(patterns[:, poles].sum(1)).argmax()]


fit(np.load(folder / "signal0.npy")[:, :2000], 3)  # The first fit loads the libraries.
seconds, correlations = 0, []
for k in range(int(sys.argv[2])):
    signal, ours = np.load(folder / f"signal{k}.npy"), np.load(folder / f"patterns{k}.npy")
    took, ica = fit(signal, len(ours))
    patterns = ica.get_components()
    theirs = patterns.T * (np.linalg.pinv(patterns) @ signal).std(1, keepdims=True)
    seconds += took
    correlations.append(abs(np.corrcoef(blink(ours), blink(theirs))[0, 1]))
print(json.dumps({"seconds": seconds, "r": min(correlations)}))
