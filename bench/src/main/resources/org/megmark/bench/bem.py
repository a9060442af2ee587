"""MNE-Python's three-layer boundary-element model and its EEG lead field.

Arguments: the folder of the three surfaces, the electrodes and the sources in its frame (.npy, in
metres), and the .npy file that takes the lead field.
"""

import json
import sys
import time
from pathlib import Path

import mne
import numpy as np
from mne.io.constants import FIFF

LAYERS = [
    ("outer_skin", FIFF.FIFFV_BEM_SURF_ID_HEAD, 0.3),
    ("outer_skull", FIFF.FIFFV_BEM_SURF_ID_SKULL, 0.006),
    ("inner_skull", FIFF.FIFFV_BEM_SURF_ID_BRAIN, 0.3),
]

mne.set_log_level("ERROR")
electrodes, sources = np.load(sys.argv[2]), np.load(sys.argv[3])
names = [f"E{i}" for i in range(len(electrodes))]
info = mne.create_info(names, 100.0, "eeg")
info.set_montage(mne.channels.make_dig_montage(dict(zip(names, electrodes)), coord_frame="head"))
surfaces = []
for name, kind, sigma in LAYERS:
    rr, tris = mne.read_surface(Path(sys.argv[1]) / f"{name}.surf")
    layer = dict(rr=rr / 1e3, tris=tris, np=len(rr), ntri=len(tris), id=kind, sigma=sigma)
    surfaces.append(mne.surface.complete_surface_info({**layer, "coord_frame": FIFF.FIFFV_COORD_MRI}))

start, cpu = time.perf_counter(), time.process_time()
model = mne.make_bem_solution(surfaces)
model_seconds = time.perf_counter() - start
normals = np.tile([0.0, 0.0, 1.0], (len(sources), 1))
space = mne.setup_volume_source_space(pos=dict(rr=sources, nn=normals))
forward = mne.make_forward_solution(info, None, space, model, meg=False, mindist=0)
seconds, cpu = time.perf_counter() - start, time.process_time() - cpu

np.save(sys.argv[4], np.ascontiguousarray(forward["sol"]["data"], dtype=float))
print(
    json.dumps(
        {
            "seconds": seconds,
            "model_seconds": model_seconds,
            "cpu_seconds": cpu,
            "version": mne.__version__,
        }
    )
)
