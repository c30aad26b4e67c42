// Plain JavaScript, because it runs before the TypeScript runner is known to be installed.
const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const options = { cwd: join(__dirname, '..'), stdio: 'inherit' };

// `npm install -g git+...` leaks --global into npm's own install of the clone, which then lacks the build tools.
if (!existsSync(join(options.cwd, 'node_modules/esbuild'))) {
  execSync('npm ci --global=false --prefix . --include=dev --ignore-scripts', options);
}
execSync('node --import tsx scripts/build.ts', options);
