// The strong-coupling series of the lattice Schwinger model's vector gap, by Rayleigh-Schrödinger theory.
//
// A ring of links carries integer fluxes with L[n] - L[n-1] in {0, (-1)^n}. H = Σ L² + x V, where V changes one flux
// by ±1 wherever that rule survives. Orders are counted in x; only even ones contribute.
import type { BigFloat } from "../numeric/big-float-core.js";
import type { RealArithmetic } from "../numeric/field.js";

/** Fluxes, turned by two links or reflected through charge conjugation, as the least such image; and the sign it takes. */
function canonical(flux: number[], parity: number): { key: string; sign: number } {
  const size = flux.length;
  let best = { key: "~", sign: 0 };
  for (let shift = 0; shift < size; shift++) {
    const turn = shift % 2 === 0 ? 1 : -1;
    const key = String.fromCharCode(...flux.map((_, n) => 80 + turn * flux[(n + shift) % size]));
    const sign = turn < 0 ? parity : 1;
    if (key < best.key) best = { key, sign };
    else if (key === best.key && sign !== best.sign) best.sign = 0;
  }
  return best;
}

/** E₀ … E_order for the state that starts as `start`, among wave functions of this parity under charge conjugation. */
function energies(B: RealArithmetic<BigFloat>, start: number[], parity: number, order: number): BigFloat[] {
  const size = start.length;
  const states = [{ flux: start, depth: 0 }];
  const index = new Map([[canonical(start, parity).key, 0]]);
  const signs = [canonical(start, parity).sign];

  // A state more than order/2 steps away cannot lead back in time.
  const links: { to: number; sign: number }[][] = [];
  for (const { flux, depth } of states) {
    const found: (typeof links)[number] = [];
    flux.forEach((own, n) => {
      for (const next of [own - 1, own + 1]) {
        const step = n % 2 === 0 ? 1 : -1;
        const [before, after] = [next - flux[(n + size - 1) % size], flux[(n + 1) % size] - next];
        if ((before !== 0 && before !== step) || (after !== 0 && after !== -step)) continue;
        const moved = flux.map((value, k) => (k === n ? next : value));
        const { key, sign } = canonical(moved, parity);
        if (sign === 0) continue;
        if (!index.has(key) && depth < order / 2) {
          index.set(key, states.push({ flux: moved, depth: depth + 1 }) - 1);
          signs.push(sign);
        }
        if (index.has(key)) found.push({ to: index.get(key)!, sign: sign * signs[index.get(key)!] });
      }
    });
    links.push(found);
  }

  const levels = states.map(({ flux }) => flux.reduce((sum, value) => sum + value * value, 0));
  const E = [B.fromNumber(levels[0])];
  const history = states.map((_, i) => [i === 0 ? B.one : B.zero]);
  for (let k = 1; k <= order; k++) {
    const hopped = links.map((list) =>
      B.dot(
        list.map(({ sign }) => B.fromNumber(sign)),
        list.map(({ to }) => history[to][k - 1]),
      ),
    );
    E.push(hopped[0]);
    history.forEach((own, i) => {
      const rest = B.sub(B.dot(E, own, k, 1, k - 1, -1), hopped[i]);
      own.push(i === 0 ? B.zero : B.div(rest, B.fromNumber(levels[i] - levels[0])));
    });
  }
  return E;
}

/** The coefficients of x⁰, x², ..., x^(2 order) of the gap. The ring is long enough that no term winds round it. */
export function schwingerGap(B: RealArithmetic<BigFloat>, order: number): BigFloat[] {
  const vacuum = new Array<number>(2 * Math.ceil(order / 2) + 2 + (order < 2 ? 2 : 0)).fill(0);
  const [ground, vector] = [1, -1].map((parity) =>
    energies(
      B,
      vacuum.map((_, n) => Number(n === 0 && parity < 0)),
      parity,
      2 * order,
    ),
  );
  return Array.from({ length: order + 1 }, (_, k) => B.sub(vector[2 * k], ground[2 * k]));
}
