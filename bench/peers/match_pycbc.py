"""PyCBC's quick match, with a parabola through the highest samples."""
import numpy as np
from pycbc.filter import match
from pycbc.types import FrequencySeries


def arguments(job):
    series = lambda values: FrequencySeries(np.array(values), delta_f=job["frequencyStep"])
    a, b = (series(np.array(wave["re"]) + 1j * np.array(wave["im"])) for wave in job["waves"])
    return a, b, series(job["psd"]), job["low"], job["high"]


def prepare(job):
    given = arguments(job)
    return lambda: match(*given, subsample_interpolation=True)[0]


encode = float
