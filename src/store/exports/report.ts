import { line, scale, ticks } from '../../core/base/drawing.ts';
import { durationOf, formatIn, minuteOf } from '../../core/base/format.ts';
import { eastOf, northOf, planeAt } from '../../core/base/plane.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { escaped } from '../../core/base/text.ts';
import { MINUTE } from '../../core/base/units.ts';
import { VERSION } from '../../core/base/version.ts';
import { inputText } from '../../core/monitor/words/inputs.ts';
import { episodesOf } from '../../core/review/episodes.ts';
import type { PlotPoint } from '../../core/review/plot.ts';
import type { TransitReview } from '../../core/review/review.ts';

const METRES = formatIn('m');
const STYLE = `body{max-width:760px;margin:1em auto;padding:0 1em;font:13px/1.35 system-ui,sans-serif;color:#1f1f1f}
h1{font-size:22px}h2{margin:1em 0 .3em;font-size:15px;break-after:avoid}table{width:100%;border-collapse:collapse}
td,th{padding:2px 6px;border-bottom:1px solid #ccc;text-align:left;overflow-wrap:anywhere}tr,svg{break-inside:avoid}
svg{width:100%;fill:none;font-size:11px}text,circle{fill:#1f1f1f}.mark{padding:6px;border:2px dashed;font-weight:700}`;
const LOOKS = ['stroke="#0b5cad" stroke-width="1.8"', 'stroke="#1f1f1f" stroke-dasharray="5 4"', 'stroke="#777"'];

function table(title: string, rows: readonly (readonly unknown[])[]): string {
  const body = rows.map((cells) => `<tr>${cells.map((cell) => `<td>${escaped(cell)}</td>`).join('')}</tr>`).join('\n');
  return `<h2>${escaped(title)}</h2>${rows.length === 0 ? '<p>None.</p>' : `<table>${body}</table>`}`;
}

type Series = 'predicted' | 'measured' | 'required' | 'speedKn' | 'allowedKn' | 'squat' | 'designSquat';

function plot(
  { transit, points }: TransitReview,
  title: string,
  keys: Series[],
  dots: [number, number][] = [],
): string {
  const [start, end] = [Date.parse(transit.start), Date.parse(transit.end)];
  const values = [
    ...points.flatMap((point) => keys.flatMap((key) => (key === 'allowedKn' ? [] : (point[key] ?? [])))),
    ...dots.map(([, value]) => value),
  ];
  const [low, high] = [Math.min(0, ...values), Math.max(0.5, ...values) * 1.25];
  const [x, y] = [scale(start, end, 40, 740), scale(low, high, 130, 6)];
  const at = (point: PlotPoint, key: Series): [number, number] | null =>
    point[key] === null ? null : [x(Date.parse(point.time)), Math.max(6, y(point[key]))];
  const parts = [
    ...ticks(low, high, 5).map(
      (value) =>
        `<path stroke="#ddd" d="M40 ${y(value)}H740"/><text x="35" y="${y(value) + 4}" text-anchor="end">${value}</text>`,
    ),
    ...ticks(start / MINUTE, end / MINUTE, 8).map(
      (minute) =>
        `<text x="${x(minute * MINUTE)}" y="146" text-anchor="middle">${isoTime(minute * MINUTE).slice(11, 16)}</text>`,
    ),
    ...keys.map((key, index) => `<path ${LOOKS[index]} d="${line(points.map((point) => at(point, key)))}"/>`),
    ...dots.map(([time, value]) => `<circle cx="${x(time)}" cy="${y(value)}" r="1.8"/>`),
  ];
  return `<h2>${title}</h2><svg role="img" aria-label="${title}" viewBox="0 0 760 150">${parts.join('')}</svg>`;
}

