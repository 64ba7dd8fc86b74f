"""Writes the arrays that npy.test.ts reads. Run it in this folder, with NumPy installed."""

import numpy as np

matrix = np.array([[0.5, -2], [1.5, 3], [2.5, 1024]])
np.save("rows.npy", matrix)
np.save("fortran-big-endian.npy", np.asfortranarray(matrix.astype(">f4")))
np.save("half.npy", matrix.astype("f2"))
np.save("complex.npy", matrix[:, 0] + 1j * matrix[:, 1])
np.save("cube.npy", np.zeros((2, 2, 2)))
np.save("objects.npy", np.array([None]))
with open("records.npy", "wb") as file:
    records = np.array([(0.5, 2**62 + 1, 1 - 2j)], dtype=[("ω", "f8"), ("n", "i8"), ("g", "c8")])
    np.lib.format.write_array(file, records, version=(3, 0))
