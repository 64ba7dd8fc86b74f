"""FLINT's root finder for exact coefficients, which raises its own precision as ours does."""
from fractions import Fraction

from flint import ctx, fmpq, fmpq_poly


def prepare(job):
    ctx.dps = job["digits"]
    p = fmpq_poly([fmpq(*Fraction(text).as_integer_ratio()) for text in job["coefficients"]])
    return lambda: p.complex_roots()


def encode(roots):
    text = lambda x: x.mid().str(ctx.dps + 5, radius=False)
    return [dict(re=text(z.real), im=text(z.imag)) for z, _ in roots]
