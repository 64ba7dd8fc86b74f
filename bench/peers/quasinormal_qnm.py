from qnm.spinsequence import KerrSpinSeq


def prepare(job):
    def follow(s, l, m, n, a):
        sequence = KerrSpinSeq(s=s, l=l, m=m, n=n, a_max=a)
        sequence.do_find_sequence()
        return sequence(a=a)[0]

    return lambda: [follow(**mode) for mode in job["modes"]]


def encode(frequencies):
    return [{"re": omega.real, "im": omega.imag} for omega in frequencies]
