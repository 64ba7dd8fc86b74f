import { defineConfig } from "vitest/config";

// Tests run the built package, untransformed: it is what users get, hot loops keep their speed and workers can load it.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
