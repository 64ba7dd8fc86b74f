import { requireNumber, requireObject, requirePositive } from "../numeric/guards.js";
import { SOLAR_MASS_SECONDS } from "../numeric/units.js";

/** The two masses, in solar masses. */
export interface Masses {
  /** One mass. */
  m1: number;
  /** The other; either may be the larger. */
  m2: number;
}

/** The result of `massParameters`. */
export interface MassParameters {
  /** The total mass M, in solar masses. */
  mass: number;
  /** ν^(3/5) M, in solar masses. */
  chirpMass: number;
  /** m₁m₂/M². */
  nu: number;
  /** GM/c³, the unit of time. */
  seconds: number;
}

/** The combinations of two masses that waveforms depend on. */
export function massParameters(masses: Masses): MassParameters {
  const { m1, m2 } = requireObject("masses", masses);
  const mass = requirePositive("m1", m1) + requirePositive("m2", m2);
  const nu = Math.min(0.25, (m1 * m2) / mass ** 2);
  return { mass, chirpMass: mass * nu ** 0.6, nu, seconds: mass * SOLAR_MASS_SECONDS };
}

/** The masses, the larger first, that have this chirp mass and ν. */
export function componentMasses(chirpMass: number, nu: number): Masses {
  const mass = requirePositive("chirpMass", chirpMass) / requirePositive("nu", requireNumber("nu", nu, 0, 0.25)) ** 0.6;
  const larger = (1 + Math.sqrt(1 - 4 * nu)) / 2;
  return { m1: mass * larger, m2: (mass * nu) / larger };
}

/** v = (πMf)^(1/3), for a wave frequency in hertz and a total mass in solar masses. */
export function velocityAt(frequency: number, mass: number): number {
  return Math.cbrt(
    Math.PI * requirePositive("mass", mass) * SOLAR_MASS_SECONDS * requirePositive("frequency", frequency),
  );
}

/** The inverse of `velocityAt`. */
export function frequencyAt(v: number, mass: number): number {
  return requirePositive("v", v) ** 3 / (Math.PI * requirePositive("mass", mass) * SOLAR_MASS_SECONDS);
}
