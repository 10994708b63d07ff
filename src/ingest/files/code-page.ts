import chardet from 'chardet';
import iconv from 'iconv-lite';

/** Finds the code page of text that is not Unicode. */

/** Windows, DOS and the old Macintosh, in which Western tables are saved. */
const WESTERN = ['windows-1252', 'cp850', 'macintosh'];
const OTHERS = /^(shift_jis|euc-jp|euc-kr|gb18030|big5|windows-125[136]|koi8-r|iso-8859-[57])$/i;
const SAMPLE_BYTES = 2 ** 16;

export function isCodePage(name: string): boolean {
  return iconv.encodingExists(name);
}

/** A degree sign follows a digit, and an accented letter stands in a word. A wrong code page gives anything else. */
function sense(text: string): number {
  const likely =
    /(?<=\d ?)[°º]|(?<=[a-z])[áàâãäåæçéèêëíîïñóôõöøúùûüß]|[áéíóúäöüåøÁÉÍÓÚÄÖÜÅØÑ](?=[a-z.])|(?<=[A-Z])[ÁÉÍÓÚÄÖÜÅØÑ]/g;
  return text.match(likely)?.length ?? 0;
}

function guessCodePage(bytes: Buffer): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const raw = sample.toString('latin1');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(raw)?.[1];
  if (declared && isCodePage(declared) && !/^utf/i.test(declared)) return declared;
  // Shift JIS writes its degree sign in two bytes.
  if (/\d\x81\x8b/.test(raw)) return 'shift_jis';
  // Other scripts come in runs of such bytes, where Western accents come singly.
  const foreign = /[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\xfc]){2}/.test(raw);
  const other = foreign ? chardet.analyse(sample).find(({ name }) => OTHERS.test(name))?.name : undefined;
  const scores = WESTERN.map((name) => sense(iconv.decode(sample, name)));
  return other ?? WESTERN[scores.indexOf(Math.max(...scores))] ?? 'windows-1252';
}

export function decodeCodePage(bytes: Uint8Array, named?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return iconv.decode(buffer, named ?? guessCodePage(buffer));
}
