import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { LAZY_LIBRARIES, LAZY_MODULES } from './lazy-modules';
import { thirdPartyNotices } from './notices';

const common: BuildOptions = {
  bundle: true,
  outdir: 'dist',
  minify: !process.argv.includes('--debug'),
  sourcemap: process.argv.includes('--debug'),
  logLevel: 'warning',
};
const forNode: BuildOptions = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

const frontEnd: BuildOptions = {
  ...forNode,
  supported: { 'dynamic-import': false },
  plugins: LAZY_MODULES,
};

const bundles: BuildOptions[] = [
  { ...forNode, entryPoints: { tunelens: 'server/src/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...frontEnd, entryPoints: { server: 'server/src/lsp/server.ts' } },
  { ...frontEnd, entryPoints: { cli: 'server/src/cli/program.ts' } },
  { ...frontEnd, entryPoints: { 'import-snapshot': 'server/src/host/import-snapshot.ts' } },
  { ...forNode, entryPoints: Object.fromEntries(Object.keys(LAZY_LIBRARIES).map((name) => [name, name])) },
  { ...forNode, entryPoints: { worker: 'server/src/host/worker.ts' } },
  { ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] },
  { ...forNode, entryPoints: { 'report-text': 'client/src/webview/report-text.tsx' } },
  { ...common, entryPoints: { panel: 'client/src/webview/main.tsx' }, platform: 'browser', target: 'es2022' },
];

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all(bundles.map((options) => build({ ...options, metafile: true })));
  copyFileSync('server/src/snapshot/snapshot.sh', 'dist/snapshot.sh');
  copyFileSync('server/src/features/deploy/deploy.sh', 'dist/deploy.sh');
  const metafiles = results.map(({ metafile }) => metafile);
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(metafiles));
}

void main();
