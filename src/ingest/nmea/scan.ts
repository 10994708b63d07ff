/** Finds the sentences in a line: `junk\tag*hh\\tag*hh\$header,field,field*hh$header,...`. */

export interface Tags {
  /** `s:`, or empty. */
  source: string;
  /** The id in `g:`, or empty. */
  group: string;
  /** `c:` as sent, or empty. */
  time: string;
}

export interface Frame {
  /** Where the header starts, after the `$` or `!`. */
  start: number;
  /** Where the last field ends. */
  end: number;
  /** Where to look for the next sentence. */
  next: number;
  /** `cut` is a sentence that another one interrupts. A wrong checksum on a tag block counts as `wrong`. */
  checksum: 'right' | 'wrong' | 'absent' | 'cut';
  /** Holds bytes outside printable ASCII. A NUL, which a line break-down reads as, leaves the checksum right. */
  garbled: boolean;
  tags: Tags;
}

const NO_TAGS: Tags = { source: '', group: '', time: '' };
const MAX_TAG_VALUE = 32;
/** Gateways put a port's number, dashes or small letters in place of the talker. */
const UNUSUAL_HEADER = /[0-9a-z-][0-9a-zA-Z-][a-zA-Z]{3},/y;
const BANG = 0x21;
const DOLLAR = 0x24;
const STAR = 0x2a;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : Number.NaN;
}

function hexByte(line: string, at: number): number {
  return hexDigit(line.charCodeAt(at)) * 16 + hexDigit(line.charCodeAt(at + 1));
}

function startsSentence(line: string, at: number, code: number): boolean {
  if (code !== DOLLAR && code !== BANG) return false;
  const letter = line.charCodeAt(at + 1);
  if (letter >= 0x41 && letter <= 0x5a) return true;
  UNUSUAL_HEADER.lastIndex = at + 1;
  return UNUSUAL_HEADER.test(line);
}

function startsTagBlock(line: string, at: number, code: number): boolean {
  return code === BACKSLASH && line.charCodeAt(at + 2) === COLON;
}

/** Null if the block's checksum is wrong. */
function readTagBlock(block: string, earlier: Tags): Tags | null {
  const star = block.indexOf('*');
  if (star >= 0) {
    let sum = 0;
    for (let i = 0; i < star; i++) sum ^= block.charCodeAt(i);
    if (sum !== hexByte(block, star + 1)) return null;
  }
  const tags = { ...earlier };
  for (const tag of (star < 0 ? block : block.slice(0, star)).split(',')) {
    const value = tag.slice(2, 2 + MAX_TAG_VALUE);
    if (tag.startsWith('s:')) tags.source = value;
    else if (tag.startsWith('c:')) tags.time = value;
    else if (tag.startsWith('g:')) tags.group = value.slice(value.lastIndexOf('-') + 1);
  }
  return tags;
}

function readFrame(line: string, start: number, tags: Tags): Frame {
  let sum = 0;
  let garbled = false;
  for (let i = start; i < line.length; i++) {
    const code = line.charCodeAt(i);
    if (code <= STAR || code >= BACKSLASH) {
      if (code === STAR) {
        const checksum =
          sum === hexByte(line, i + 1) || (i + 2 === line.length && sum === hexDigit(line.charCodeAt(i + 1)))
            ? 'right'
            : 'wrong';
        return { start, end: i, next: i + 1, checksum, garbled, tags };
      }
      if (startsSentence(line, i, code) || startsTagBlock(line, i, code)) {
        return { start, end: i, next: i, checksum: 'cut', garbled, tags };
      }
      if (code < 0x20 || code > 0x7e) garbled = true;
    }
    sum ^= code;
  }
  return { start, end: line.length, next: line.length, checksum: 'absent', garbled, tags };
}

/** The first sentence at or after `from`. What precedes it, IEC 61162-450's `UdPbC` included, is passed over. */
export function nextFrame(line: string, from: number): Frame | null {
  let tags = NO_TAGS;
  let tagsWrong = false;
  for (let i = from; i < line.length; i++) {
    const code = line.charCodeAt(i);
    if (startsSentence(line, i, code)) {
      const frame = readFrame(line, i + 1, tags);
      // The sentence may be whole, but nobody knows which instrument sent it.
      if (tagsWrong) frame.checksum = 'wrong';
      return frame;
    }
    const close = startsTagBlock(line, i, code) ? line.indexOf('\\', i + 1) : -1;
    if (close < 0) continue;
    const read = readTagBlock(line.slice(i + 1, close), tags);
    if (read) tags = read;
    else tagsWrong = true;
    i = close;
  }
  return null;
}

/** `GPRMC` gives `RMC`. A proprietary header stays whole: Garmin's `PGRMC` is not an RMC. */
export function frameType(line: string, frame: Frame): string {
  const comma = line.indexOf(',', frame.start);
  const end = comma < 0 || comma > frame.end ? frame.end : comma;
  return line.slice(line[frame.start] === 'P' ? frame.start : frame.start + 2, end).toUpperCase();
}

export function frameFields(line: string, frame: Frame): string[] {
  const fields: string[] = [];
  let comma = line.indexOf(',', frame.start);
  while (comma >= 0 && comma < frame.end) {
    const from = comma + 1;
    comma = line.indexOf(',', from);
    fields.push(line.slice(from, comma < 0 || comma > frame.end ? frame.end : comma).trim());
  }
  return fields;
}
