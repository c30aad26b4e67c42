import { configDefaults, defineConfig } from 'vitest/config';

const FOLDERS = '{server/test,client/test/unit,syntaxes/test}';
const SWEEPS = `${FOLDERS}/**/*.sweep.test.ts`;

// The long sweeps run apart, with `--mode sweeps`.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'sweeps' ? SWEEPS : `${FOLDERS}/**/*.test.ts`],
    exclude: [...configDefaults.exclude, ...(mode === 'sweeps' ? [] : [SWEEPS])],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // No test mocks a module, so the source need not be loaded again for each file.
    isolate: false,
    chaiConfig: { truncateThreshold: 0 },
    // Only a guard against hangs: no test asserts a speed.
    testTimeout: mode === 'sweeps' ? 600_000 : 120_000,
  },
}));
