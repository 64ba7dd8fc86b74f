import { readFileSync } from "node:fs";
import { harmonicInversion, padeLaplace, pronySeries, synthesize } from "padelab/exponentials";
import { readTable } from "padelab/io";
import { complex, cubicSpline, mean, median, range } from "padelab/numeric";
import { quasinormalMode } from "padelab/teukolsky";
import { expect, it } from "vitest";
import { describeReference, referencePath } from "../support/reference.js";
import { gap, trueOnes } from "./signals.js";

const columnsOf = (name) => readTable(referencePath(name)).columns.map((column) => Array.from(column));

describeReference("exponentials on public data", () => {
  it.each([1, 3])("reach NIST's certified values for Lanczos%d with no starting guess", (k) => {
    const lines = readFileSync(referencePath(`relaxation/nist_lanczos${k}.dat`), "utf8").split("\n");
    const rows = (from, to) => lines.slice(from, to).map((line) => line.trim().split(/\s+/).map(Number));
    const { modes } = padeLaplace({
      times: rows(60, 84).map((row) => row[1]),
      values: rows(60, 84).map((row) => row[0]),
    });
    const ours = modes.flatMap((m) => [
      [m.amplitude.re, m.amplitudeError],
      [-m.exponent.re, m.error],
    ]);
    expect(ours).toHaveLength(6);
    rows(40, 46).forEach((row, j) => {
      expect(Math.abs(ours[j][0] / row.at(-2) - 1)).toBeLessThan(1e-6);
      expect(Math.abs(ours[j][1] / row.at(-1) - 1)).toBeLessThan(0.01);
    });
  });

  it("fit the polymer's master curve as well as its published Prony series, with no more terms", () => {
    const [times, values] = columnsOf("relaxation/pyvisco_master_curve.csv");
    const [shares, taus] = columnsOf("relaxation/pyvisco_prony_terms.csv");
    const published = (t) => 1739.03 * shares.reduce((sum, share, k) => sum - share * (1 - Math.exp(-t / taus[k])), 1);
    const theirs = times.map((t, j) => Math.abs(published(t) / values[j] - 1));
    const { residual, terms } = pronySeries({ times, values }, { perDecade: 0.95 });
    expect(terms.length).toBeLessThanOrEqual(shares.length);
    expect(residual).toBeLessThan(Math.max(...theirs));
    expect(pronySeries({ times, values }).medianResidual).toBeLessThan(median(theirs));
  });

  it("rebuild the NMR decay to its noise", () => {
    const [, re, im] = columnsOf("signals/nmr_13c_fid.csv");
    const { modes } = harmonicInversion({ re, im }, { step: 2e-5 });
    const fit = synthesize(modes, { step: 2e-5, count: re.length });
    const rms = (places, share) =>
      Math.sqrt(mean(places.map((n) => (re[n] - share * fit.re[n]) ** 2 + (im[n] - share * fit.im[n]) ** 2)));
    // The signal has died away by the last 200 samples, which therefore show the noise.
    expect(rms(range(1500), 1)).toBeLessThan(1.25 * rms(range(1300, 1500), 0));
    expect(modes.length).toBeLessThan(60);
  });

  it("find the remnant's (2,2,0) mode in a black-hole ringdown", () => {
    const [t, ...parts] = columnsOf("nr-waveforms/sxs_bbh_0305_ringdown_h22.csv");
    const [re, im] = parts.map((part) => cubicSpline(t, part).sample(range(3712.7, 3782.7, 0.5)));
    const strongest = trueOnes(harmonicInversion({ re, im }, { step: 0.5 })).reduce((a, b) =>
      complex.abs(b.amplitude) > complex.abs(a.amplitude) ? b : a,
    );
    const { frequency } = quasinormalMode({ s: -2, l: 2, m: 2, n: 0, a: 0.692085186818 });
    expect(gap(strongest.frequency, complex.div(frequency, 0.952032939704))).toBeLessThan(1e-3);
  });
});
