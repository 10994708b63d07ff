import { children, textAt } from '../../files/xml.ts';
import { isFields, parseJson } from '../../tables/json-rows.ts';
import { readRows } from '../../tables/rows.ts';
import type { Publisher } from './publisher.ts';

const name = 'Rijkswaterstaat';
const HEADER = ['Time', 'Height', 'Unit', 'Datum', 'Station'];
/** The quality code of a gap, whose value is 999999999. */
const GAP = '99';

const heightOf = (value: unknown, quality: string): string =>
  quality === GAP || Number(value) > 1e8 ? '-' : String(value ?? '-');

/** The answer of its web service: a list of series, each with its place, unit and datum. */
export const rijkswaterstaatJson: Publisher = {
  name,
  recognises: (start) => /^\s*\{/.test(start) && start.includes('"WaarnemingenLijst"'),
  read(text, path) {
    const cells = children(parseJson(text, path), 'WaarnemingenLijst').flatMap((series) => {
      const about = [
        textAt(series, 'AquoMetadata', 'Eenheid', 'Code'),
        textAt(series, 'AquoMetadata', 'Hoedanigheid', 'Code') || 'NAP',
        textAt(series, 'Locatie', 'Naam'),
      ];
      return children(series, 'MetingenLijst').map((entry) => {
        const [value] = children(entry, 'Meetwaarde').filter(isFields);
        const quality =
          textAt(entry, 'WaarnemingMetadata', 'KwaliteitswaardecodeLijst') ||
          textAt(entry, 'WaarnemingMetadata', 'Kwaliteitswaardecode');
        return [textAt(entry, 'Tijdstip'), heightOf(value?.Waarde_Numeriek, quality), ...about];
      });
    });
    return { notes: [], header: HEADER, rows: cells.map((each, index) => ({ line: index + 1, cells: each })) };
  },
};

/** Waterinfo's export, with some fifty columns. Its times are MET, which is UTC+1 all year. */
export const rijkswaterstaatCsv: Publisher = {
  name,
  recognises: (start) => /^.*WAARNEMINGDATUM.*NUMERIEKEWAARDE/.test(start),
  read(text, path) {
    const [header, ...rows] = readRows(text, path).rows();
    const cell = (cells: readonly string[], column: string): string =>
      cells[header?.cells.findIndex((each) => each.startsWith(column)) ?? -1] ?? '';
    const about = ['EENHEID_CODE', 'HOEDANIGHEID_CODE', 'MEETPUNT_IDENTIFICATIE'];
    const timeOf = (cells: readonly string[]): string =>
      `${cell(cells, 'WAARNEMINGDATUM').split('-').reverse().join('-')} ${cell(cells, 'WAARNEMINGTIJD')}`;
    return {
      notes: [],
      header: HEADER.with(0, /WAARNEMINGTIJD \(MET/.test(text.slice(0, 5000)) ? 'Time (UTC+1)' : 'Time'),
      rows: rows.map(({ line, cells }) => ({
        line,
        cells: [
          timeOf(cells),
          heightOf(cell(cells, 'NUMERIEKEWAARDE'), cell(cells, 'KWALITEITSOORDEEL_CODE')),
          ...about.map((column) => cell(cells, column)),
        ],
      })),
    };
  },
};
