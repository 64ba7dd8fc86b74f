/** GM/c³ of the Sun in seconds, from the IAU's nominal GM = 1.3271244e20 m³/s². */
export const SOLAR_MASS_SECONDS: number = 1.3271244e20 / 299_792_458 ** 3;