/** North up, to one scale both ways. */
function track({ points, channel }: TransitReview): string {
  const places = points.flatMap(({ position }) => (position ? [position] : []));
  const [first] = places;
  if (!first) return '';
  const plane = planeAt({ latitude: first[0], longitude: first[1] });
  const flat = ([latitude, longitude]: readonly [number, number]): [number, number] => [
    eastOf(plane, { latitude, longitude }),
    -northOf(plane, { latitude, longitude }),
  ];
  const sailed = places.map(flat);
  const [left, top] = [Math.min(...sailed.map(([x]) => x)), Math.min(...sailed.map(([, y]) => y))];
  const [right, bottom] = [Math.max(...sailed.map(([x]) => x)), Math.max(...sailed.map(([, y]) => y))];
  const perMetre = Math.min(720 / Math.max(500, right - left), 160 / Math.max(500, bottom - top));
  const at = ([x, y]: [number, number]): [number, number] => [
    380 + (x - (left + right) / 2) * perMetre,
    90 + (y - (top + bottom) / 2) * perMetre,
  ];
  const [startX, startY] = at(flat(first));
  const fairway = channel.map((reach) => line(reach.line.map(flat).map(at))).join('');
  const title = 'Track, north up, from the dot';
  return `<h2>${title}</h2><svg role="img" aria-label="${title}" viewBox="0 0 760 180"><path stroke="#ddd" stroke-width="8" d="${fairway}"/><path ${LOOKS[0]} d="${line(sailed.map(at))}"/><circle cx="${startX}" cy="${startY}" r="3"/></svg>`;
}

/** One page with no scripts and nothing to fetch. */
export function reportOf(review: TransitReview, head: string): string {
  const { transit, alerts, inputs, gaps, measurements } = review;
  const title = escaped(`Transit of ${transit.shipName ?? 'an unnamed ship'}, ${minuteOf(transit.start)} UTC`);
  const clock = (time: string): string => String(time).slice(11, 19);
  const highest = measurements.toSorted((a, b) => b.value - a.value)[0];
  const mark = {
    live: '',
    replay: 'Replayed from a recording',
    simulation: 'SIMULATED DATA: no ship made this transit',
  }[transit.mode];
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${title}</title><style>${STYLE}</style><h1>${title}</h1>`,
    mark && `<p class="mark">${mark}</p>`,
    table('Summary', [
      ['Time', `${minuteOf(transit.start)} to ${minuteOf(transit.end)} UTC${transit.open ? ', not finished' : ''}`],
      ['Ship', `${transit.shipType ?? ''}, draught ${METRES.length(review.draught, 'up')}`],
      ['Reaches', transit.reaches.join(', ')],
      ['Least clearance', METRES.length(transit.minClearance, 'down')],
      ['Under the margin', `${durationOf(transit.underMarginS)} min`],
      ['Over the allowed speed', `${durationOf(transit.overSpeedS)} min`],
      [
        'Greatest measured squat',
        highest
          ? `${METRES.length(highest.value, 'up')} ± ${METRES.length(highest.uncertainty, 'up')} (${highest.basis})`
          : 'not measured',
      ],
      ['Assumed', review.assumed.join(', ') || 'nothing'],
    ]),
    plot(review, 'Clearance (m): predicted, required (dashed) and sounder (grey)', [
      'predicted',
      'required',
      'measured',
    ]),
    plot(review, 'Speed (kn): through the water, and allowed (dashed, or along the top if higher)', [
      'speedKn',
      'allowedKn',
    ]),
    plot(
      review,
      'Squat (m): predicted, design (dashed) and measured (dots)',
      ['squat', 'designSquat'],
      measurements.map(({ time, value }) => [time, value]),
    ),
    track(review),
    table(
      'Alerts',
      episodesOf(alerts).map(({ alert, from, to, acknowledged }) => [
        `${clock(from)} to ${to ? clock(to) : 'the end'}`,
        alert.priority,
        alert.message,
        acknowledged ? `acknowledged ${clock(acknowledged)}` : '',
      ]),
    ),
    table(
      'Operator inputs',
      inputs.map(({ time, input }) => [clock(time), inputText(input, METRES, (english) => english)]),
    ),
    table(
      'Gaps',
      gaps.map(({ from, to, kind }) => [
        `${clock(from)} to ${clock(to)}`,
        kind === 'data' ? 'too little data' : 'not recorded',
      ]),
    ),
    `<p>Keelwatch ${VERSION} is an aid to navigation and is not type-approved.<br>Chain head ${escaped(head)}</p></html>\n`,
  ].join('\n');
}
