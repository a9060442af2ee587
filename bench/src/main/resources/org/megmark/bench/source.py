"""MNE-Python's way from sensors to relative band power at each source.

Arguments: a MEGIN FIF file for its sensors, the sources in the head frame (.npy), seconds of data.
The source spectra of a whole recording take many minutes, so a few windows are timed and the time
is scaled to their full number.
"""

import json
import sys
import time

import mne
import numpy as np

RATE = 1000
TIMED_WINDOWS = 3

mne.set_log_level("ERROR")
info = mne.io.read_info(sys.argv[1])
info = mne.pick_info(info, mne.pick_types(info, meg="grad", exclude=[]))
with info._unlock():
    info.update(sfreq=float(RATE), lowpass=RATE / 2, projs=[], proc_history=[])
positions = np.load(sys.argv[2])
seconds = int(sys.argv[3])
samples = np.random.default_rng(0).standard_normal((info["nchan"], seconds * RATE))
samples *= 1e-11
raw = mne.io.RawArray(samples, info)

start = time.perf_counter()
normals = np.tile([0.0, 0.0, 1.0], (len(positions), 1))
space = mne.setup_volume_source_space(pos=dict(rr=positions, nn=normals))
sphere = mne.make_sphere_model(positions.mean(axis=0), None)
forward = mne.make_forward_solution(info, None, space, sphere, eeg=False)
covariance = mne.compute_raw_covariance(raw, tstep=10)
filters = mne.beamformer.make_lcmv(
    info, forward, covariance, pick_ori="vector", reduce_rank=True, rank="full"
)
operator_seconds = time.perf_counter() - start

# A 2 s stretch holds three half-overlapping windows.
stretch = (TIMED_WINDOWS + 1) * RATE // 2
start = time.perf_counter()
courses = mne.beamformer.apply_lcmv_raw(raw, filters, stop=stretch).data
filtering = (time.perf_counter() - start) * seconds * RATE / stretch
start = time.perf_counter()
for first in range(0, len(courses), 500):
    mne.time_frequency.psd_array_welch(
        courses[first : first + 500], RATE, fmax=47, n_fft=RATE, n_overlap=RATE // 2
    )
spectra = (time.perf_counter() - start) * (2 * seconds - 1) / TIMED_WINDOWS

print(
    json.dumps(
        {
            "seconds": operator_seconds + filtering + spectra,
            "operator_seconds": operator_seconds,
            "version": mne.__version__,
        }
    )
)
