"""Times MNE-Python's TFCE over frequency and sensors, and gives the seconds for one permutation.

Arguments: the folder with values.npy [person, sensor, frequency] and neighbours.npy, the number
of cases, who come first, and the number of permutations.
"""
import json
import sys
import time
from pathlib import Path

import mne
import numpy as np
from scipy import sparse

folder = Path(sys.argv[1])
cases, rounds = int(sys.argv[2]), int(sys.argv[3])
values = np.load(folder / "values.npy").transpose(0, 2, 1)
neighbours = sparse.csr_matrix(np.load(folder / "neighbours.npy"))


def seconds(permutations):
    start = time.perf_counter()
    mne.stats.spatio_temporal_cluster_test(
        [values[:cases], values[cases:]], threshold={"start": 0, "step": 0.2}, adjacency=neighbours,
        n_permutations=permutations, tail=1, seed=0, verbose=False)
    return time.perf_counter() - start


# The difference leaves out the set-up, which would not grow with the permutations. The short run
# comes first, so that what MNE imports on first use is not scaled up.
short = seconds(2)
print(json.dumps({"seconds": (seconds(2 + rounds) - short) / rounds}))
