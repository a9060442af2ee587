"""Times nilearn's permuted_ols in one process and in one for each core, and gives the faster.

Arguments: the folder with values.npy [person, vertex], design.npy [group and age, person] and
megmark's family-wise p.npy, and the number of permutations.
"""
import json
import os
import sys
import time
from pathlib import Path

import numpy as np
from nilearn.mass_univariate import permuted_ols

folder, rounds = Path(sys.argv[1]), int(sys.argv[2])
values = np.load(folder / "values.npy")
group, age = np.load(folder / "design.npy")[:, :, None]
times = []
for jobs in {1, os.cpu_count()}:
    start = time.perf_counter()
    result = permuted_ols(group, values, age, n_perm=rounds, random_state=0, n_jobs=jobs, output_type="dict")
    times.append(time.perf_counter() - start)
difference = np.abs(10 ** -result["logp_max_t"][0] - np.load(folder / "p.npy")).max()
print(json.dumps({"seconds": min(times), "difference": difference}))
