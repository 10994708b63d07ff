import { expect, it } from 'vitest';
import type { Reading } from '../../../src/core/sensing/readings.ts';
import { sentence } from '../../support/nmea.ts';
import { decodeAll, measured, read } from './support.ts';

const A = 'SDDPT,10,0,50';
const B = 'SDDPT,20,0,100';
const PAIRS = Array.from({ length: 5 }, () => [A, B]).flat();

function depths(readings: Reading[]): string[] {
  return measured(readings, 'depth').map((r) => `${r.instrument} ${r.sentence} ${r.value?.depth ?? null}`);
}

const afterPairs = (...bodies: string[]): string[] => depths(read(...PAIRS, ...bodies)).slice(PAIRS.length);

it('goes invalid at once when the bottom is lost', () => {
  const { readings } = decodeAll(['$SDDPT,4.0,-0.5*7B', '$SDDPT,,-0.5*51']);
  expect(depths(readings)).toEqual(['SD DPT 4', 'SD DPT null']);
});

it('names the second of two alternating sounders, and its DBT', () => {
  expect(afterPairs('SDDPT,,0,50', 'SDDBT,,f,,M,,F', B, 'SDDBT,,f,20,M,,F')).toEqual([
    'SD DPT null',
    'SD DBT null',
    'SD#2 DPT 20',
    'SD#2 DBT 20',
  ]);
});

it('keeps them apart when one changes its range or speaks twice', () => {
  expect(afterPairs(A, 'SDDPT,21,0,200', A, A, 'SDDPT,22,0,200')).toEqual([
    'SD DPT 10',
    'SD#2 DPT 21',
    'SD DPT 10',
    'SD DPT 10',
    'SD#2 DPT 22',
  ]);
});

it.each([
  ['changes range', [A, A, B, B, A, A, B, B, A, A, B, B, A, A, B, B, 'SDDPT,,0,100']],
  ['hunts through its ranges', Array.from({ length: 20 }, (_, i) => `SDDPT,,0,${[50, 100, 200][i % 3]}`)],
])('keeps one name for a sounder that %s', (_, bodies) => {
  expect(new Set(measured(read(...bodies), 'depth').map((r) => r.instrument))).toEqual(new Set(['SD']));
});

it('withdraws both depths at once if the two were one sounder that now loses the bottom', () => {
  expect(afterPairs('SDDPT,,0,100')).toEqual(['SD#2 DPT null', 'SD DPT null']);
  expect(afterPairs('SDDPT,,0,500')).toEqual(['SD#2 DPT null', 'SD DPT null']);
});

it('withdraws the second name when only one sounder is left', () => {
  expect(afterPairs(A, A, A)).toEqual(['SD DPT 10', 'SD DPT 10', 'SD#2 DPT null', 'SD DPT 10']);
});

it('does not take changes minutes apart for alternation', () => {
  expect(depths(decodeAll(PAIRS.map(sentence), 60_000).readings).at(-1)).toBe('SD DPT 20');
});

it('rejects the DBT that repeats an echo beyond the range scale', () => {
  expect(depths(read('SDDPT,291,0,200', 'SDDBT,,f,291,M,,F'))).toEqual(['SD DPT null', 'SD DBT null']);
});
