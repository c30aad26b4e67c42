import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A layer may import only the layers before it; the two front ends do not import each other. */
const CORE_LAYERS = [
  'text',
  'syntax',
  'catalog',
  'model',
  'machine',
  'snapshot',
  'resolve',
  'outcome',
  'rules',
  'analysis',
  'features',
  'host',
];
const FRONT_ENDS = ['lsp', 'cli'];

const folderOf = (layer) => `server/src/${layer}`;

function zoneOf(layer) {
  const later = CORE_LAYERS.includes(layer) ? CORE_LAYERS.slice(CORE_LAYERS.indexOf(layer) + 1) : [];
  const from = [...later, ...FRONT_ENDS].filter((other) => other !== layer).map(folderOf);
  return { target: folderOf(layer), from, message: 'Imports point toward text/, never away from it.' };
}

function layerRules(layer) {
  const patterns = [
    {
      regex: '^(node:)?(net|tls|dgram|dns|https?|http2|child_process)(/|$)',
      message: 'No network calls and no processes.',
    },
  ];
  if (layer !== 'host') {
    patterns.push({
      regex: FRONT_ENDS.includes(layer)
        ? '^(node:)?(fs|worker_threads)(/|$)'
        : '^node:(?!path$|buffer$)|^(fs|os|worker_threads)(/|$)',
      message: 'Only host/ touches the disk or starts a thread.',
    });
  }
  if (layer === 'features') {
    patterns.push({
      regex: '/rules/[^/]+/',
      message: 'A feature reads the findings and the outcome, never a rule file.',
    });
  }
  if (layer !== 'lsp') {
    patterns.push({ regex: '^vscode-(languageserver|jsonrpc)(/|$)', message: 'Only lsp/ speaks the protocol.' });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '**/node_modules', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.{ts,tsx}', 'scripts/**/*.ts', 'bench/**/*.ts'],
    ignores: ['scripts/test/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones: [...CORE_LAYERS, ...FRONT_ENDS].map(zoneOf) }],
      'import-x/no-duplicates': ['error', { 'prefer-inline': true }],
      'import-x/order': ['error', { alphabetize: { order: 'asc' } }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  [...CORE_LAYERS, ...FRONT_ENDS].map(layerRules),
  {
    files: ['client/src/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/server/(?!src/syntax/script/may-tune$)',
              allowTypeImports: true,
              message: 'The client shares only types, and the test for a tuning script.',
            },
          ],
        },
      ],
    },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['**/*.cjs'],
    languageOptions: {
      globals: { require: 'readonly', exports: 'readonly', process: 'readonly', __dirname: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
