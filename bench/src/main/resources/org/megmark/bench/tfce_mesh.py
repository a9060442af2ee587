"""Times MNE-Python's one-sample TFCE on a mesh, and gives the seconds for one permutation.

Arguments: the folder with values.npy [person, vertex] and edges.npy [edge, 2], and the number of
permutations.
"""
import json
import sys
import time
from pathlib import Path

import mne
import numpy as np
from scipy import sparse

folder = Path(sys.argv[1])
rounds = int(sys.argv[2])
values = np.load(folder / "values.npy")
edges = np.load(folder / "edges.npy").astype(int)
mesh = sparse.coo_matrix((np.ones(len(edges)), tuple(edges.T)), shape=2 * values.shape[1:])


def seconds(permutations):
    start = time.perf_counter()
    mne.stats.permutation_cluster_1samp_test(
        values, threshold={"start": 0, "step": 0.2, "e_power": 1}, adjacency=mesh + mesh.T,
        n_permutations=permutations, seed=0, out_type="indices", verbose=False)
    return time.perf_counter() - start


# The difference leaves out the set-up, which would not grow with the permutations. The short run
# comes first, so that what MNE imports on first use is not scaled up.
short = seconds(2)
print(json.dumps({"seconds": (seconds(2 + rounds) - short) / rounds}))
