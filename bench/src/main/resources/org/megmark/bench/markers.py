"""Times the standard markers in vectorised NumPy, and gives their largest difference from megmark's.

Arguments: the folder with signal.npy and markers.npy, and the sampling rate in Hz.
"""
import json
import sys
import time
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

BANDS = ((1, 4), (4, 8), (8, 13), (13, 30))


def detrended(x):
    t = np.arange(x.shape[-1]) - (x.shape[-1] - 1) / 2
    return x - x.mean(-1, keepdims=True) - (x @ t / (t @ t))[..., None] * t


def entropy(p):
    return -(p * np.log(np.where(p > 0, p, 1))).sum(1) / np.log(p.shape[1])


def line(x, y, used):
    mean_x, mean_y = ((used * v).sum(1, keepdims=True) / used.sum(1, keepdims=True) for v in (x, y))
    slope = (used * (x - mean_x) * y).sum(1, keepdims=True) / (used * (x - mean_x) ** 2).sum(1, keepdims=True)
    return mean_y - slope * mean_x, slope


def of_spectrum(x, rate):
    taper = np.hanning(2 * rate + 1)[:-1]
    bins = np.fft.rfft(detrended(sliding_window_view(x, 2 * rate, axis=1)[:, ::rate]) * taper)[..., 2:60]
    power = 2 * (bins.real ** 2 + bins.imag ** 2).mean(1) / (rate * taper @ taper)
    hz, rows, p = np.arange(2, 60) / 2, np.arange(len(x)), power / power.sum(1, keepdims=True)
    delta, theta, alpha, beta = (p[:, (hz >= low) & (hz < high)].sum(1) for low, high in BANDS)
    quantiles, below = [], p.cumsum(1)
    for share in (0.5, 0.95):
        k = (below >= share).argmax(1)
        quantiles.append(hz[k] + 0.25 - 0.5 * (below[rows, k] - share) / p[rows, k])
    log_hz, log_power, used = np.log10(hz), np.log10(power), np.tile(hz >= 2, (len(x), 1))
    offset, slope = line(log_hz, log_power, used)
    above = log_power - offset - slope * log_hz
    offset, slope = line(log_hz, log_power, used & (above <= np.median(above[:, hz >= 2], 1, keepdims=True)))
    above = log_power - offset - slope * log_hz
    k = np.where((hz >= 6) & (hz <= 13), above, -np.inf).argmax(1)
    rise, fall = above[rows, k] - above[rows, k - 1], above[rows, k] - above[rows, k + 1]
    peak = hz[k] + np.where((rise >= 0) & (fall >= 0), (rise - fall) / (rise + fall) / 4, 0)
    return [power.sum(1) / 2, delta, theta, alpha, beta, theta / alpha, (delta + theta) / (alpha + beta), *quantiles,
            entropy(p), -slope[:, 0], offset[:, 0], above[rows, k], peak]


def phrases(text):
    """The one loop that has no array form; bytes.find searches in C."""
    count, start, at = 0, 0, 0
    for end in range(1, len(text) + 1):
        at = text.find(text[start:end], at, end - 1)
        if at < 0:
            count, start, at = count + 1, end, 0
    return count + (start < len(text))


def of_complexity(broad):
    a, b, c = broad[..., :-2], broad[..., 1:-1], broad[..., 2:]
    codes = 4 * (a > b) + 2 * (b > c) + (a > c)
    counts = np.array([np.bincount(row.ravel(), minlength=8)[[0, 2, 3, 4, 5, 7]] for row in codes])
    matches, gaps = np.zeros((len(broad), 2)), np.empty((400, 400))
    for channel, windows in enumerate(broad):
        for window, tolerance in zip(windows, 0.2 * windows.std(1)):  # One window's pairs fit the processor's cache.
            near = np.abs(np.subtract.outer(window, window, out=gaps), out=gaps) <= tolerance
            two = near[:-2, :-2] & near[1:-1, 1:-1]
            matches[channel] += np.count_nonzero(two) - 398, np.count_nonzero(two & near[2:, 2:]) - 398
    bits = broad > np.median(broad, -1, keepdims=True)
    words = np.array([[phrases(window.tobytes()) for window in windows] for windows in bits])
    return [entropy(counts / counts.sum(1, keepdims=True)), np.log(matches[:, 0] / matches[:, 1]), words.mean(1) * np.log2(400) / 400]


def of_coupling(z):
    n, re, im, size = len(z), z.real.copy(), z.imag.copy(), np.abs(z)
    centred = size - size.mean(-1, keepdims=True)
    centred /= np.linalg.norm(centred, axis=-1, keepdims=True)
    aec, pli = np.zeros((n, n)), np.zeros((n, n))

    def correlation(own, y):
        return ((own[..., None, :] @ y[..., None])[..., 0, 0] / np.sqrt(np.einsum("...t,...t", y, y) - y.sum(-1) ** 2 / 400)).mean(-1)

    for i in range(1, n):
        cross = im[:i] * re[i] - re[:i] * im[i]
        pli[i, :i] = np.abs(np.sign(cross).mean(-1)).mean(-1)
        cross = np.abs(cross, out=cross)
        aec[i, :i] = (correlation(centred[i], cross / size[i]) + correlation(centred[:i], cross / size[:i])) / 2
    return [(pairs + pairs.T).sum(1) / (n - 1) for pairs in (aec, pli)]


def markers(x, rate):
    windows = x[:, :x.shape[1] // (4 * rate) * 4 * rate].reshape(len(x), -1, 4 * rate)
    bins, k = np.fft.rfft(detrended(windows))[..., :120], np.arange(120)
    bands = [np.fft.ifft(bins * ((k >= 4 * low) & (k < 4 * high)), 400) for low, high in BANDS]
    aec, pli = zip(*map(of_coupling, bands))
    return np.array([*of_spectrum(x, rate), *of_complexity(sum(z.real for z in bands)), *aec, *pli]).T


if __name__ == "__main__":
    folder, seconds = Path(sys.argv[1]), []
    signal = np.load(folder / "signal.npy")
    for _ in range(5):
        start = time.perf_counter()
        theirs = markers(signal, round(float(sys.argv[2])))
        seconds.append(time.perf_counter() - start)
    error = (np.abs(np.load(folder / "markers.npy") - theirs).max(0) / np.abs(theirs).max(0)).max()
    print(json.dumps({"seconds": float(np.median(seconds[2:])), "error": float(error)}))
