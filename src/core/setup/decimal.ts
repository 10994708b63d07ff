/** A number as people type it, with a decimal point or comma. "1,200" could be either, so it is not one. */
export function parseDecimal(text: string): number | null {
  const plain = text.trim().replace('\u2212', '-');
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(plain) || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return null;
  return Number(plain.replace(',', '.'));
}
