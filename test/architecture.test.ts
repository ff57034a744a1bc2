import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { expect, test } from 'vitest';

/** A layer may import only from itself and those after it. */
const LAYERS = [
  'src/cli',
  'commands',
  'src/discord',
  'src/community',
  'src/store',
  'src/rosters',
  'src/ratings',
  'src/matchmaking',
];
const PACKAGE_USERS = { 'discord.js': ['src/cli', 'commands', 'src/discord'], 'better-sqlite3': ['src/store'] };

const imports = LAYERS.flatMap((layer) =>
  readdirSync(layer, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => {
      const file = join(layer, name);
      const targets = [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(
        ([, target]) => target,
      );
      return targets.map((target) => ({
        layer,
        file,
        target: target.startsWith('.') ? posix.join(dirname(file), target) : target,
      }));
    }),
);

test('imports run one way', () => {
  const upwards = ({ layer, target }) =>
    LAYERS.slice(0, LAYERS.indexOf(layer)).some((above) => target.startsWith(`${above}/`));
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(upwards)).toEqual([]);
});

test('discord.js and SQLite stay in their own layers', () => {
  expect(imports.filter(({ layer, target }) => PACKAGE_USERS[target]?.includes(layer) === false)).toEqual([]);
});
