// A test mass in Kerr's equatorial plane: H = ω L + √(A (1 + L²/ϖ²) + p*²), with p* the momentum of the tortoise radius.

export interface Motion {
  energy: number;
  /** dφ/dt, and its part that is not frame dragging. */
  omega: number;
  orbitalOmega: number;
  /** The rates of r and of p*, and u^r. */
  radialRate: number;
  force: number;
  radialVelocity: number;
}

export function motion(a: number, r: number, momentum: number, angularMomentum: number): Motion {
  const delta = r * r - 2 * r + a * a;
  const girth = r * r + a * a + (2 * a * a) / r;
  const logSlope = (2 * r - (2 * a * a) / (r * r)) / girth;
  const lapse = delta / girth;
  const dragging = (2 * a) / (r * girth);
  const barrier = (angularMomentum * angularMomentum) / girth;
  const orbital = Math.sqrt(lapse * (1 + barrier) + momentum * momentum);
  const lapseSlope = (2 * r - 2) / girth - lapse * logSlope;
  const slope =
    (lapseSlope * (1 + barrier) - lapse * barrier * logSlope) / (2 * orbital) -
    dragging * angularMomentum * (1 / r + logSlope);
  const stretch = delta / (r * Math.sqrt(girth));
  const orbitalOmega = (lapse * angularMomentum) / (girth * orbital);
  return {
    energy: dragging * angularMomentum + orbital,
    omega: dragging + orbitalOmega,
    orbitalOmega,
    radialRate: (stretch * momentum) / orbital,
    force: -stretch * slope,
    radialVelocity: (momentum * Math.sqrt(girth)) / r,
  };
}
