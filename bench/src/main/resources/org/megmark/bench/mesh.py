"""Times MNE-Python's two-sample TFCE of the slowing index, and gives the seconds a permutation.

Arguments: the folder with power.npy [person, vertex and band] and edges.npy [edge, 2], the number
of cases, who come first, and the number of permutations. The z-scores are taken once.
"""
import json
import sys
import time
from pathlib import Path

import mne
import numpy as np
from scipy.sparse import coo_matrix

folder, cases, rounds = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
power = np.load(folder / "power.npy")
power = power.reshape(len(power), -1, 4)
z = (power - power[cases:].mean(0)) / power[cases:].std(0, ddof=1)
posi = z @ np.array([-7.25, -4.25, -0.25, 11.75]) / 208.75
first, second = np.load(folder / "edges.npy").astype(int).T
adjacency = coo_matrix((np.ones(first.size), (first, second)))

times = []
for permutations in (2, 2 + rounds):
    start = time.perf_counter()
    mne.stats.permutation_cluster_test(
        [posi[:cases], posi[cases:]], threshold={"start": 0, "step": 0.2, "e_power": 1}, tail=0,
        stat_fun=mne.stats.ttest_ind_no_p, adjacency=adjacency, n_permutations=permutations,
        seed=0, out_type="indices", verbose=False)
    times.append(time.perf_counter() - start)
# The difference leaves out the set-up.
print(json.dumps({"seconds": (times[1] - times[0]) / rounds}))
