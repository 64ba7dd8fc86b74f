import { writeCsv } from "padelab/io";
import { hardSphere } from "padelab/models";
import { range } from "padelab/numeric";

export function write(path) {
  const model = hardSphere({ radius: 1, width: 0.29, barrier: 32.5, depth: 165, cutoff: 5 });
  const rows = range(52, 91, 2).flatMap((energy) =>
    range(0, 20).map((J) => {
      const { re, im } = model.s(J, energy);
      return { energy, J, re: Number(re.toFixed(9)), im: Number(im.toFixed(9)) };
    }),
  );
  writeCsv(path, rows, {
    comments: ["Synthetic: a hard sphere in a well behind a barrier, with mass 1 and radius 1, to nine decimals."],
  });
}
