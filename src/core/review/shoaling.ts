import { z } from 'zod';
import { item, median } from '../base/maths.ts';
import { eastOf, northOf, type Position, planeAt } from '../base/plane.ts';
import { figure } from '../base/rounding.ts';
import type { Snapshot } from '../monitor/snapshot/schema.ts';

/** Where sounders find less water than the seabed has: a port's first sign of shoaling. */

/** One ship's finding at one place. */
export interface Shortfall extends Position {
  seabed: string;
  reach: string | null;
  shortfall: number;
}

export const shoalingSchema = z.array(
  z.object({
    latitude: z.number(),
    longitude: z.number(),
    reach: z.string().nullable(),
    seabed: z.string().describe('Its hash'),
    shortfall: z.number().describe('The median over the transits'),
    transits: z.array(z.number()).describe('The latest of those that found it'),
    count: z.number().describe('Of all that found it'),
    ships: z.number(),
    last: z.string().describe('When the latest began'),
  }),
);
export type Shoaling = z.infer<typeof shoalingSchema>;

/** What a sounder, its installation and a predicted tide can differ by in good order. */
const LEAST_SHORTFALL = 0.3;
/** It must hold for this many seconds, which a fish or a bubble does not. */
const HOLDS_S = 3;
/** Findings this near each other are of one place. */
const SAME_PLACE = 100;
const MOST_A_TRANSIT = 200;
const TRANSITS_LISTED = 5;

function apart(one: Position, other: Position): number {
  const plane = planeAt(one);
  return Math.hypot(eastOf(plane, other), northOf(plane, other));
}

/** Takes a transit's snapshots in turn, and keeps the greatest shortfall of each place. */
export function createShortfalls(): { add(snapshot: Snapshot): void; found: Shortfall[] } {
  const found: Shortfall[] = [];
  let run: number[] = [];
  let began: Position | null = null;
  function add({ seabed, reach }: Snapshot): void {
    const { shortfall = null, soundedAt = null } = seabed ?? {};
    run = shortfall !== null && shortfall >= LEAST_SHORTFALL ? [...run, shortfall].slice(-HOLDS_S) : [];
    if (!seabed || !soundedAt || run.length < HOLDS_S) return;
    const here = {
      latitude: soundedAt[0],
      longitude: soundedAt[1],
      seabed: seabed.hash,
      reach,
      shortfall: Math.min(...run),
    };
    if (began && apart(began, here) < SAME_PLACE) {
      if (here.shortfall > item(found, found.length - 1).shortfall) found[found.length - 1] = here;
    } else if (found.length < MOST_A_TRANSIT) {
      found.push(here);
      began = here;
    }
  }
  return { add, found };
}

export interface LoggedShortfall extends Shortfall {
  transit: number;
  start: string;
  ship: string | null;
}

function placesOf(findings: readonly LoggedShortfall[]): LoggedShortfall[][] {
  const places: LoggedShortfall[][] = [];
  const bands = new Map<string, LoggedShortfall[][]>();
  for (const finding of findings.toSorted((a, b) => b.shortfall - a.shortfall)) {
    const band = Math.floor((finding.latitude * 110_000) / SAME_PLACE);
    const near = [-1, 0, 1].flatMap((step) => bands.get(`${finding.seabed} ${band + step}`) ?? []);
    const place = near.find((each) => apart(item(each, 0), finding) < SAME_PLACE);
    if (place) place.push(finding);
    else {
      const key = `${finding.seabed} ${band}`;
      places.push([finding]);
      bands.set(key, [...(bands.get(key) ?? []), item(places, places.length - 1)]);
    }
  }
  return places;
}

/** The places that more than one transit has found, those found most often first. */
export function shoalingOf(findings: readonly LoggedShortfall[]): Shoaling {
  return placesOf(findings)
    .flatMap((place) => {
      const { latitude, longitude, reach, seabed } = item(place, 0);
      // A recording that was replayed twice is one transit. Of each, its greatest finding counts.
      const byStart = new Map(place.toReversed().map((finding) => [`${finding.start} ${finding.ship}`, finding]));
      const latest = [...byStart.values()].sort((a, b) => b.start.localeCompare(a.start));
      if (latest.length < 2) return [];
      const shortfall = figure(median(latest.map((finding) => finding.shortfall)));
      const transits = latest.slice(0, TRANSITS_LISTED).map(({ transit }) => transit);
      const ships = new Set(latest.map(({ ship }) => ship)).size;
      return [
        {
          latitude,
          longitude,
          reach,
          seabed,
          shortfall,
          transits,
          count: latest.length,
          ships,
          last: item(latest, 0).start,
        },
      ];
    })
    .sort((a, b) => b.count - a.count || b.shortfall - a.shortfall);
}
