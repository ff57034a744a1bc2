import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { migrations } from '../../src/store/migrations/index.js';
import { takeDatabase } from '../../src/store/open-database.js';
import { ALL_SHARDS, overlap } from '../../src/store/shards.js';
import { temporaryFolder } from '../support/evening.js';
import { fixture, versionAt } from './stored.js';

function take(path, shards, options = {}) {
  const taken = takeDatabase(path, { command: 'start', shards }, options);
  onTestFinished(taken.close);
  return taken;
}

test('two sets of shards overlap exactly when some server is in both', () => {
  const shards = fc
    .integer({ min: 1, max: 12 })
    .chain((count) => fc.record({ count: fc.constant(count), ids: fc.array(fc.nat(count - 1), { maxLength: 3 }) }));
  const servers = Array.from({ length: 144 }, (_, n) => n);
  const property = fc.property(shards, shards, (...both) => {
    expect(overlap(...both)).toBe(servers.some((n) => both.every(({ ids, count }) => ids.includes(n % count))));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test('a claim shuts out overlapping shards of any count, until it is given up', () => {
  const path = fixture().copy();
  const even = take(path, { ids: [0], count: 2 });
  take(path, { ids: [1], count: 4 });
  const refusal = `"rhobot start" (process ${process.pid}) is already running on ${path} with shard 0 of 2`;
  expect(() => take(path, { ids: [2, 3], count: 4 })).toThrow(refusal);
  even.close();
  expect(() => take(path, ALL_SHARDS)).toThrow('with shard 1 of 4');
  take(path, { ids: [2, 3], count: 4 });
});

test('a link to the database shares its claims', () => {
  const [path, link] = [fixture().copy(), join(temporaryFolder(), 'other.db')];
  symlinkSync(path, link);
  take(path, ALL_SHARDS);
  expect(() => take(link, ALL_SHARDS)).toThrow('already running');
});

test('a newer release does not migrate a file from under a running one', () => {
  const path = fixture().copy();
  take(path, { ids: [0], count: 2 });
  expect(() => take(path, { ids: [1], count: 2 }, { steps: [...migrations, 'SELECT 1'] })).toThrow('on one release');
  expect(versionAt(path)).toBe(migrations.length);
});

test('a claim that a power cut garbled is ignored', () => {
  const path = fixture().copy();
  take(path, ALL_SHARDS).close();
  writeFileSync(`${path}-locks/garbled.claim`, 'x'.repeat(5000));
  expect(take(path, ALL_SHARDS).sql.sqlite.open).toBe(true);
});
