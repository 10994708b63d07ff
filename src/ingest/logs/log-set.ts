import { basename } from 'node:path';
import { durationOf } from '../../core/base/format.ts';
import { lowest } from '../../core/base/maths.ts';
import { DAY, MINUTE, SECOND } from '../../core/base/units.ts';
import { isReceiver, isZoneApart } from '../../core/sensing/clock.ts';
import { inspectLog, type LogFile } from './log-file.ts';
import { alignStarts, lengthOf, type Survey, surveyLog } from './survey.ts';

/** How the logs of one replay fit together: when each starts, which are one source, and what the user should know. */

export interface PlacedLog {
  file: LogFile;
  survey: Survey;
  source: number;
  /** On the timeline that the logs share, which is this far ahead of the log's stamps. */
  start: number;
  lead: number;
  /** It has no time of its own, and so cannot be merged with the others. */
  untimed: boolean;
}

export interface LogSet {
  logs: PlacedLog[];
  sources: string[];
  notices: string[];
  /** The stamps are no witness of the time before this, when the receivers that contradict them have spoken. */
  stampsFrom: number;
}

const SAME_TIME = MINUTE;
const OVERLAP = 2 * SECOND;

/** Each file's base name; a repeated one gets a number: `gps.log`, `gps.log (2)`. */
export function sourceNames(paths: string[]): string[] {
  const names = new Set<string>();
  for (const path of paths) {
    let name = basename(path);
    for (let n = 2; names.has(name); n++) name = `${basename(path)} (${n})`;
    names.add(name);
  }
  return [...names];
}

/** Stamps that no dated sentence agrees with were made by a clock that was wrong, or that kept local time. */
function gnssLeadOf(surveys: Survey[]): { lead: number; from: number } | null {
  const leads = surveys.flatMap(({ clock, gnssLeads }) => (clock === 'stamps' ? gnssLeads : []));
  return leads.some(({ lead }) => Math.abs(lead) <= SAME_TIME)
    ? null
    : lowest(
        leads.filter(({ header, lead }) => isReceiver(header) || !isZoneApart(lead)),
        ({ from }) => from,
      );
}

function isAlike({ headers }: Survey, other: Survey): boolean {
  const shared = [...headers].filter((header) => other.headers.has(header)).length;
  return shared > 0 && 3 * shared >= 2 * Math.max(headers.size, other.headers.size);
}

/** Files with the same sentences, of which one starts after the other ends, are one receiver's rotated log. */
function chainsOf(logs: PlacedLog[]): PlacedLog[][] {
  const chains: { logs: PlacedLog[]; last: PlacedLog; end: number }[] = [];
  const stem = ({ file }: PlacedLog): string => basename(file.path).replace(/\.\d+$|[-_.]?\d[\d\-_T:]{2,}/g, '');
  for (const log of logs.toSorted((a, b) => a.start - b.start)) {
    const length = logs.length > 1 && log.survey.clock !== 'none' ? lengthOf(log.file, log.survey) : null;
    const end = length === null || length < 0 ? Number.POSITIVE_INFINITY : log.start + length;
    const before = chains.filter(
      (chain) =>
        log.survey.clock !== 'none' &&
        log.start > chain.last.start + OVERLAP &&
        log.start >= chain.end - OVERLAP &&
        isAlike(chain.last.survey, log.survey),
    );
    const chain = before.find(({ last }) => stem(last) === stem(log)) ?? before[0];
    if (chain) Object.assign(chain, { logs: [...chain.logs, log], last: log, end });
    else chains.push({ logs: [log], last: log, end });
  }
  const firstNamed = (chain: PlacedLog[]): number => Math.min(...chain.map(({ source }) => source));
  return chains.map((chain) => chain.logs).sort((a, b) => firstNamed(a) - firstNamed(b));
}

function noticesOf({ file, survey: { clock, unread, otherClocks }, untimed }: PlacedLog): string[] {
  const name = basename(file.path);
  const stamps = unread && clock !== 'stamps' ? `its time stamps, such as "${unread}", cannot be read` : null;
  const outcome = untimed
    ? 'It cannot be merged with the others and is left out'
    : 'All its lines are played at one instant';
  if (clock === 'none')
    return file.size > 0 ? [`${name} has no readable time${stamps ? `: ${stamps}` : ''}. ${outcome}.`] : [];
  return [
    ...(stamps ? [`${name}: ${stamps}. It is timed by its GNSS sentences.`] : []),
    ...(otherClocks.length > 0
      ? [`${name}: ${otherClocks.join(' and ')} give another time than its receiver, by which it is timed.`]
      : []),
  ];
}

function leadNotice(lead: number): string {
  const size =
    Math.abs(lead) >= 2 * DAY
      ? `${Math.round(Math.abs(lead) / DAY)} days`
      : durationOf(Math.round(Math.abs(lead) / SECOND));
  return `The time stamps are ${size} ${lead < 0 ? 'ahead of' : 'behind'} the instruments' time. The logs are played at the instruments' time.`;
}

/** Throws if a file cannot be read. */
export function openLogs(paths: string[]): LogSet {
  const files = paths.map(inspectLog).map((file) => ({ file, survey: surveyLog(file) }));
  const gnss = gnssLeadOf(files.map(({ survey }) => survey));
  const leadOf = ({ clock }: Survey): number => (clock === 'stamps' ? (gnss?.lead ?? 0) : 0);
  const starts = alignStarts(files.map(({ survey }) => ({ ...survey, start: survey.start + leadOf(survey) })));
  const anyTimed = files.some(({ survey }) => survey.clock !== 'none');
  const logs = files.map(({ file, survey }, source): PlacedLog => {
    return {
      file,
      survey,
      source,
      start: starts[source] ?? 0,
      lead: leadOf(survey),
      untimed: anyTimed && survey.clock === 'none',
    };
  });
  const notices = [...(gnss ? [leadNotice(gnss.lead)] : []), ...logs.flatMap(noticesOf)];
  const chains = chainsOf(logs);
  const sources = sourceNames(
    chains.map((chain) => lowest(chain, ({ file }) => basename(file.path).length)?.file.path ?? ''),
  );
  for (const [source, chain] of chains.entries()) {
    for (const log of chain) log.source = source;
    if (chain.length > 1)
      notices.push(`${chain.length} files follow each other and are read as one source, ${sources[source]}.`);
  }
  return { logs, sources, notices, stampsFrom: gnss ? gnss.from + gnss.lead + SECOND : Number.NEGATIVE_INFINITY };
}
