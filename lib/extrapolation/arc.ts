// Integrals of weighted data over the right half of the unit circle.
//
// The step weight is e^(iτ ln tan(X/2)) there, with X = π/2 - θ and τ = ln R / π. It winds without end as X → 0, so
// the rule is made of Gauss panels in X, the last of them halved again and again.
import { doubles } from "../numeric/arithmetic.js";
import { gaussLegendre } from "../numeric/quadrature.js";
import type { Complex } from "../numeric/scalar.js";
import { arcIntegral } from "./weights.js";

const C = doubles.complex;
const HALVINGS = 48;
const [SHORT, LONG] = [8, 16].map((order) => gaussLegendre(order, 0, 1));

/** A panel near the point of evaluation is halved this often at most: with the singularity subtracted, that is ample. */
const MAX_DEPTH = 16;

interface Node {
  /** e^(iθ). */
  zeta: Complex;
  weight: number;
  /** ln tan(X/2). */
  winding: number;
  /** The smooth factor of the weighted data. */
  value: Complex;
}

interface Panel {
  from: number;
  to: number;
  nodes: Node[];
}

/** The data d̃ = C₀ × smooth on the upper quarter circle, and their mirror image on the lower. */
export class Arc {
  private constructor(
    private readonly smooth: (angle: number, zeta: Complex) => Complex,
    private readonly panels: Panel[],
  ) {}

  /** A rule good for Fourier terms up to `terms`, with a panel's edge at each angle where `smooth` has a knot. */
  static sample(smooth: (angle: number, zeta: Complex) => Complex, terms: number, knots: readonly number[]): Arc {
    const count = Math.max(40, Math.ceil(terms / 6));
    const width = Math.PI / 2 / count;
    const edges = [
      ...Array.from({ length: HALVINGS }, (_, k) => width / 2 ** (k + 1)),
      ...Array.from({ length: count + 1 }, (_, k) => k * width),
      ...knots.map((angle) => Math.PI / 2 - angle),
    ].sort((a, b) => a - b);
    const arc = new Arc(smooth, []);
    edges.slice(1).forEach((to, k) => {
      const size = to - edges[k];
      if (size > 1e-14 * to)
        arc.panels.push(arc.panel(edges[k], to, size < Math.min(width / 5, to / 16) ? SHORT : LONG));
    });
    return arc;
  }

  private node(X: number, weight: number): Node {
    const zeta = { re: Math.sin(X), im: Math.cos(X) };
    return { zeta, weight, winding: Math.log(Math.tan(X / 2)), value: this.smooth(Math.PI / 2 - X, zeta) };
  }

  private panel(from: number, to: number, { nodes, weights } = LONG): Panel {
    return {
      from,
      to,
      nodes: Array.from(nodes, (x, k) => this.node(from + x * (to - from), weights[k] * (to - from))),
    };
  }

  /** The same rule, for the data times a factor. */
  times(factor: (zeta: Complex) => Complex): Arc {
    const scaled = (node: Node): Node => ({ ...node, value: C.mul(node.value, factor(node.zeta)) });
    const panels = this.panels.map((panel) => ({ ...panel, nodes: panel.nodes.map(scaled) }));
    return new Arc((angle, zeta) => C.mul(this.smooth(angle, zeta), factor(zeta)), panels);
  }

  /** c₋₁ … c₋count, where c₋ₙ = (1/2π) ∫ d̃ e^(inθ) dθ. They are real. */
  fourier(logRatio: number, count: number): Float64Array {
    const c = new Float64Array(count);
    for (const { nodes } of this.panels) {
      for (const node of nodes) {
        const { re: cos, im: sin } = node.zeta;
        let { re, im } = C.scale(weighted(node, logRatio), node.weight / Math.PI);
        for (let n = 0; n < count; n++) {
          const next = re * cos - im * sin;
          im = re * sin + im * cos;
          c[n] += re = next;
        }
      }
    }
    return c;
  }

  /** The Cauchy and Poisson integrals of d̃ at a point of the closed disc other than ±i. */
  integrals(logRatio: number, zeta: Complex): { cauchy: Complex; poisson: Complex } {
    // Take out the data's value at the nearest point of the arc, whose integrals are known.
    const nearest = Math.atan2(zeta.re, Math.abs(zeta.im));
    const upper = nearest > 0 ? weighted(this.node(nearest, 0), logRatio) : C.zero;
    const level = zeta.im < 0 ? C.conj(upper) : upper;
    const share = arcIntegral(zeta);
    let cauchy = C.mul(level, share);
    let poisson = C.scale(level, 2 * share.re - 0.5);

    const addTerm = (point: Complex, value: Complex, weight: number): void => {
      const gap = C.sub(point, zeta);
      if (C.isZero(gap)) return;
      const rest = C.scale(C.sub(value, level), weight / (2 * Math.PI));
      cauchy = C.mulAdd(rest, C.div(point, gap), cauchy);
      poisson = C.add(poisson, C.scale(rest, Math.max(0, 1 - C.abs2(zeta)) / C.abs2(gap)));
    };
    const visit = ({ from, to, nodes }: Panel, depth: number): void => {
      const distance = Math.hypot(1 - C.abs(zeta), Math.max(0, from - nearest, nearest - to));
      if (depth < MAX_DEPTH && distance * nodes.length < 12 * (to - from)) {
        const isWellInside = Math.min(nearest - from, to - nearest) > 1e-3 * (to - from);
        const cut = isWellInside ? nearest : (from + to) / 2;
        for (const part of [this.panel(from, cut), this.panel(cut, to)]) visit(part, depth + 1);
        return;
      }
      for (const node of nodes) {
        const value = weighted(node, logRatio);
        addTerm(node.zeta, value, node.weight);
        addTerm(C.conj(node.zeta), C.conj(value), node.weight);
      }
    };
    for (const panel of this.panels) visit(panel, 0);
    return { cauchy, poisson };
  }
}

function weighted({ value, winding }: Node, logRatio: number): Complex {
  const phase = (logRatio / Math.PI) * winding;
  return C.mul(value, { re: Math.cos(phase), im: Math.sin(phase) });
}
