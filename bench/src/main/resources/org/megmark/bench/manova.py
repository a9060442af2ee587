"""Times pyRiemann's distance MANOVA, and gives its pseudo-F.

Arguments: matrices.npy [person, n, n], the number of cases, who come first, and the number of
permutations.
"""
import json
import sys
import time

import numpy as np
from pyriemann.stats import PermutationDistance

matrices = np.load(sys.argv[1])
groups = (np.arange(len(matrices)) < int(sys.argv[2])).astype(int)
# A small run first, since megmark too is timed warm.
PermutationDistance(10, metric="riemann", mode="pairwise").test(matrices[::10], groups[::10], verbose=False)
start = time.perf_counter()
_, scores = PermutationDistance(int(sys.argv[3]), metric="riemann", mode="pairwise").test(
    matrices, groups, verbose=False)
print(json.dumps({"seconds": time.perf_counter() - start, "f": float(scores[0])}))
