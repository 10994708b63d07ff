/** Each entry takes the schema from one version to the next. A released one never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE memory (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE setups (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE transits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uid TEXT NOT NULL UNIQUE,
    mode TEXT NOT NULL,
    -- recording, closed, or partial: a copy that was exported while it was still being recorded.
    state TEXT NOT NULL,
    -- The computer's clock at the last write.
    written INTEGER NOT NULL,
    -- The last link of the hash chain.
    head TEXT NOT NULL,
    summary TEXT NOT NULL,
    start TEXT AS (summary ->> 'start') STORED,
    "end" TEXT AS (summary ->> 'end') STORED,
    shipName TEXT AS (summary ->> 'shipName') STORED,
    shipType TEXT AS (summary ->> 'shipType') STORED,
    minClearance REAL AS (summary ->> 'minClearance') STORED,
    underMarginS INTEGER AS (summary ->> 'underMarginS') STORED,
    overSpeedS INTEGER AS (summary ->> 'overSpeedS') STORED,
    alerts INTEGER AS (summary ->> 'alerts') STORED,
    reaches TEXT AS (summary -> 'reaches') STORED
  ) STRICT;
  CREATE INDEX transits_by_start ON transits (start);
  CREATE INDEX transits_recording ON transits (id) WHERE state = 'recording';

  CREATE TABLE blocks (
    transit INTEGER NOT NULL REFERENCES transits ON DELETE CASCADE,
    -- The number of its first sample.
    first INTEGER NOT NULL,
    setup TEXT NOT NULL REFERENCES setups,
    -- Of the Keelwatch that computed it.
    version TEXT NOT NULL,
    hash TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (transit, first)
  ) STRICT;

  -- The newest frames of an open transit, one row each, until there are enough to compress into a block.
  CREATE TABLE pending (
    transit INTEGER NOT NULL REFERENCES transits ON DELETE CASCADE,
    sample INTEGER NOT NULL,
    setup TEXT NOT NULL REFERENCES setups,
    version TEXT NOT NULL,
    frame TEXT NOT NULL
  ) STRICT;

  -- These two are worked out from the frames when a transit closes.
  CREATE TABLE digests (
    transit INTEGER PRIMARY KEY REFERENCES transits ON DELETE CASCADE,
    version TEXT NOT NULL,
    channel TEXT NOT NULL,
    leftOut TEXT NOT NULL,
    passages BLOB NOT NULL
  ) STRICT;

  CREATE TABLE reviews (
    transit INTEGER PRIMARY KEY REFERENCES transits ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;
  `,
  `
  -- A seabed's manifest and tiles, each under its SHA-256.
  CREATE TABLE seabedParts (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE transitParts (
    transit INTEGER NOT NULL REFERENCES transits ON DELETE CASCADE,
    hash TEXT NOT NULL,
    PRIMARY KEY (transit, hash)
  ) STRICT, WITHOUT ROWID;

  -- Where a transit's sounder found less water than its seabed has, as a list in JSON.
  CREATE TABLE shortfalls (
    transit INTEGER PRIMARY KEY REFERENCES transits ON DELETE CASCADE,
    found TEXT NOT NULL
  ) STRICT;

  CREATE INDEX transits_unfinished ON transits (id) WHERE state != 'closed';
  CREATE INDEX transits_by_ship ON transits (shipName);

  -- The units that a port has enrolled, and the keys that each has signed with. A unit's own log lists its own key.
  CREATE TABLE units (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    tokenHash TEXT NOT NULL UNIQUE,
    enrolled TEXT NOT NULL,
    revoked TEXT
  ) STRICT;

  CREATE TABLE unitKeys (
    publicKey TEXT PRIMARY KEY,
    unit TEXT NOT NULL,
    -- The highest number that it is known to have given a transit.
    lastNumber INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE signatures (
    transit INTEGER PRIMARY KEY REFERENCES transits ON DELETE CASCADE,
    publicKey TEXT NOT NULL,
    number INTEGER NOT NULL,
    signature TEXT NOT NULL
  ) STRICT;
  CREATE INDEX signatures_by_key ON signatures (publicKey, number);

  -- On a unit: the transits that have arrived ashore. Ashore: the pieces of those that are on their way.
  CREATE TABLE deliveries (
    transit INTEGER PRIMARY KEY REFERENCES transits ON DELETE CASCADE
  ) STRICT;

  CREATE TABLE uploads (
    unit TEXT NOT NULL,
    hash TEXT NOT NULL,
    start INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (unit, start)
  ) STRICT;

  -- The port's data: each pack's signed list of parts, and the parts of the latest ones.
  CREATE TABLE packs (
    number INTEGER PRIMARY KEY,
    body TEXT NOT NULL,
    signature TEXT NOT NULL
  ) STRICT;

  CREATE TABLE packParts (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
  ) STRICT;
  `,
];
