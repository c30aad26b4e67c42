import { rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { lazyBuiltins } from './lazy-builtins';
import { thirdPartyNotices } from './notices';

const common: BuildOptions = {
  bundle: true,
  outdir: 'dist',
  minify: !process.argv.includes('--debug'),
  sourcemap: process.argv.includes('--debug'),
  logLevel: 'warning',
};
const forNode: BuildOptions = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

const bundles: BuildOptions[] = [
  { ...forNode, entryPoints: { tunelens: 'server/src/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...forNode, entryPoints: { server: 'server/src/lsp/server.ts' }, plugins: [lazyBuiltins] },
  { ...forNode, entryPoints: { cli: 'server/src/cli/program.ts' } },
  { ...forNode, entryPoints: { worker: 'server/src/host/worker.ts' } },
  { ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] },
  { ...common, entryPoints: { panel: 'client/src/webview/main.tsx' }, platform: 'browser', target: 'es2022' },
];

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all(bundles.map((options) => build({ ...options, metafile: true })));
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(results.map(({ metafile }) => metafile)));
}

void main();
