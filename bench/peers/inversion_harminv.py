"""harminv's library, called directly, so that it neither parses text nor rounds its results to six digits."""
import array
import ctypes
import ctypes.util
import math

library = ctypes.CDLL(ctypes.util.find_library("harminv"))
library.harminv_data_create.restype = ctypes.c_void_p
library.harminv_get_freq.restype = library.harminv_get_decay.restype = ctypes.c_double


def prepare(job):
    values = array.array("d", (part for pair in zip(job["re"], job["im"]) for part in pair))
    signal = (ctypes.c_double * len(values)).from_buffer(values)
    low, high = (ctypes.c_double(edge / math.tau) for edge in job["band"])

    def run():
        data = ctypes.c_void_p(library.harminv_data_create(len(job["re"]), signal, low, high, job["basis"]))
        library.harminv_solve(data)
        count = library.harminv_get_num_freqs(data)
        modes = [(math.tau * library.harminv_get_freq(data, k), -library.harminv_get_decay(data, k)) for k in range(count)]
        library.harminv_data_destroy(data)
        return modes

    return run


def encode(modes):
    return modes
