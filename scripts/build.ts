import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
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

/** The shell parser is a bundle of its own, so that only those who check a script pay for it. */
const lazyShellParser: Plugin = {
  name: 'lazy-shell-parser',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/shell-parser$/ }, () => ({ path: './shell-parser.js', external: true }));
  },
};
const frontEnd: BuildOptions = {
  ...forNode,
  supported: { 'dynamic-import': false },
  plugins: [lazyShellParser, lazyBuiltins],
};
const WASM_MODULES = ['web-tree-sitter', 'tree-sitter-bash'];

const bundles: BuildOptions[] = [
  { ...forNode, entryPoints: { tunelens: 'server/src/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...frontEnd, entryPoints: { server: 'server/src/lsp/server.ts' } },
  { ...frontEnd, entryPoints: { cli: 'server/src/cli/program.ts' } },
  // The library's ES module needs import.meta, which a CommonJS bundle lacks.
  {
    ...forNode,
    entryPoints: { 'shell-parser': 'server/src/host/shell-parser.ts' },
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  },
  { ...forNode, entryPoints: { worker: 'server/src/host/worker.ts' } },
  { ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] },
  { ...common, entryPoints: { panel: 'client/src/webview/main.tsx' }, platform: 'browser', target: 'es2022' },
];

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all(bundles.map((options) => build({ ...options, metafile: true })));
  for (const name of WASM_MODULES) copyFileSync(`node_modules/${name}/${name}.wasm`, `dist/${name}.wasm`);
  const metafiles = results.map(({ metafile }) => metafile);
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(metafiles, WASM_MODULES));
}

void main();
