/** UTF-8 or UTF-16, with or without a byte-order mark; bytes that are neither are Windows Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const zeros = (parity: number): number => bytes.subarray(0, 200).filter((b, i) => b === 0 && i % 2 === parity).length;
  const wide = Math.min(bytes.length, 200) / 4;
  if ((first === 0xff && second === 0xfe) || zeros(1) > wide) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || zeros(0) > wide) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
