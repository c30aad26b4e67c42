// What most runs do not need is loaded at its first use, so that it does not slow the start.
import type { Plugin } from 'esbuild';

/** The libraries that are bundles of their own, with the exports that the source calls. */
export const LAZY_LIBRARIES: Readonly<Record<string, readonly string[]>> = {
  unbash: ['parse', 'forEachChild'],
  minisearch: ['default'],
  'wrap-ansi': ['default'],
};

/** Stands in for the functions and classes of a module, and loads `target` when one of them is called. */
function lazyFunctions(module: string, target: string, functions: readonly string[]): Plugin {
  const namespace = `lazy-${module}`;
  const stubs = functions.map(
    (name) => `export ${name === 'default' ? 'default function' : `function ${name}`}(...args) {
      const real = require('${target}').${name};
      return new.target ? new real(...args) : real(...args);
    }`,
  );
  return {
    name: namespace,
    setup(build) {
      build.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      build.onResolve({ filter: new RegExp(`^${module}$`) }, ({ path }) => ({ path, namespace }));
      build.onLoad({ filter: /./, namespace }, () => ({ contents: stubs.join('\n') }));
    },
  };
}

/** The protocol library and commander load these at once, for features that go unused here. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: /^(?:(?:node:)?child_process|crypto)$/ }, ({ path }) => ({
      path: path.replace('node:', ''),
      namespace: 'lazy',
    }));
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${path}')[name] });`,
    }));
  },
};

/** The source loads this with `import()`, and it is a bundle of its own. */
const snapshotImport: Plugin = {
  name: 'snapshot-import',
  setup(build) {
    build.onResolve({ filter: /\/host\/import-snapshot$/ }, () => ({ path: './import-snapshot.js', external: true }));
  },
};

export const LAZY_MODULES = [
  lazyBuiltins,
  lazyFunctions('node:crypto', 'node:crypto', ['createHash']),
  ...Object.entries(LAZY_LIBRARIES).map(([name, functions]) => lazyFunctions(name, `./${name}.js`, functions)),
  snapshotImport,
];
