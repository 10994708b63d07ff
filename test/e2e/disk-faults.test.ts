import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { json, keelwatch } from '../support/cli.ts';
import { fileWith, scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const samplesOf = async (unit) => (await unit.get('transits')).at?.(-1)?.samples ?? 0;

/** While the disk is out of order the alarm still comes. Afterwards the log goes on by itself, with no second lost. */
async function ridesOut(unit, cause: string, fail: () => unknown, mend: () => unknown) {
  await expect.poll(() => samplesOf(unit)).toBeGreaterThan(1);
  fail();
  await expect.poll(unit.alerts).toContainEqual(expect.stringMatching(`^recording-stopped ${cause}`));
  unit.sea.depth = 0.3;
  await expect.poll(unit.alerts).toContain('low-clearance measured');
  mend();
  await expect.poll(async () => (await unit.alerts()).join()).not.toContain('recording-stopped');
  await expect.poll(() => unit.get('transits')).toMatchObject([{ minClearance: 0.3, gaps: 0 }]);
  expect(await unit.get('transits/1/verification')).toMatchObject({ result: 'ok' });
}

it('rides out a locked log', async () => {
  const unit = await runningUnit();
  const other = new Database(unit.db);
  await ridesOut(
    unit,
    'locked',
    () => other.exec('BEGIN IMMEDIATE'),
    () => other.close(),
  );
});

describe.skipIf(process.platform !== 'linux')('on a disk that is made to fail', () => {
  async function onFailingDisk() {
    const [library, flags] = [scratch('disk.so'), scratch('disk')];
    execFileSync('gcc', ['-shared', '-fPIC', '-o', library, 'test/support/failing-disk.c', '-ldl']);
    return { flags, unit: await runningUnit({}, undefined, { env: { LD_PRELOAD: library, DISK_FLAGS: flags } }) };
  }

  it.each([
    ['stall', 'stalled'],
    ['read-only', ''],
  ])('rides out a %s', async (flag, cause) => {
    const { unit, flags } = await onFailingDisk();
    await ridesOut(
      unit,
      cause,
      () => writeFileSync(`${flags}.${flag}`, ''),
      () => rmSync(`${flags}.${flag}`),
    );
  });

  it('syncs every second that it records', async () => {
    const { unit, flags } = await onFailingDisk();
    await expect.poll(() => samplesOf(unit)).toBeGreaterThan(0);
    const [syncs, samples] = [statSync(`${flags}.syncs`).size, await samplesOf(unit)];
    await expect.poll(() => samplesOf(unit)).toBeGreaterThan(samples + 3);
    expect(statSync(`${flags}.syncs`).size - syncs).toBeGreaterThanOrEqual(3);
  });
});

const mayMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

describe.skipIf(!mayMount)('on a small file system of its own, where the system allows one', () => {
  async function onTmpfs(options: string) {
    const folder = scratch('disk');
    mkdirSync(folder);
    const wrapper = ['unshare', '-rm', 'sh', '-c', `mount -t tmpfs -o ${options} none "$0" && exec "$@"`, folder];
    return { folder, unit: await runningUnit({}, undefined, { wrapper, db: join(folder, 'unit.db') }) };
  }

  it('warns of little space, and rides out a full disk', async () => {
    const { unit, folder } = await onTmpfs('size=8m');
    await expect.poll(unit.alerts).toEqual(['disk-low']);
    const filler = `/proc/${unit.child.pid}/root${folder}/filler`;
    await ridesOut(
      unit,
      'full',
      () => expect(() => writeFileSync(filler, Buffer.alloc(9e6))).toThrow(/ENOSPC/),
      () => rmSync(filler),
    );
  });

  it('starts on a read-only disk, and stores what waited once it can', async () => {
    const { unit, folder } = await onTmpfs('ro');
    await expect.poll(unit.alerts).toContain('recording-stopped read-only');
    unit.sea.depth = 0.3;
    await expect.poll(unit.alerts).toContain('low-clearance measured');
    unit.sea.depth = 9;
    execFileSync('nsenter', [
      '-t',
      `${unit.child.pid}`,
      '-U',
      '-m',
      '--preserve-credentials',
      'mount',
      '-o',
      'remount,rw',
      folder,
    ]);
    await expect.poll(() => unit.get('transits')).toMatchObject([{ minClearance: 0.3 }]);
  });
});

it('sets a damaged log aside unchanged, and records into a new one', async () => {
  const garbage = Buffer.alloc(20_000, 'not a database');
  const unit = await runningUnit({}, undefined, { db: fileWith('damaged.db', garbage) });
  await expect.poll(() => samplesOf(unit)).toBeGreaterThan(0);
  const aside = readdirSync(dirname(unit.db)).filter((name) => name.startsWith(`${basename(unit.db)}.damaged-`));
  expect(aside.map((name) => readFileSync(join(dirname(unit.db), name)).equals(garbage))).toEqual([true]);
  expect(await unit.alerts()).toContain('log-replaced');
});

it('does the same for a log that is damaged while it runs', async () => {
  const unit = await runningUnit();
  await expect.poll(() => samplesOf(unit)).toBeGreaterThan(1);
  const other = new Database(unit.db).unsafeMode();
  other
    .exec(
      "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = 9999 WHERE name = 'pending'; PRAGMA schema_version = 999",
    )
    .close();
  await expect.poll(unit.log).toMatch(/set aside as .*\n(.*\n)*Recording again/);
  await expect.poll(() => unit.get('transits/1/verification')).toMatchObject({ result: 'ok' });
});

it('refuses a second instance, and a newer format untouched', async () => {
  const unit = await runningUnit();
  expect(await keelwatch(...unit.args, '--port', '0')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('in use by another Keelwatch'),
  });
  await unit.stop();
  new Database(unit.db).exec('PRAGMA user_version = 99').close();
  const before = readFileSync(unit.db);
  expect(await keelwatch(...unit.args, '--port', '0')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('newer format 99'),
  });
  expect(readFileSync(unit.db).equals(before)).toBe(true);
});

it('backs up a live log, and never over a file', async () => {
  const unit = await runningUnit();
  await expect.poll(() => samplesOf(unit)).toBeGreaterThan(1);
  const out = scratch('copy.db');
  expect(await json('backup', '--db', unit.db, '--out', out)).toEqual({ out, transits: 1, key: null });
  expect(await json('transits', 'verify', '--db', out)).toMatchObject([{ result: 'ok' }]);
  expect((await keelwatch('backup', '--db', unit.db, '--out', out)).code).toBe(2);
  expect(await unit.alerts()).toEqual([]);
});
