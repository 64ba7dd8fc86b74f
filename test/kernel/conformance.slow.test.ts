import { join } from "node:path";
import { expect, test } from "vitest";
import { Environment } from "#lib/cli/environment.js";
import { capture } from "#lib/cli/processes.js";
import { Project } from "#lib/cli/project.js";

test("the kernel passes Jupyter's conformance suite, with no test skipped", { timeout: 600_000 }, async () => {
  const environment = await new Environment(Project.find()).prepare();
  await environment.prepare(join(import.meta.dirname, "requirements.txt"));
  const suite = join(import.meta.dirname, "conformance.py");
  const { stderr } = await capture(environment.python, [suite], { env: environment.variables });
  expect(stderr).toMatch(/Ran [1-9]\d+ tests in .*\n\nOK\n/);
});
