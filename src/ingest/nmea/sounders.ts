/**
 * Tells apart two sounders that share a talker, by their DPTs alternating between two settings of offset and range.
 * In doubt they are one: a second name would keep an old depth alive after a lone sounder has lost the bottom.
 */
import { SECOND } from '../../core/base/units.ts';
import { remember } from '../remember.ts';
import { measure, type Sentence } from './sentence.ts';
import type { SounderTalker } from './state.ts';

const SWAPS_TO_SPLIT = 6;
/** Two sounders' clocks drift, so now and then one speaks twice. Three times means that the other has gone. */
const REPEATS_TO_JOIN = 2;
const LONGEST_PAUSE = 10 * SECOND;

/** What is known of this talker's DPTs, if it has sent one lately. */
export function recentSounder(sentence: Sentence): SounderTalker | undefined {
  const talker = sentence.state.sounders.find(({ instrument }) => instrument === sentence.instrument);
  return talker && sentence.at - talker.at <= LONGEST_PAUSE ? talker : undefined;
}

function secondName(talker: SounderTalker): string {
  return `${talker.instrument}#2`;
}

/** Back to one sounder. The second name is withdrawn at once instead of being left to go stale. */
function join(sentence: Sentence, talker: SounderTalker, setting: string): void {
  for (const type of talker.secondSent) measure({ ...sentence, type, instrument: secondName(talker) }, 'depth', null);
  talker.settings = [setting, null];
  talker.last = 0;
  talker.swaps = 0;
  talker.repeats = 0;
  talker.split = false;
  talker.secondSent = [];
}

function followOne(sentence: Sentence, talker: SounderTalker, setting: string): void {
  const other = talker.last === 0 ? 1 : 0;
  const previous = talker.settings[talker.last];
  if (previous === null || setting === previous) {
    if (talker.swaps > 0) join(sentence, talker, setting);
  } else if (setting === talker.settings[other]) {
    talker.last = other;
    talker.swaps += 1;
    talker.split = talker.swaps >= SWAPS_TO_SPLIT;
  } else {
    talker.settings = [previous, setting];
    talker.last = 1;
    talker.swaps = 1;
  }
}

function followTwo(sentence: Sentence, talker: SounderTalker, setting: string, hasBottom: boolean): void {
  const other = talker.last === 0 ? 1 : 0;
  const repeated = setting === talker.settings[talker.last];
  talker.repeats = repeated ? talker.repeats + 1 : 0;
  // Losing the bottom out of turn is what a lone sounder does that has been hunting between two ranges.
  if (talker.repeats >= REPEATS_TO_JOIN || (!hasBottom && setting !== talker.settings[other])) {
    join(sentence, talker, setting);
  } else if (!repeated) {
    // A new setting belongs to the sounder whose turn it is.
    talker.settings[other] = setting;
    talker.last = other;
  }
}

export function noteDpt(sentence: Sentence, offset: number | null, range: number | null, hasBottom: boolean): void {
  const { state, instrument, at } = sentence;
  const setting = `${offset},${range}`;
  const talker =
    state.sounders.find((known) => known.instrument === instrument) ??
    remember<SounderTalker>(state.sounders, {
      instrument,
      settings: [setting, null],
      last: 0,
      swaps: 0,
      repeats: 0,
      split: false,
      secondSent: [],
      range,
      fieldCount: 0,
      at,
    });
  if (at - talker.at > LONGEST_PAUSE) join(sentence, talker, setting);
  else if (talker.split) followTwo(sentence, talker, setting, hasBottom);
  else followOne(sentence, talker, setting);
  talker.range = range;
  talker.fieldCount = sentence.fields.length;
  talker.at = at;
}

/** The sentence under its sounder's name. DBT, DBK and DBS go with the DPT before them. */
export function fromItsSounder(sentence: Sentence): Sentence {
  const talker = recentSounder(sentence);
  if (!talker?.split || talker.last === 0) return sentence;
  if (!talker.secondSent.includes(sentence.type)) talker.secondSent.push(sentence.type);
  return { ...sentence, instrument: secondName(talker) };
}
