import { chirp, each, file, list, lm, onProgress, x, y } from "../inputs.js";
import { free, options as o } from "../mutations.js";

export const calls = () => {
  const wave = { sampleRate: 512, plus: list(128, (k) => Math.sin(k) * Math.sin((Math.PI * k) / 128) ** 2) };
  const band = o({ noise: "initial-ligo", low: 50, high: 150 });
  const masses = { m1: 10, m2: 10 };
  return {
    antennaPattern: [1, 1, 1],
    componentMasses: [10, 0.2],
    dephasing: [chirp, chirp, o({ frequency: 0.14 })],
    ...each("modeDerivative modeFrequency", [chirp]),
    fittingFactor: [wave, () => wave, o({ ...band, masses, nu: 0.25, search: "local", onProgress })],
    frequencyAt: [0.1, 10],
    massParameters: [masses],
    match: [wave, wave, band],
    modeFlux: [[chirp]],
    modeFromSamples: [x, y, y, o({ multipole: lm })],
    noiseCurve: ["lisa"],
    readMode: [file("mode.csv", x.map((u) => `${u},1,${u}\n`).join("")), o({ polar: true })],
    readNoiseCurve: ["mode.csv", o({ density: "power", columns: free([0, 1]) })],
    snr: [wave, band],
    fourierTransform: [wave, o({ frequencyStep: 1 })],
    strain: [chirp, o({ mass: 10, sampleRate: 4096, distance: 100 })],
    tabulatedNoise: [x, free([...y]), o({ density: "power" })],
    velocityAt: [100, 10],
  };
};
