import numpy as np
from scipy.interpolate import AAA


def prepare(job):
    x, y, probes = (np.array(job[name]) for name in ("points", "values", "probes"))
    return lambda: AAA(x, y, rtol=job["tolerance"])(probes)


def encode(values):
    return values.tolist()
