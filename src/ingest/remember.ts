const MAX_ENTRIES = 16;

/** Adds to a list that is checkpointed, and so must stay small; the oldest entry makes room. */
export function remember<T>(list: T[], entry: T): T {
  if (list.length >= MAX_ENTRIES) list.shift();
  list.push(entry);
  return entry;
}
