/** GM/c³ of the Sun in seconds, from the IAU's nominal GM = 1.3271244e20 m³/s². */
export const SOLAR_MASS_SECONDS: number = 1.3271244e20 / 299_792_458 ** 3;

/** The time that light takes to cross a megaparsec, in seconds. A parsec is 648000/π astronomical units. */
export const MEGAPARSEC_SECONDS: number = (1e6 * (648_000 / Math.PI) * 149_597_870_700) / 299_792_458;
