"""Times MNE-Python reading a whole FIF file: the median of three runs after one to warm up.

Argument: the file.
"""
import json
import statistics
import sys
import time

import mne


def read():
    start = time.perf_counter()
    mne.io.read_raw_fif(sys.argv[1], preload=True, verbose="error")
    return time.perf_counter() - start


read()
print(json.dumps({"seconds": statistics.median(read() for _ in range(3))}))
