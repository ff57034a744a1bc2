// Installs and builds whatever is out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Rhobot needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

function npm(command, env = {}) {
  // Standard output is kept for the command that follows.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: [0, 2, 2], env: { ...process.env, ...env } });
  if (status !== 0) {
    console.error(`"npm ${command}" failed; the lines above say why.`);
    process.exit(status ?? 1);
  }
}

// SQLite is a native addon, which stops loading when Node is upgraded.
const sqliteLoads = () => spawnSync(process.execPath, ['-e', "require('better-sqlite3')(':memory:')"]).status === 0;
const isInstalled = modified('node_modules/.package-lock.json') >= modified('package-lock.json');

if (!isInstalled || !modified('node_modules/typescript') || !sqliteLoads()) {
  console.error('Installing dependencies. This takes a minute or two, once.');
  // A machine with its own Node headers is set up to compile addons, and may have no way to download them.
  npm('ci --include=dev', process.env.npm_config_nodedir ? { npm_config_build_from_source: 'true' } : {});
}

const stamp = 'dist/.built';
const sources = ['tsconfig.json', 'package-lock.json', ...filesIn('src'), ...filesIn('commands')];
if (sources.some((path) => modified(path) > modified(stamp))) {
  rmSync('dist', { recursive: true, force: true });
  npm('run --silent build');
  writeFileSync(stamp, '');
}
