import { z } from 'zod';

const FORM = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** An ISO 8601 time, which is UTC unless it gives its offset, or `null` if it is not one. */
function parseInstant(text: string): number | null {
  const [, date, clock = '00:00', zone = 'Z'] = FORM.exec(text.trim()) ?? [];
  const time = Date.parse(`${date}T${clock}${zone.toUpperCase()}`);
  // The parser would take 30 February for a day in March.
  return Number.isNaN(time) || !new Date(`${date}T00:00Z`).toISOString().startsWith(`${date}`) ? null : time;
}

export const instant = z.string().transform((text, context) => {
  const time = parseInstant(text);
  if (time !== null) return time;
  context.issues.push({ code: 'custom', input: text, message: `"${text}" is not a time such as 2026-03-15T12:00Z` });
  return z.NEVER;
});
