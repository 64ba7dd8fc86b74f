import fc from "fast-check";

fc.configureGlobal({ seed: 1892, numRuns: 50 });
