// One small valid call for each exported function, by subpath. Files are made in the current, temporary, folder.
import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { free, kept, options as o, paired, whole } from "./mutations.js";

/** Thrown from `onProgress`, to end long work once its arguments have been accepted. */
export const STOPPED = new Error("stopped at the first report of progress");
const onProgress = whole(() => {
  throw STOPPED;
});

const list = (count, f) => Array.from({ length: count }, (_, k) => f(k));
const file = (name, text) => (writeFileSync(name, text), name);
const each = (names, args) => Object.fromEntries(names.split(" ").map((name) => [name, args]));
const z = { re: 0.5, im: 0.25 };
const x = list(8, (k) => k + 1);
const y = paired(x.map((t) => 1 / (1 + t)));
const series = [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120];
const mn = o({ m: 2, n: 2 });
const lm = { l: 2, m: 2 };
const t = list(200, (k) => k);
const chirp = { t, amplitude: paired(t.map(() => 1)), phase: paired(t.map((u) => 0.1 * u + 2e-4 * u * u)) };
const pair = () => [Float64Array.of(1, 2, 3, 4), paired(new Float64Array(4))];
const matrix = [paired([2, 1]), paired([1, 3])];

export const calls = {
  numeric: () => ({
    ...each("argMax argMin mean median standardDeviation sum realFft", [x]),
    ...each("complex.add complex.sub complex.mul complex.div complex.pow", [z, z]),
    ...each("complex.conj complex.sqrt complex.exp complex.log complex.sin complex.cos complex.abs complex.arg", [z]),
    "complex.polar": [1, 2],
    convolve: [x, [1, 2]],
    cubicSpline: [x, y, o({ ends: "natural" })],
    ...each("eigenvalues singularValues", [matrix, o({ digits: 20 })]),
    expression: ["1 + x"],
    fastLength: [100],
    fft: pair(),
    inverseFft: pair(),
    inverseRealFft: [{ re: pair()[0], im: pair()[1] }, 6],
    findComplexRoot: [(w) => ({ re: w.re - 1, im: w.im }), z, o({ maxIterations: 20 })],
    ...each("findRoot minimizeScalar integrate tanhSinh", [Math.cos, 0, 4, o({ tolerance: 1e-6 })]),
    gaussLegendre: [4, 0, 1],
    linearFit: [[paired([...x])], y, o({ tolerance: 1e-10 })],
    nnls: [[paired([...x])], y, o({ maxIterations: 20 })],
    ...each("linspace logspace", [1, 2, 5]),
    nelderMead: [(p) => p[0] ** 2, [1], o({ step: 1, maxEvaluations: 100 })],
    nonlinearFit: [(p) => [p[0] - 1, p[0] - 2], [1], o({ maxIterations: 20 })],
    polynomial: [series, o({ center: 1, digits: 20 })],
    quantile: [x, 0.5],
    range: [0, 5, 1],
    seededRandom: [1],
    solveLinear: [matrix, paired([1, 2]), o({ digits: 20 })],
    solveOde: [(_, u, slope) => void (slope[0] = -u[0]), [1], paired([0, 1]), o({ tolerance: 1e-6, maxSteps: 1000 })],
    taylor: ["exp(x)", o({ order: 3, digits: 20 })],
    trapezoid: [x, y],
    unwrapPhase: [x, 6],
  }),
  pade: () => ({
    aaa: [x, y, o({ maxDegree: 3, lawson: 1 })],
    ...each("borelPade classicalPade dlogPade padeTable rankProfile robustPade toeplitzKernel", [series, mn]),
    pade: [series, o({ m: 2, n: 2, tolerance: 1e-12, digits: 20 })],
    ...each("chebyshevPade", [Math.exp, o({ m: 2, n: 2, interval: paired([0, 1]) })]),
    chebyshevSeries: [Math.exp, o({ tolerance: 1e-8 })],
    ...each("continuedFraction wynnEpsilon", [series, o({ digits: 20 })]),
    economize: [series, o({ interval: paired([0, 1]), degree: 2 })],
    interpolate: [x, y, o({ digits: 20 })],
    padeFromFunction: ["exp(x)", mn],
    rationalFit: [x, y, o({ m: 1, n: 1 })],
    resum: [series.slice(0, 4), o({ at: 0.5 })],
    selfSimilar: [series, o({ exponent: 1, padding: 1 })],
    twoPointPade: [[1, 1, 2], [1, 3], o({ power: 0 })],
  }),
  parallel: async ({ sweep }) => {
    const job = kept(pathToFileURL(file("job.mjs", "export const one = () => 1;")));
    await sweep(job, "one", { a: [1] }, { store: "finished" });
    return {
      parallelMap: [job, "one", free([1, 2]), o({ workers: 1 })],
      readSweep: ["finished"],
      sweep: [job, "one", { a: free([1, 2]) }, o({ store: "store", workers: 1, acceptChanges: true })],
      workerCount: [],
    };
  },
  io: () => ({
    formatCsv: [free({ x }), o({ delimiter: "," })],
    formatJson: [free({ x })],
    parseNumber: ["1.5", o({ digits: 20 })],
    parseTable: ["1,2\n3,4\n", o({ digits: 20, header: false, lines: [1, 2] })],
    readJson: [file("in.json", "[1]")],
    readTable: [file("in.csv", "1,2\n3,4\n"), o({ columns: free([0, 1]) })],
    readText: ["in.csv", o({ encoding: "utf-8" })],
    writeCsv: ["out.csv", free({ x }), o({ delimiter: "," })],
    writeFileAtomically: ["out.txt", "text"],
    writeJson: ["out.json", free({ x })],
  }),
  continuation: ({ matsubaraFrequencies }) => {
    const frequencies = matsubaraFrequencies(10, 12);
    const values = paired(frequencies.map((w) => ({ re: -1 / (1 + w * w), im: -w / (1 + w * w) })));
    return {
      continueEuclidean: [{ momenta: x, propagator: paired(x.map((q) => 1 / (1 + q * q + q))) }, o({ variations: 3 })],
      continueMatsubara: [{ frequencies, values }, o({ grid: [0, 1, 2], delta: 0.1, method: "thiele" })],
      matsubaraFrequencies: [10, 4, "boson"],
      padeEnsemble: [{ frequencies, values }, o({ grid: [0, 1, 2], delta: 0.1, points: [8], coefficients: [4] })],
      qualityIntegral: [x, () => z, () => z],
      spectralError: [x, y, y],
      spectralPeaks: [x, y, 0.1],
    };
  },
  exponentials: () => {
    const samples = list(64, (k) => Math.cos(k / 2));
    const times = list(24, (k) => k / 2);
    const curve = { times, values: paired(times.map((u) => Math.exp(-u))) };
    const comb = { positions: x, weights: y, length: 9 };
    const known = { modes: [{ exponent: -1, amplitude: 1 }] };
    return {
      ...each("decimate harmonicInversion sweepSignal", [samples, o({ step: 1, band: paired([0.2, 1]) })]),
      ...each("invertComb windowComb", [comb, o({ center: 10, rank: 4 })]),
      laplaceConditioning: [series, o({ level: 2, scale: 1 })],
      laplaceModes: [{ coefficients: series, point: 1 }, o({ level: 2 })],
      laplaceSeries: [known, o({ point: 1, terms: 4 })],
      padeLaplace: [curve, o({ modes: 1 })],
      padeLaplaceTable: [curve, o({ point: 1, levels: 2 })],
      pronySeries: [curve, o({ perDecade: 2 })],
      smoothComb: [comb, o({ width: 0.5, step: 0.25 })],
      sweepComb: [comb, o({ band: paired([10, 11]), rank: 4 })],
      synthesize: [[{ frequency: { re: 1, im: -0.1 }, amplitude: z }], o({ step: 1, count: 4 })],
      viscoelasticity: [known],
    };
  },
  scattering: () => {
    const s = list(8, (J) => ({ re: 1 / (1 + J * J), im: 0.1 / (2 + J) }));
    const quick = { phase: "none", precision: "double" };
    return {
      partialWaves: [s, o({ k: 1 })],
      poleContribution: [{ position: z, residue: z }, o({ k: 1 })],
      reconstruct: [s, o({ ...quick, iterations: 1 })],
      reggePoles: [s, o({ ...quick, repeats: 2 })],
      reggeTrajectories: [[{ energy: 1, s: whole([...s]) }], o({ ...quick, repeats: 2 })],
      unfold: [{ at: () => z, range: paired([0, 7]) }, o({ k: 1 })],
      waveNumber: [1, 1],
      ...absent("readEnergyFiles readPadeInput readPadeParameters readPartialWaves", []),
      ...absent("readPadeOutput", [o({ range: [0, 7] })]),
      ...absent("runPadeII", [o({ output: "output" })]),
    };
  },
  extrapolation: ({ writeCards }) => {
    const data = { cuts: paired([-1, 1]), s: x, data: y, errors: 0.1 };
    writeCards("in.cards", data);
    return {
      analyticProblem: [{ ...data, bound: 2 }, o({ terms: 8 })],
      conformalMap: [paired([-1, 1]), 8],
      hankelNorm: [series, o({ method: "squaring", squarings: 4 })],
      outerFunction: [(angle) => 2 + Math.cos(angle), o({ terms: 8 })],
      phaseFromModulus: [{ ...data, modulus: (s) => 1 / (1 + Math.abs(s)) }, o({ terms: 8 })],
      readCards: ["in.cards"],
      schurTable: [[0.1, 0.2, 0.1]],
      stepWeight: [z, 2],
      writeCards: ["out.cards", data],
    };
  },
  detection: () => {
    const wave = { sampleRate: 512, plus: list(128, (k) => Math.sin(k) * Math.sin((Math.PI * k) / 128) ** 2) };
    const band = o({ noise: "initial-ligo", low: 50, high: 150 });
    const masses = { m1: 10, m2: 10 };
    return {
      antennaPattern: [1, 1, 1],
      componentMasses: [10, 0.2],
      dephasing: [chirp, chirp, o({ frequency: 0.14 })],
      ...each("differentiate modeFrequency", [chirp]),
      fittingFactor: [wave, () => wave, o({ ...band, masses, nu: 0.25, search: "local", onProgress })],
      frequencyAt: [0.1, 10],
      massParameters: [masses],
      match: [wave, wave, band],
      modeFlux: [[chirp]],
      modeFromSamples: [x, y, y],
      noiseCurve: ["lisa"],
      readMode: [file("mode.csv", x.map((u) => `${u},1,${u}\n`).join("")), o({ polar: true })],
      readNoiseCurve: ["mode.csv", o({ density: "power", columns: free([0, 1]) })],
      snr: [wave, band],
      spectrum: [wave, 1],
      strain: [chirp, o({ mass: 10, sampleRate: 4096, distance: 100 })],
      tabulatedNoise: [x, free([...y]), o({ density: "power" })],
      velocityAt: [100, 10],
    };
  },
  pn: () => {
    const nu = 0.25;
    const template = { m1: 10, m2: 10, low: 150 };
    return {
      adiabaticInspiral: [o({ nu, from: 0.35, to: 0.38 })],
      ...each("amplitudeCoefficients energyCoefficients energyModel", [o({ nu, order: 4 })]),
      ...each("fluxCoefficients fluxModel phasing", [o({ nu, order: 4 })]),
      ...each("closedForms exactPhasing", [o({ order: 2 })]),
      convergenceStudy: [series, 0.1, o({ exact: 1.1 })],
      dominantMode: [{ nu, t: x, v: y, phase: y }, o({ order: 2 })],
      factorizeSeries: [lm, nu, { re: [1, 0, -1], im: [0, 0, 0] }, o({ tailScale: 2 })],
      factorizedModes: [o({ nu, lMax: 2 })],
      ...each("firstResidualCoefficient horizonPrefactor newtonianFluxPrefactor newtonianPrefactor", [lm, nu]),
      frequencyWaveform: [o({ ...template, frequencyStep: 4 })],
      ...each("horizonClosedForms invariantEnergy", []),
      horizonFit: [lm, o({ degrees: paired([2, 2]) })],
      horizonModel: [o({ nu, mode: lm })],
      ...each("horizonResidual measuredResidual", [lm, 0.1, o({ flux: 1e-5 })]),
      improvedStationaryPhase: [chirp, [0.02, 0.022, 0.024]],
      inEnergyVariable: [lm, nu, [1, 0, 1], "infinity"],
      ...each("massPolynomials multipoles", [3]),
      modulusCoefficients: [lm, 2],
      ...each("residualCoefficients residualModel", [lm, nu, o({ order: 2 })]),
      residualPhases: [lm, nu, "2009"],
      sumSeries: [series, 0.1],
      tailFactor: [lm, o({ omega: 0.01, energy: 1 })],
      tidalHeating: [0.5, 0.1],
      timeWaveform: [o({ ...template, sampleRate: 2048 })],
    };
  },
  eob: ({ trajectory }) => {
    const binary = { a: 0, r0: 6.3, nu: 0.01 };
    const shifted = (p) => ({ ...chirp, phase: chirp.phase.map((phase, k) => phase + 1e-6 * p * k * k) });
    return {
      calibrate: [shifted, chirp, o({ range: paired([-1, 1]), frequency: 0.14 })],
      circularOrbits: [o({ nu: 0.25, hamiltonian: "3PN" })],
      kerrFlux: [0.5, "vPhi"],
      kerrInspiral: [binary, o({ cutoff: true })],
      ...each("merger trajectory", [o({ nu: 0.25, r: 7 })]),
      mergerWaveform: [o({ m1: 30, m2: 30, low: 45, sampleRate: 2048 })],
      orbitModes: [whole(trajectory({ nu: 0.25, r: 7 })), [lm]],
      plungeWaveform: [binary, o({ lMax: 2, onProgress })],
      remnant: [0.25],
      selfConsistentInspiral: [binary, o({ lMax: 2, passes: 2, onProgress })],
    };
  },
  teukolsky: async ({ evolve, geodesicWorldline, strainModes, absorbedFlux }) => {
    const worldline = whole(geodesicWorldline({ a: 0, r: 7 }, { to: 300 }));
    const grid = { points: 100 };
    const run = whole(await evolve({ m: 2, lMax: 2, worldline, grid, radii: [20], snapshots: [50] }));
    const inward = whole(await evolve({ m: 2, s: 2, lMax: 2, worldline, grid }));
    const mode = whole(strainModes(run)[0]);
    const problem = { a: 0, m: 2, lMax: 2, initial: [{ l: 2, center: 10, width: 2 }], to: 5, grid };
    const label = { s: -2, ...lm };
    return {
      absorbedFlux: [[inward]],
      circularFlux: [{ a: 0.5, r: 10, ...lm }, o({ tolerance: 1e-6 })],
      circularOrbit: [{ a: 0.5, r: 10 }],
      equatorialField: [[run], 0],
      ...each("eventHorizon innermostStableOrbit lightRing", [0.5]),
      evolve: [problem, o({ onProgress })],
      evolveAll: [[whole({ ...problem })], o({ onProgress })],
      evolveCircular: [{ a: 0, r: 7, m: 2 }, o({ grid, onProgress })],
      fadedAbsorption: [whole(absorbedFlux([inward]))],
      finiteRadii: [run, o({ l: 2 })],
      fluxSeries: [o({ order: 2, digits: 20 })],
      fluxTable: [o({ digits: 20 })],
      geodesicWorldline: [{ a: 0, r: 7 }, o({ from: 0, to: 10 })],
      hybridFlux: [{ a: 0.5, v: 0.1 }, o({ order: 4 })],
      hyperboloidalSlicing: [o({ a: 0.5, slicing: 10 })],
      modePeak: [mode, o({ from: 50, to: 100 })],
      particleWaveform: [worldline, o({ lMax: 2, m: [2], grid, onProgress })],
      quasinormalMode: [{ ...label, n: 0, a: 0.1 }, o({ mass: 10 })],
      radialSolutions: [{ ...label, a: 0.5, omega: 0.1 }, o({ method: "taylor" })],
      radiatedFlux: [[mode]],
      recoil: [[mode], "rest"],
      sphericalHarmonic: [label, 1, 1],
      spheroidalHarmonic: [{ ...label, aOmega: 0.1 }],
      strainModes: [run],
      testMassInspiral: [{ mass: 1e6, companion: 10, seconds: 1e5 }, o({ flux: () => 1, samples: 8 })],
    };
  },
  models: ({ threeDiscCycles }) => ({
    ...each("betheLattice criticalPoint localizedFold masslessPoint", [5]),
    chlorineExchange: [],
    circleBilliardComb: [o({ length: 6, bounces: 10 })],
    ...each("circleBilliardLevels primeComb", [10]),
    cycleExpansion: [threeDiscCycles({ order: 2 })],
    haldaneRibbon: [o({ chains: 4, lambda: 0.1, momenta: 8 })],
    hardSphere: [o({ radius: 2, width: 0.5, barrier: 1 })],
    hubbardAtom: ["Pr", o({ beta: 10, onProgress })],
    localizedSolution: [5, 0.1],
    oneLoopMass: [o({ constant: 1, bubbles: [{ coupling: 1, mass2: 1 }] })],
    poleSum: [x, y],
    ...each("resonanceAmplitude twoPoleAmplitude", [z]),
    sampleOnCut: [() => z, o({ cuts: paired([-1, 1]), end: 8, points: 30, noise: 0.01, seed: 1 })],
    seriesModel: ["oscillator", o({ order: 4, digits: 20 })],
    sigmaMeson: [o({ lambda: 10 })],
    threeDiscComb: [o({ length: 10, distance: 6 })],
    threeDiscCycles: [o({ order: 2, distance: 6 })],
    twoLoopEuclidean: [o({ lambda: 1, mass2: 0.1 })],
    twoLoopMinkowski: [{ lambda: 1, mass2: 0.1, phi: 0.1 }, o({ points: 40 })],
    twoResonanceStandIn: [40],
    twoStateStandIn: [60, 10],
    vectorModel: [o({ m2: 0.1, lambda: 10, h: 0.01 })],
    withRelativeNoise: [[z, z, z], 0.01, 1],
  }),
  notebook: async ({ plot }) => {
    const { resum } = await import("padelab/pade");
    const size = o({ width: 300, title: "A title" });
    const grid = { x: free([1, 2]), y: free([1, 2]), values: free([...matrix]) };
    return {
      compareSpectra: [{ a: whole({ grid: x, spectrum: y, spread: y }) }, size],
      complexPlane: [[{ points: free([z]) }], size],
      ...each("contours heatMap", [grid, size]),
      convergencePlot: [whole(await resum(series, { at: 0.5 })), size],
      latex: ["x"],
      openLedger: ["ibryaeva-2013-reduced-pade"],
      panels: [[whole(plot({ x, y }))], size],
      phasePortrait: [(w) => w, o({ re: paired([-1, 1]), width: 100 })],
      plot: [[{ y: free(Math.sin.bind()), range: paired([0, 1]), samples: 10 }], size],
      progress: ["Working"],
      show: [free({ x })],
      table: [free({ x }), o({ digits: 3, maxRows: 5 })],
    };
  },
};

/** Readers of formats that their own tests spoil. Their first call, on an empty folder, is already a bad one. */
function absent(names, rest) {
  mkdirSync("empty", { recursive: true });
  return each(names, Object.assign(["empty", ...rest], { refused: true }));
}
