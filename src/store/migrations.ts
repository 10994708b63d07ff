/** Each entry takes the schema from one version to the next. A released one never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE setups (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE memory (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE transits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uid TEXT NOT NULL UNIQUE,
    mode TEXT NOT NULL,
    open INTEGER NOT NULL,
    summary TEXT NOT NULL
  ) STRICT;

  CREATE TABLE blocks (
    transit INTEGER NOT NULL REFERENCES transits ON DELETE CASCADE,
    seq INTEGER NOT NULL,
    setup TEXT NOT NULL REFERENCES setups,
    data BLOB NOT NULL,
    PRIMARY KEY (transit, seq)
  ) STRICT;

  -- The newest frames of an open transit, one row each, until there are enough to compress into a block.
  CREATE TABLE pending (
    transit INTEGER NOT NULL REFERENCES transits ON DELETE CASCADE,
    setup TEXT NOT NULL REFERENCES setups,
    frame TEXT NOT NULL
  ) STRICT;
  `,
];
