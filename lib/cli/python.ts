import { CommandError } from "./errors.js";
import { capture } from "./processes.js";

export interface Python {
  path: string;
  version: string;
}

const OLDEST_MINOR = 10;
const PROBE = `import sys, json, importlib.util as u
print(json.dumps([sys.executable, sys.version_info[:3], all(u.find_spec(m) for m in ("venv", "ensurepip"))]))`;

const HOW_TO_INSTALL: Partial<Record<NodeJS.Platform, string>> = {
  darwin: '"brew install python", or the installer from python.org',
  win32: '"winget install Python.Python.3.12", or the installer from python.org',
};

/** A Python that can make the private environment: PADELAB_PYTHON, or else the first fit one on the PATH. */
export async function findPython(): Promise<Python> {
  const chosen = process.env.PADELAB_PYTHON;
  const versioned = [14, 13, 12, 11, 10].map((minor) => `python3.${minor}`);
  let nearMiss: string | undefined;
  for (const command of chosen ? [chosen] : ["python3", "python", "py", ...versioned]) {
    const { ok, stdout } = await capture(command, ["-c", PROBE]);
    const answer = /^\[.*\]/m.exec(stdout);
    if (!ok || !answer) continue;
    const [path, [major, minor, patch], hasVenv] = JSON.parse(answer[0]);
    const version = `${major}.${minor}.${patch}`;
    if (major === 3 && minor < OLDEST_MINOR) {
      nearMiss ??= `${path} is Python ${version}, and padelab needs 3.${OLDEST_MINOR} or later. ${installAdvice()}`;
    } else if (!hasVenv) {
      nearMiss = `${path} lacks the venv module. On Debian and Ubuntu, install it with "sudo apt install python3.${minor}-venv".`;
    } else return { path, version };
  }
  const missing = chosen ? `PADELAB_PYTHON is "${chosen}", which does not run as Python 3.` : "No Python was found.";
  throw new CommandError(nearMiss ?? `${missing} Jupyter needs Python 3.${OLDEST_MINOR} or later. ${installAdvice()}`);
}

function installAdvice(): string {
  const how =
    HOW_TO_INSTALL[process.platform] ?? '"sudo apt install python3 python3-venv" or your system\'s equivalent';
  return `Install it with ${how}, or set PADELAB_PYTHON to its path.`;
}
