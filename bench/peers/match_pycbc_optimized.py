"""PyCBC's accurate match, maximised between the samples as ours is."""
from match_pycbc import arguments
from pycbc.filter import optimized_match


def prepare(job):
    given = arguments(job)
    return lambda: optimized_match(*given)[0]


encode = float
