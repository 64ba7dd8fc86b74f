/** Ends the process on a Node that cannot `require` an ES module, which every cell's import does. */
export function requireRecentNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.error(`padelab needs Node 20.19, 22.12 or later; this is ${process.version}. See https://nodejs.org.`);
  process.exit(1);
}
