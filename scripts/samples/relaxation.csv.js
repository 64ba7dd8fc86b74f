import { writeCsv } from "padelab/io";
import { geomspace, seededRandom } from "padelab/numeric";

export function write(path) {
  const random = seededRandom(1);
  const rows = geomspace(0.01, 300, 120).map((time) => {
    const t = Number(time.toPrecision(4));
    const clean = 12 + 400 * Math.exp(-t / 0.15) + 150 * Math.exp(-t / 2) + 60 * Math.exp(-t / 90);
    return {
      t,
      G: Number(random.normal(clean, 0.005 * clean).toPrecision(5)),
      error: Number((0.005 * clean).toPrecision(2)),
    };
  });
  writeCsv(path, rows, {
    comments: ["Synthetic: 12 + 400 exp(-t/0.15) + 150 exp(-t/2) + 60 exp(-t/90), with 0.5% noise; t in s, G in kPa."],
  });
}
