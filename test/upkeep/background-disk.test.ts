import { copyFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { BackgroundDisk } from '../../src/store/background-disk.js';
import { openDatabase } from '../../src/store/open-database.js';
import { serverStore } from '../../src/store/server-store.js';
import { temporaryFolder } from '../support/evening.js';

/** The database is opened through a link, since its log lies beside the real file. */
function openDisk() {
  const folder = temporaryFolder();
  const [file, link] = ['real.db', 'link.db'].map((name) => join(folder, name));
  writeFileSync(file, '');
  symlinkSync(file, link);
  const sql = openDatabase(link);
  const errors = [];
  const disk = new BackgroundDisk(sql, (error) => errors.push(error.code));
  onTestFinished(() => disk.stop().then(() => void sql.sqlite.close()));
  const save = async (id) =>
    serverStore(sql, '1').members.remember({ id: `${id}`, name: 'Sample', username: 'sample' });
  return { folder, file, disk, errors, save };
}

test('an answer waits for the log only if something was saved, and a failed flush is reported', async () => {
  const { file, disk, errors, save } = openDisk();
  renameSync(`${file}-wal`, `${file}-elsewhere`);
  expect(await disk.durably(async () => 'read only')).toBe('read only');
  expect(errors).toEqual([]);
  await disk.durably(() => save(1));
  expect(errors).toEqual(['ENOENT']);
  renameSync(`${file}-elsewhere`, `${file}-wal`);
  await disk.durably(() => save(2));
  expect(errors).toHaveLength(1);
});

test('a busy log is copied into the database in the background', async () => {
  const { folder, file, errors, save } = openDisk();
  for (let id = 0; id < 150; id++) await save(id);
  const membersWithoutLog = () => {
    copyFileSync(file, join(folder, 'copy.db'));
    const copy = new Sqlite(join(folder, 'copy.db'));
    try {
      return copy.prepare('SELECT count(*) FROM members').pluck().get();
    } finally {
      copy.close();
    }
  };
  await expect.poll(membersWithoutLog, { timeout: 30_000 }).toBe(150);
  expect(errors).toEqual([]);
});
