const cpuSeconds = () => Object.values(process.cpuUsage()).reduce((sum, time) => sum + time) / 1e6;

/** The median CPU time of a call, from five batches of 0.2 s or more, after a second of warm-up. As peers/measure.py. */
export async function measure(run) {
  let output;
  const batch = async (least) => {
    const start = cpuSeconds();
    let calls = 0;
    // Reading the clock can cost as much as a short call, so it is read ever less often.
    do {
      for (const end = Math.floor(1.25 * calls) + 1; calls < end; calls++) output = await run();
    } while (cpuSeconds() - start < least);
    return (cpuSeconds() - start) / calls;
  };
  await batch(1);
  const times = [];
  for (let k = 0; k < 5; k++) times.push(await batch(0.2));
  return { seconds: times.sort((a, b) => a - b)[2], output };
}
