/** An AIS payload packs six bits into each character. Offsets and widths are in bits, as in ITU-R M.1371. */

const ARMOUR = /^[0-W`-w]*$/;
/** The longest message takes five radio slots: 1,008 bits. */
export const MAX_PAYLOAD = 170;

export function isPayload(text: string): boolean {
  return text.length <= MAX_PAYLOAD && ARMOUR.test(text);
}

/** At most 30 bits. */
export function unsigned(payload: string, offset: number, width: number): number {
  let value = 0;
  for (let bit = offset, end = offset + width; bit < end; ) {
    const code = payload.charCodeAt((bit / 6) | 0);
    const left = 6 - (bit % 6);
    const taken = Math.min(left, end - bit);
    value = (value << taken) | (((code - (code < 96 ? 48 : 56)) >> (left - taken)) & ((1 << taken) - 1));
    bit += taken;
  }
  return value;
}

export function signed(payload: string, offset: number, width: number): number {
  return (unsigned(payload, offset, width) << (32 - width)) >> (32 - width);
}

/** Six-bit text, which `@` ends. Null if it is blank. */
export function text(payload: string, offset: number, characters: number): string | null {
  let result = '';
  for (let i = 0; i < characters; i++) {
    const code = unsigned(payload, offset + 6 * i, 6);
    if (code === 0) break;
    result += String.fromCharCode(code < 32 ? code + 64 : code);
  }
  return result.trim() || null;
}
