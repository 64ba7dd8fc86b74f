import lal
import lalsimulation as sim
import numpy as np


def prepare(job):
    mass = job["mass"] * lal.MSUN_SI
    binary = (mass, mass, 0, 0, 0, 0, 0, 0, 100e6 * lal.PC_SI, 0, 0, 0, 0, 0)
    orders = lal.CreateDict()
    sim.SimInspiralWaveformParamsInsertPNPhaseOrder(orders, 7)
    sim.SimInspiralWaveformParamsInsertPNAmplitudeOrder(orders, 0)
    k = job["indices"]

    def in_time():
        plus, cross = sim.SimInspiralChooseTDWaveform(*binary, 1 / job["sampleRate"], job["low"], 0, orders, sim.TaylorT4)
        return np.arctan2(cross.data.data[k], plus.data.data[k])

    def in_frequency():
        plus, _ = sim.SimInspiralChooseFDWaveform(*binary, job["frequencyStep"], job["low"], 0, 0, orders, sim.TaylorF2)
        return np.angle(plus.data.data[k])

    return in_time if job["scheme"] == "T4" else in_frequency


def encode(phases):
    return phases.tolist()
