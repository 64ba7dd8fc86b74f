// The one block of doubles that a step works in. The vector and the plain step read it alike.

/** The doubles of a cell: ψ and Π, both complex. */
export const CELL = 4;
/** The cells before and after each row. */
export const GHOSTS = 4;

export interface Shape {
  /** The angular nodes: one row of cells each. */
  rows: number;
  points: number;
  order: number;
  /** The most points that the source covers. */
  width: number;
}

/** Offsets, in doubles. */
export interface Layout extends Shape {
  /** The cells of a row: ghosts included, and padded so that the points can be taken eight at a time. */
  pitch: number;
  state: number;
  scratch: number;
  spare: number;
  /** Shaped like a field. A cell holds -Λψ, and 1/Cττ twice. */
  extra: number;
  /** For each point -Cτρ, -Cτ (complex), -Cρρ, -Cρ and -C0 (complex), scaled to the stencils.
   * A real part is stored as the pair (x, x), an imaginary part as (y, -y). */
  radial: number;
  /** -Λ, by rows. */
  matrix: number;
  /** For each row its share of -Im Cτ, then the first and last column of its band in Λ, as two 32-bit integers. */
  angular: number;
  /** Three weights of each stencil over its first, the time step, the damping, and the weights of the ghosts. */
  constants: number;
  /** For each row the complex c00, c01, c02, c10, c11, c20; then for each point δ, -δ′ and δ″. */
  pulse: number;
  /** Three slots: the first point, the count, then S⁰, S¹/Cττ and S²/Cττ for each row and point. */
  deposits: number;
  size: number;
}

/** One way to take steps. */
export interface Stepper {
  memory: Float64Array;
  deposit(slot: number, first: number, count: number): void;
  step(start: number): void;
}

const HEADER = 16;

export function layOut(shape: Shape): Layout {
  const { rows, points, width } = shape;
  const pitch = 2 * GHOSTS + 8 * Math.ceil(points / 8);
  let size = HEADER;
  const take = (length: number): number => (size += 8 * Math.ceil(length / 8)) - 8 * Math.ceil(length / 8);
  const field = (): number => take(rows * pitch * CELL);
  return {
    ...shape,
    pitch,
    state: field(),
    scratch: field(),
    spare: field(),
    extra: field(),
    radial: take(16 * points),
    matrix: take(rows * rows),
    angular: take(2 * rows),
    constants: take(20),
    pulse: take(12 * rows + 3 * width),
    deposits: take(3 * (2 + 6 * rows * width)),
    size,
  };
}

/** What compiled code finds at the start of the memory. */
export function header(l: Layout): number[] {
  const fields = [l.state, l.scratch, l.spare, l.extra];
  const tables = [l.radial, l.matrix, l.angular, l.constants, l.pulse, l.deposits];
  return [l.rows, l.points, l.pitch, l.order, l.width, ...fields, ...tables];
}

/** Where the cell of a row and a point lies within a field. */
export function cellAt({ pitch }: Layout, row: number, point: number): number {
  return CELL * (row * pitch + GHOSTS + point);
}
