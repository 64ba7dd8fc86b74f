import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { result } from "#lib/numeric/convert.js";
import { eigen } from "#lib/numeric/eigen.js";
import { lu } from "#lib/numeric/lu.js";
import { adjoint, identity, log2Max, matrixProduct, tabulate, transpose } from "#lib/numeric/matrix.js";
import { qr } from "#lib/numeric/qr.js";
import { svd } from "#lib/numeric/svd.js";
import { eigenvalues, SingularError, singularValues, solveLinear } from "padelab/numeric";
import { agreement, engines, listAgreement } from "../support/precision.js";
import peer from "./fixtures/peer-values.json";

// Small entries make zero rows, repeated eigenvalues and deficient ranks common.
const entry = fc.record({ re: fc.integer({ min: -2, max: 2 }), im: fc.constantFrom(0, 0, 0, 1, -2) });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const side = fc.integer({ min: 1, max: 5 });
const squares = side.chain((n) => list(list(entry, n), n));
const rectangles = fc.tuple(side, side).chain(([rows, columns]) => list(list(entry, columns), rows));

const kinds = engines.flatMap(({ name, real, digits }) => [
  { name: `real ${name}`, A: real, digits },
  { name: `complex ${name}`, A: real.complex, digits },
]);

describe.each(kinds)("$name", ({ A, digits }) => {
  const read = (matrix) => matrix.map((row) => row.map((x) => A.from(A.isComplex ? x : x.re)));
  const expectSame = (a, b, F = A) => {
    const gaps = a.flatMap((row, i) => row.map((x, j) => F.sub(x, b[i][j])));
    expect(log2Max(F, gaps) * Math.log10(2)).toBeLessThan(2 - digits);
  };

  test("L U is the permuted matrix", () => {
    fc.assert(
      fc.property(squares, (given) => {
        const [a, n] = [read(given), given.length];
        const { factors, order } = lu(A, a);
        const lower = tabulate(n, n, (i, j) => (i > j ? factors[i][j] : i === j ? A.one : A.zero));
        const upper = tabulate(n, n, (i, j) => (i <= j ? factors[i][j] : A.zero));
        expectSame(
          matrixProduct(A, lower, upper),
          order.map((i) => a[i]),
        );
      }),
    );
  });

  test("Q R is the permuted matrix", () => {
    fc.assert(
      fc.property(rectangles, fc.boolean(), (given, pivot) => {
        const a = read(given);
        const { r, order, apply } = qr(A, a, { pivot });
        const columns = order.map((_, j) => apply(a.map((_, i) => r[i]?.[j] ?? A.zero)));
        expectSame(
          columns,
          order.map((j) => transpose(a)[j]),
        );
      }),
    );
  });

  test("the singular vectors are orthonormal and rebuild the matrix", () => {
    fc.assert(
      fc.property(rectangles, (given) => {
        const a = read(given);
        const { values, left, right } = svd(A, a, { left: true, full: true });
        for (const vectors of [left, right]) {
          expectSame(matrixProduct(A, vectors, adjoint(A, vectors)), identity(A, vectors.length));
        }
        const weighted = left.map((u, k) => u.map((x) => A.scale(x, values[k])));
        expectSame(matrixProduct(A, transpose(weighted), transpose(adjoint(A, right))), a);
      }),
    );
  });

  test("each eigenvector is one", () => {
    const C = A.complex;
    fc.assert(
      fc.property(squares, (given) => {
        const a = read(given);
        const { values, vectors } = eigen(A, a, { vectors: true });
        const images = vectors.map((v) => a.map((row) => C.dot(row.map(A.toComplex), v)));
        expectSame(
          images,
          vectors.map((v, k) => v.map((x) => C.mul(x, values[k]))),
          C,
        );
      }),
      { numRuns: 25 },
    );
  });
});

test.each(engines)("the determinant and a solution in $name are right", ({ real, digits }) => {
  const C = real.complex;
  const a = peer.matrix.map((row) => row.map((x) => C.from(x)));
  const { determinant, solve } = lu(C, a);
  expect(agreement(result(C, determinant(), 110), peer.determinant)).toBeGreaterThan(digits - 1);
  const x = solve(a.map((row) => C.dot(row, a[0]))).map((value) => result(C, value, 110));
  expect(listAgreement(x, peer.matrix[0])).toBeGreaterThan(digits - 2);
});

test.each([undefined, 25, 100])("singular values and eigenvalues agree with mpmath at digits = %s", (digits) => {
  const wanted = (digits ?? 15) - 1.2;
  expect(listAgreement(singularValues(peer.matrix, { digits }), peer.singularValues)).toBeGreaterThan(wanted);
  expect(listAgreement(eigenvalues(peer.matrix, { digits }), peer.eigenvalues)).toBeGreaterThan(wanted);
});

test("scaling a matrix by 2^±900 scales its spectrum", () => {
  for (const factor of [2 ** 900, 2 ** -900]) {
    const scaled = peer.matrix.map((row) => row.map(({ re, im }) => ({ re: re * factor, im: im * factor })));
    expect(singularValues(scaled).map((x) => x / factor)).toEqual(singularValues(peer.matrix));
    expect(eigenvalues(scaled)[0].re / factor).toBeCloseTo(Number(peer.eigenvalues[0].re), 11);
  }
});

test("a cyclic shift, on which plain QR steps stall, has the roots of unity as eigenvalues", () => {
  const values = eigenvalues(tabulate(8, 8, (i, j) => Number((j + 1) % 8 === i)));
  const eighths = values.map(({ re, im }) => (Math.round((4 * Math.atan2(im, re)) / Math.PI) + 8) % 8);
  expect(eighths.sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  for (const { re, im } of values) expect(Math.hypot(re, im)).toBeCloseTo(1, 13);
});

test("the Hilbert matrix of order 20 is solved with digits, and refused in doubles", () => {
  const hilbert = tabulate(20, 20, (i, j) => `1/${i + j + 1}`);
  const b = hilbert.map((_, i) => Number(i === 0));
  const { solution, condition } = solveLinear(hilbert, b, { digits: 60 });
  expect(agreement(solution[0], 400)).toBeGreaterThan(33);
  expect(condition).toBeGreaterThan(1e26);
  expect(() => solveLinear(hilbert, b)).toThrow(SingularError);
});

test("a tall system gets its least-squares solution", () => {
  const { solution } = solveLinear(
    [
      [1, 0],
      [1, 1],
      [1, 2],
    ],
    [0, 0, 3],
  );
  expect(listAgreement(solution, [-0.5, 1.5])).toBeGreaterThan(14);
});

test("a ragged, empty or non-numeric matrix is refused by name", () => {
  expect(() => singularValues([[1, 2], [3]])).toThrow(/matrix\[1\] must be a list of 2/);
  expect(() => singularValues([])).toThrow(/matrix must be/);
  expect(() => singularValues([[1, NaN]])).toThrow(/matrix\[0\]\[1\].*NaN/);
  expect(() => eigenvalues([[1, 2]])).toThrow(/square/);
});
