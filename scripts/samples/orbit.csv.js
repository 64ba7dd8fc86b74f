import { writeCsv } from "padelab/io";
import { cubicSpline, range } from "padelab/numeric";
import { geodesicWorldline } from "padelab/teukolsky";

export function write(path) {
  const orbit = geodesicWorldline({ a: 0.6, periapsis: 4, apoapsis: 11 }, { to: 700 });
  const [r, phi] = [orbit.r, orbit.phi].map((values) => cubicSpline(orbit.t, values));
  const rows = range(701).map((t) => ({ t, r: Number(r.at(t).toFixed(8)), phi: Number(phi.at(t).toFixed(8)) }));
  writeCsv(path, rows, {
    comments: ["Synthetic: a geodesic between r = 4 and 11 about a hole of spin 0.6; t and r in M, phi in radians."],
  });
}
