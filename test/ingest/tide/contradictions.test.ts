import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/core/base/input-error.ts';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { keelwatch } from '../../support/cli.ts';
import { configFile, fileWith, inChannel, reach, scratch } from '../../support/setups.ts';

/** Each table is in metres, UTC and chart datum, and so says the config. */

const TIDE = [0, 1, 2, 3, 4, 5].map((hour) => [`2026-07-09 0${hour}:00`, (2 + 0.3 * hour).toFixed(2)]);
const SURVEY = [0, 400, 800, 1200].map((distance) => [`${distance}`, '15.5']);

const CLAIMS = {
  unit: {
    words: ['ft', 'feet', 'cm'],
    columns: ['Unit', 'units', 'uom', 'Remark', ''],
    notes: ['Units: @', 'Heights in @', 'All values in @'],
    header: ['(@)', 'in @'],
  },
  zone: {
    words: ['UTC-3', 'EST', 'JST', 'America/New_York'],
    columns: ['Zone', 'timezone', 'tz', 'Remark', ''],
    notes: ['Time zone: @', 'Times are @'],
    header: ['(@)'],
  },
  datum: {
    words: ['MSL', 'NAP', 'TAW', 'NAVD88', 'AHD', 'gauge zero'],
    columns: ['Datum', 'Vertical reference', 'Remark', ''],
    notes: ['Datum: @', 'Heights are relative to @', 'Levels above @', 'Based on @'],
    header: ['(@)', 'above @', 'm @'],
  },
};

const claimOf = (subject: string) => {
  const { words, columns, notes, header } = CLAIMS[subject];
  const among = (list) => fc.constantFrom(...list);
  return fc.record({
    subject: fc.constant(subject),
    word: among(words),
    where: among(['title', 'footnote', 'header', 'column', 'one row']),
    column: among(columns),
    at: fc.integer({ min: 0, max: 2 }),
    note: among(notes),
    header: among(header),
    comment: among(['', '# ']),
  });
};

function tableWith(names: string[], body: string[][], claim, separator: string) {
  const { subject, word, where, column, at, comment } = claim;
  const rows = [[...names], ...body.map((cells) => [...cells])];
  const note = [
    comment + claim.note.replace('@', word).replace(/Heights|Levels/, names[1] === 'Depth' ? 'Depths' : '$&'),
  ];
  if (where === 'header') rows[0][subject === 'zone' ? 0 : 1] += ` ${claim.header.replace('@', word)}`;
  if (where === 'column') for (const [index, cells] of rows.entries()) cells.splice(at, 0, index === 0 ? column : word);
  if (where === 'one row')
    for (const [index, cells] of rows.entries()) cells.push(index === 0 ? column : index === at + 1 ? word : '');
  const all = where === 'title' ? [note, ...rows] : where === 'footnote' ? [...rows, note] : rows;
  return all.map((cells) => cells.join(separator)).join('\n');
}

function loadsSilently(config: object) {
  try {
    return loadConfig(configFile(config)).warnings.length === 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const separator = fc.constantFrom(',', ';', '\t');
const withTide = (text: string) => ({ tide: { file: fileWith('t.csv', text), unit: 'm', timeZone: 'UTC' } });
const withSurvey = (text: string, keys = {}, more = {}) =>
  inChannel([reach(0, 1200, { surveyedDepths: { file: fileWith('s.csv', text), unit: 'm', ...keys } })], more);

it('never loads a tide silently with a contradicting unit, zone or datum anywhere in it', () => {
  expect(loadsSilently(withTide(tableWith(['Time', 'Height'], TIDE, { note: '' }, ',')))).toBe(true);
  const claim = fc.oneof(...Object.keys(CLAIMS).map(claimOf));
  fc.assert(
    fc.property(claim, separator, (made, mark) => {
      const text = tableWith(['Time', 'Height'], TIDE, made, mark);
      expect(loadsSilently(withTide(text)), text).toBe(false);
    }),
    { numRuns: 600 },
  );
});

it('nor a survey', () => {
  expect(loadsSilently(withSurvey(tableWith(['Distance (m)', 'Depth'], SURVEY, { note: '' }, ',')))).toBe(true);
  fc.assert(
    fc.property(fc.oneof(claimOf('unit'), claimOf('datum')), separator, (made, mark) => {
      const text = tableWith(['Distance (m)', 'Depth'], SURVEY, made, mark);
      expect(loadsSilently(withSurvey(text)), text).toBe(false);
    }),
    { numRuns: 300 },
  );
});

describe('a datum that is no chart datum', () => {
  const survey = (datum: string) => `Distance (m),Depth below ${datum} (m)\n0,15.5\n1200,15.5`;
  const tide = (keys = {}) => ({
    tide: { file: fileWith('t.csv', ['Time (UTC),Level (m NAP)', ...TIDE].join('\n')), ...keys },
  });
  const levels = (config) => {
    const {
      channel,
      tide: { curves },
    } = loadConfig(configFile(config)).setup;
    return [channel.reaches[0].surveyedDepths[0][1], curves[0].heights?.[0] ?? curves[0].height];
  };

  it('loads where the tide and the survey share it', () => {
    expect(levels(withSurvey(survey('NAP'), {}, tide()))).toEqual([15.5, 2]);
    expect(levels(withSurvey(survey('NAP'), {}, tide({ zeroAboveChartDatum: 1 })))).toEqual([14.5, 3]);
  });

  it('loads with its zero, or where the config names it as the datum of the port', () => {
    expect(levels(withSurvey(survey('MSL'), { zeroAboveChartDatum: 1.5 }))).toEqual([14, 1]);
    const config = withSurvey(survey('NAP'));
    expect(levels({ ...config, channel: { ...config.channel, datum: 'NAP' } })).toEqual([15.5, 1]);
  });

  it('is refused otherwise, known to us or not', () => {
    expect(() => levels(withSurvey(survey('MSL')))).toThrow('its depths are below MSL');
    expect(() => levels(withSurvey(survey('Zanzibar Bench Mark')))).toThrow('its depths are below ZANZIBAR BENCH MARK');
    expect(() => levels(withSurvey(survey('TAW'), {}, tide()))).toThrow('its heights are above NAP');
  });
});

it('has check say what it used and ignored, and draw it', async () => {
  const table = ['Made by hand', 'Time (UTC),Height (m),Wind', ...TIDE.map((cells) => [...cells, 'NE'])].join('\n');
  const [config, svg] = [
    inChannel([reach(0, 1200, { name: '<Bar>' })], { tide: { file: fileWith('t.csv', table) } }),
    scratch('port.svg'),
  ];
  const { stdout } = await keelwatch('check', '--config', configFile(config), '--svg', svg);
  expect(stdout).toContain('unit m; time zone UTC; column "Height (m)"');
  expect(stdout).toContain('ignored: column "Wind"; the text "Made by hand"');
  expect(readFileSync(svg, 'utf8')).toMatch(/&#60;Bar&#62;[\s\S]*Tide above chart datum; 2026/);
});
