"""Times the wavelet recipe in MNE, autoreject and meeglet, and compares its power with megmark's.

Arguments: a raw FIF file, megmark's power.npy for it, and the planted bad channels. The peers'
power is saved beside megmark's. The peers are told the bad channels, which megmark must find:
MNE's own search also marks healthy sensors beside the simulated jaw source, which adds noise.
"""
import json
import resource
import sys
import time
from pathlib import Path

import autoreject
import meeglet
import mne
import numpy as np

mne.set_log_level("error")
steps = {}
last = time.perf_counter()


def done(step):
    global last
    now = time.perf_counter()
    steps[step], last = now - last, now


raw = mne.io.read_raw_fif(sys.argv[1], preload=True)
done("read")
raw.info["bads"] = sys.argv[3].split(",")
raw = mne.preprocessing.maxwell_filter(raw, st_duration=10, st_correlation=0.98)
done("tSSS")
raw.pick(["mag", "eog", "ecg"]).resample(250)
raw.filter(0.5, 100, method="iir", iir_params={"order": 4, "ftype": "butter"})
raw.notch_filter(raw.info["line_freq"])
done("filters")
one_vector = {"n_mag": 1, "n_grad": 0, "n_eeg": 0, "average": True, "reject": None}
heart, _ = mne.preprocessing.compute_proj_ecg(raw, **one_vector)
eyes, _ = mne.preprocessing.compute_proj_eog(raw, **one_vector)
raw.add_proj(heart + eyes).apply_proj().pick("mag")
done("SSP")
epochs = mne.make_fixed_length_epochs(raw, duration=10, preload=True)
epochs = autoreject.AutoReject(cv=5, random_state=0, verbose=False).fit_transform(epochs)
done("autoreject")
features, _ = meeglet.compute_spectral_features_array(
    np.hstack(epochs.get_data()), 250.0, foi_start=1, foi_end=64, delta_oct=0.05, bw_oct=0.35,
    density="Hz", features=("pow", "cov", "dwpli", "r_plain"))
done("meeglet")

ours = np.load(sys.argv[2])
np.save(Path(sys.argv[2]).with_name("peer_power.npy"), features.pow)
print(json.dumps({
    "seconds": sum(steps.values()),
    "steps": ", ".join(f"{step} {seconds:.1f}" for step, seconds in steps.items()),
    "peak_gb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9,
    "epochs_kept": epochs.selection.tolist(),
    "mean_db": float(np.abs(10 * np.log10(ours.mean(0) / features.pow.mean(0))).max()),
    "worst_db": float(np.abs(10 * np.log10(ours / features.pow)).max()),
}))
