import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['server/test/**/*.test.ts', 'client/test/unit/**/*.test.ts', 'syntaxes/test/**/*.test.ts'],
    // Only a guard against hangs: no test asserts a speed.
    testTimeout: 120_000,
  },
});
