import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because installing from git fetches the build tools again.
export default defineConfig({ test: { include: ['scripts/test/*.test.ts'], testTimeout: 900_000 } });
