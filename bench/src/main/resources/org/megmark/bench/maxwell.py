"""Times MNE's Maxwell filter, and gives each channel's signal over its difference from megmark's.

Arguments: the raw file, megmark's output, the tSSS window in seconds, the head positions, and
optionally the cross-talk and calibration files.
"""
import json
import sys
import time

import mne
import numpy as np

mne.set_log_level("error")
raw_file, ours_file, window, positions, crosstalk, calibration = (sys.argv[1:] + [None] * 2)[:6]
raw = mne.io.read_raw_fif(raw_file, allow_maxshield="yes", preload=True)
start = time.perf_counter()
filtered = mne.preprocessing.maxwell_filter(
    raw, st_duration=float(window), head_pos=mne.chpi.read_head_pos(positions),
    cross_talk=crosstalk, calibration=calibration, bad_condition="ignore")
seconds = time.perf_counter() - start

theirs = filtered.get_data("meg")
ours = mne.io.read_raw_fif(ours_file).get_data("meg")
ratios = np.linalg.norm(theirs, axis=1) / np.linalg.norm(theirs - ours, axis=1)
print(json.dumps({"seconds": seconds, "least": ratios.min(), "median": np.median(ratios)}))
