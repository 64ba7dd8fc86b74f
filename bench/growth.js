// node bench/growth.js job factor: the CPU time and peak memory of one job at one size, as JSON. run.js starts it.
import { measure } from "./measure.js";

const [name, factor] = process.argv.slice(2);
const { growth } = await import(`./jobs/${name}.js`);
const { seconds } = await measure(await growth.prepare(Number(factor)));
console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
