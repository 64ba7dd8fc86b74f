from pybhpt.flux import FluxMode
from pybhpt.geo import KerrGeodesic
from pybhpt.teuk import TeukolskyMode


def prepare(job):
    def run():
        orbit = KerrGeodesic(job["a"], job["r"], 0.0, 1.0, 4)
        infinity = horizon = 0.0
        for l, m in job["modes"]:
            mode = TeukolskyMode(-2, l, m, 0, 0, orbit)
            mode.solve(orbit)
            energy = FluxMode(orbit, mode).energy
            infinity += 2 * energy["I"]
            horizon += 2 * energy["H"]
        return [infinity, horizon]

    return run


def encode(fluxes):
    return fluxes
