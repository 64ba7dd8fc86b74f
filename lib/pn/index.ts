export {
  massPolynomials,
  type Multipole,
  multipoles,
  newtonianFluxPrefactor,
  newtonianPrefactor,
  tailFactor,
  type TailOptions,
} from "./multipoles.js";
