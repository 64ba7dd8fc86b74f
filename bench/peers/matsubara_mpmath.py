import mpmath
from mpmath import mp


def prepare(job):
    assert mpmath.libmp.BACKEND == "gmpy"
    mp.prec = 113
    z = [mp.mpc(0, omega) for omega in job["frequencies"]]
    f = [mp.mpc(value["re"], value["im"]) for value in job["values"]]
    targets = [mp.mpc(x, job["delta"]) for x in job["grid"]]

    def spectrum(points, r):
        powers = [[z[i] ** k for k in range(r + 1)] for i in range(points)]
        matrix = mp.matrix([row[:r] + [-f[i] * x for x in row[:r]] for i, row in enumerate(powers)])
        q, upper = mp.qr(matrix, mode="skinny", edps=0)
        v = list(mp.U_solve(upper, q.H * mp.matrix([f[i] * row[r] for i, row in enumerate(powers)])))
        numerator, denominator = v[:r][::-1], [1] + v[r:][::-1]
        return [-(mp.polyval(numerator, x) / mp.polyval(denominator, x)).imag / mp.pi for x in targets]

    def run():
        spectra = [spectrum(m, n // 2) for m in job["points"] for n in job["coefficients"] if n <= m]
        return [sum(column) / len(spectra) for column in zip(*spectra)]

    return run


def encode(spectrum):
    return [float(x) for x in spectrum]
