function byteOrderOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  const [first, second] = bytes;
  const zeros = (parity: number): number => bytes.subarray(0, 200).filter((b, i) => b === 0 && i % 2 === parity).length;
  const wide = Math.min(bytes.length, 200) / 4;
  if ((first === 0xff && second === 0xfe) || zeros(1) > wide) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || zeros(0) > wide ? 'utf-16be' : null;
}

export function isUtf16(bytes: Uint8Array): boolean {
  return byteOrderOf(bytes) !== null;
}

/** UTF-8 or UTF-16, with or without a byte-order mark; bytes that are neither are Windows Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const wide = byteOrderOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** For HTML and SVG. */
export function escaped(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
