import mpmath
from mpmath import mp


def prepare(job):
    assert mpmath.libmp.BACKEND == "gmpy"
    mp.dps = job["digits"]
    coefficients = [mp.mpf(text) for text in job["coefficients"]]
    return lambda: mp.pade(coefficients, job["order"], job["order"])


def encode(pair):
    return [[str(x) for x in polynomial] for polynomial in pair]
