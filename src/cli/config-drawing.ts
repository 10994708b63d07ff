import { line, scale, ticks } from '../core/base/drawing.ts';
import { minuteOf } from '../core/base/format.ts';
import { item } from '../core/base/maths.ts';
import { eastOf, northOf, planeAt } from '../core/base/plane.ts';
import { isoTime } from '../core/base/rounding.ts';
import { escaped } from '../core/base/text.ts';
import { DAY } from '../core/base/units.ts';
import type { Channel } from '../core/setup/channel.ts';
import { pointInWords } from '../core/setup/coordinates.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { TideSetup } from '../core/setup/tide.ts';
import { type Fairway, layFairway, positionAt } from '../core/water/channel/fairway.ts';
import { createTideField } from '../core/water/tide/field.ts';

/** The route, its depths and the tide as one picture, in which a wrong file is seen at once. */

const [WIDTH, LEFT, RIGHT] = [900, 70, 860];
const HEIGHTS = { route: 460, plot: 240 };
const COLOURS = ['#0b5cad', '#b35900', '#1b7a3d', '#8a2ba8'];
const DAYS_SHOWN = 4;
const SAMPLES = 800;

type Series = { name: string; points: ([number, number] | null)[] };

const text = (x: number, y: number, words: string, more = ''): string =>
  `<text x="${x}" y="${y}" ${more}>${escaped(words)}</text>`;
const title = (words: string): string => text(LEFT, 24, words, 'font-size="16" font-weight="bold"');
const colourOf = (index: number): string => item(COLOURS, index % COLOURS.length);

function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY),
    values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY),
  ];
}

/** Chart datum is always in it, as a heavy line. */
function plot(series: readonly Series[], marks: [number, string][], downward = false): string {
  const points = series.flatMap((each) => each.points).filter((point) => point !== null);
  const [low, high] = extent([0, 0.5, ...points.map(([, y]) => y)]);
  const x = scale(...extent([...marks.map(([at]) => at), ...points.map(([at]) => at)]), LEFT, RIGHT);
  const y = downward ? scale(low, high, 55, 205) : scale(low, high, 205, 55);
  return [
    ...ticks(low, high, 6).map(
      (level) =>
        `<path d="M${LEFT} ${y(level)}H${RIGHT}" stroke="${level === 0 ? '#000' : '#ddd'}"/>${text(LEFT - 6, y(level) + 4, `${level} m`, 'text-anchor="end"')}`,
    ),
    ...marks.map(
      ([at, words]) => `<path d="M${x(at)} 55V210" stroke="#ddd"/>${text(x(at), 224, words, 'text-anchor="middle"')}`,
    ),
    ...series.map(
      ({ name, points: own }, index) =>
        `<path d="${line(own.map((point) => point && [x(point[0]), y(point[1])]))}" fill="none" stroke="${colourOf(index)}" stroke-width="2"/>${text(LEFT + 130 * index, 44, name, `fill="${colourOf(index)}"`)}`,
    ),
  ].join('\n');
}

function routePanel(fairway: Fairway): string {
  const plane = planeAt(positionAt(fairway, fairway.length / 2));
  const flat = ([latitude, longitude]: readonly [number, number]): [number, number] => [
    eastOf(plane, { latitude, longitude }),
    northOf(plane, { latitude, longitude }),
  ];
  const lines = fairway.channel.reaches.map((reach) =>
    fairway.legs.filter((leg) => leg.reach === reach).flatMap(({ start, end }) => [flat(start), flat(end)]),
  );
  const [[west, east], [south, north]] = [extent(lines.flat().map(([x]) => x)), extent(lines.flat().map(([, y]) => y))];
  const perMetre = Math.min(520 / (east - west), 360 / (north - south));
  const drawn = ([x, y]: [number, number]): [number, number] => [
    Math.round(420 + (x - (west + east) / 2) * perMetre),
    Math.round(250 - (y - (south + north) / 2) * perMetre),
  ];
  const [sea, land] = [item(fairway.legs, 0).start, item(fairway.legs, fairway.legs.length - 1).end];
  const reaches = fairway.channel.reaches.map(({ name, width = 0 }, index) => {
    const points = item(lines, index).map(drawn);
    const [[x1, y1], [x2, y2]] = [item(points, 0), item(points, points.length - 1)];
    const label = text((x1 + x2) / 2 + 10, (y1 + y2) / 2, name, `fill="${colourOf(index)}"`);
    return `<path d="${line(points)}" fill="none" stroke="${colourOf(index)}" stroke-width="${Math.max(2, width * perMetre).toFixed(1)}"/>${label}`;
  });
  const [x, y] = drawn(flat(sea));
  const ends = `● Sea end ${pointInWords(sea)}; other end ${pointInWords(land)}; ${(fairway.length / 1000).toFixed(2)} km; north is up`;
  return [
    title(`Route: ${fairway.channel.name}`),
    text(LEFT, 44, ends),
    ...reaches,
    `<circle cx="${x}" cy="${y}" r="6"/>`,
  ].join('\n');
}

function depthPanel({ cells, length }: Fairway): string {
  const points = cells.flatMap(({ from, to, depth }): Series['points'] => [
    [from, depth],
    [to, depth],
  ]);
  const marks = ticks(0, length, 8).map((at): [number, string] => [at, `${at / 1000} km`]);
  return title('Depth below chart datum, from the sea end') + plot([{ name: '', points }], marks, true);
}

function tidePanel(tide: TideSetup, from: number, to: number): string {
  const field = createTideField(tide);
  const series = tide.stations.slice(0, 6).map(({ name, distance }) => ({
    name: tide.stations.length > 1 ? name : '',
    points: Array.from({ length: SAMPLES + 1 }, (_, step): Series['points'][number] => {
      const time = from + ((to - from) * step) / SAMPLES;
      const height = field(time, distance);
      return height === null ? null : [time, height];
    }),
  }));
  const marks = [0, 1, 2, 3, 4]
    .map((step) => from + ((to - from) * step) / 4)
    .map((at): [number, string] => [at, minuteOf(isoTime(at)).slice(5)]);
  return title(`Tide above chart datum; ${isoTime(from).slice(0, 4)}, UTC`) + plot(series, marks);
}

/** The next few days if the table holds them, and otherwise its first. */
function spanOf({ curves }: TideSetup, now: number): [number, number] {
  const times = curves.flatMap((curve) =>
    'times' in curve ? [item(curve.times, 0), item(curve.times, curve.times.length - 1)] : [],
  );
  const [first, last] = times.length > 0 ? extent(times) : [now, Number.POSITIVE_INFINITY];
  const from = now >= first && now + DAY <= last ? now : first;
  return [from, Math.min(last, from + DAYS_SHOWN * DAY)];
}

function channelPanels(channel: Channel): [string, number][] {
  const fairway = layFairway(channel);
  return [
    [routePanel(fairway), HEIGHTS.route],
    [depthPanel(fairway), HEIGHTS.plot],
  ];
}

export function drawConfig({ channel, tide }: Setup, now: number): string {
  const panels = channel ? channelPanels(channel) : [];
  if (tide) panels.push([tidePanel(tide, ...spanOf(tide, now)), HEIGHTS.plot]);
  if (panels.length === 0) panels.push([title('The config has no channel and no tide'), 40]);
  let height = 0;
  const placed = panels.map(([content, tall]) => {
    height += tall;
    return `<g transform="translate(0 ${height - tall})">\n${content}\n</g>`;
  });
  const open = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12">`;
  return [open, '<rect width="100%" height="100%" fill="#fff"/>', ...placed, '</svg>\n'].join('\n');
}
