import { clamp, item, lerp } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { isGiven, type Reach } from '../../setup/channel.ts';
import type { SeabedSetup } from '../../setup/seabed.ts';
import { type Fairway, pieceAt, piecesBetween } from '../channel/fairway.ts';
import { halfBottom, isSheltered, type Location, nearest } from '../channel/locate.ts';
import { isCutOff, OPEN_SECTION, type Profile, profileAt, type SurveyedSection, sectionsOf } from './cross-section.ts';
import type { Grid } from './grid.ts';
import { reachSurface } from './reach-surface.ts';
import { type Scan, scanUnder } from './scan.ts';
import { gapOf, type Outline, type Patch, type Seabed, type SeabedUnder, type Surveyed } from './seabed.ts';
import { depthOfCode, LAND_DEPTH, UNSURVEYED } from './tile.ts';

/** The seabed that a survey describes. An outline is cut into slices, each with its own least depth and banks. */

const LONGEST_SLICE = 100;
/** Land this near to a shoal place may make it the foot of a quay. */
const QUAY_APRON = 10;

interface Surveying {
  fairway: Fairway;
  grid: Grid;
  setup: SeabedSetup;
  /** What the reaches describe, which stands in for holes. */
  reaches: Seabed;
  /** Of each file of the seabed; not a number if it has none. */
  dates: number[];
}

interface Slice extends Outline {
  reach: Reach;
  /** Of its middle. */
  location: Location;
}

function slicesOf(fairway: Fairway, outline: Outline): Slice[] {
  const { plane, bearing, behind, ahead, left, right } = outline;
  const segments = piecesBetween(
    fairway.segments,
    clamp(outline.from, 0, fairway.length),
    clamp(outline.to, 0, fairway.length),
  );
  const side = planeAt(moved(plane, bearing + Math.PI / 2, (left + right) / 2));
  const locate = (along: number): Location => nearest(fairway, segments, moved(side, bearing, along)) as Location;
  const count = outline.depthOnly ? 1 : Math.max(1, Math.round((ahead - behind) / LONGEST_SLICE));
  const cuts = Array.from({ length: count + 1 }, (_, index) => lerp(behind, ahead, index / count));
  if (segments[0]?.reach !== segments.at(-1)?.reach) {
    const [first, last] = [locate(behind).distance, locate(ahead).distance];
    for (const { from } of fairway.spans.values()) {
      const share = (from - first) / (last - first);
      if (from > 0 && share > 0 && share < 1) cuts.push(lerp(behind, ahead, share));
    }
    cuts.sort((a, b) => a - b);
  }
  return cuts.slice(1).map((end, index) => {
    const start = item(cuts, index);
    const location = locate((start + end) / 2);
    return { ...outline, behind: start, ahead: end, location, reach: location.segment.reach };
  });
}

/** A strip of the channel is asked again for each lane, always from the same plane. */
const profiles = new WeakMap<Plane, Map<number, Profile>>();

/** So many metres along an outline from its origin. */
export function profileAlong(
  grid: Grid,
  { plane, bearing }: Pick<Outline, 'plane' | 'bearing'>,
  along: number,
): Profile {
  const known = profiles.get(plane) ?? new Map<number, Profile>();
  const key = Math.round(along) + bearing / 100;
  const profile = known.get(key) ?? profileAt(grid, moved(plane, bearing, Math.round(along)), bearing);
  profiles.set(plane, known.set(key, profile));
  return profile;
}

/**
 * `offset` is that of the profile's middle from the centre line, or null outside the channel. Where the reach gives its
 * own section, that counts for what the survey does not reach.
 */
export function sectionsIn(reach: Reach, profile: Profile, least: number, offset: number | null): SurveyedSection[] {
  const described = offset !== null && isGiven(reach, 'section');
  const sections = sectionsOf(profile, least, offset !== null && !described);
  if (!described || reach.section === 'open' || !isCutOff(profile)) return sections;
  const { section, width, bankSlope, outsideDepth } = reach;
  const toes = { toLeft: halfBottom(reach) + offset, toRight: halfBottom(reach) - offset };
  return [{ section, width, bankSlope, outsideDepth, ...toes }, ...sections.filter((each) => each !== OPEN_SECTION)];
}

/** Each toe is found only to a step or so, which is no reason to judge her twice. */
function isAsConfining(one: SurveyedSection, other: SurveyedSection): boolean {
  const asNear = one.toLeft <= 1.04 * other.toLeft && one.toRight <= 1.04 * other.toRight;
  return (
    other === OPEN_SECTION || (asNear && (one.outsideDepth ?? LAND_DEPTH) <= Math.max(0, other.outsideDepth ?? 0) + 0.5)
  );
}

function sectionsOver(grid: Grid, slice: Slice, least: number, offset: number | null): SurveyedSection[] {
  const { reach, behind, ahead, banksBeyond } = slice;
  const at = (along: number): SurveyedSection[] => sectionsIn(reach, profileAlong(grid, slice, along), least, offset);
  let sections = at((behind + ahead) / 2);
  for (const other of banksBeyond === undefined ? [] : [...at(behind - banksBeyond), ...at(ahead + banksBeyond)]) {
    if (!sections.some((each) => isAsConfining(each, other)))
      sections = [...sections.filter((each) => each !== OPEN_SECTION), other];
  }
  return sections;
}

function isAside({ length }: Fairway, { distance, crossTrack, segment }: Location, { left, right }: Outline): boolean {
  return distance < 0 || distance > length || Math.abs(crossTrack) - (right - left) / 2 > halfBottom(segment.reach);
}

function isByLand(grid: Grid, { position, least }: Scan): boolean {
  const [behind, ahead] = [-QUAY_APRON, QUAY_APRON];
  const around =
    least < 0
      ? null
      : scanUnder(grid, { plane: planeAt(position), bearing: 0, behind, ahead, left: behind, right: ahead });
  return !around || around.least < 0 || around.hole !== null;
}

function patchesOf({ fairway, grid, setup, dates }: Surveying, slice: Slice, scan: Scan): Patch[] {
  const { reach, location, bearing, behind, ahead, left, right } = slice;
  const aside = isAside(fairway, location, slice);
  const sign = Math.cos(bearing - location.segment.bearing) >= 0 ? 1 : -1;
  const offset = aside ? null : sign * location.crossTrack - (left + right) / 2;
  const depth = depthOfCode(scan.least);
  const sections = slice.depthOnly ? [OPEN_SECTION] : sectionsOver(grid, slice, depth, offset);
  const known: Omit<Surveyed, 'section'> = {
    sections,
    uncertainty: setup.countUncertainty && depth > LAND_DEPTH ? (scan.least - scan.doubted) / 100 : 0,
    siltationPerYear: reach.siltationPerYear ?? setup.siltationPerYear,
    date: Math.min(...scan.sources.map((source) => item(dates, source))),
    aside,
    exposed: aside && !isSheltered(fairway, location),
    unsurveyed: false,
    isByLand: () => isByLand(grid, scan),
  };
  return sections.map((section) => {
    const gaps = [section.toLeft + left, section.toRight - right];
    return {
      reach,
      depth,
      position: scan.position,
      floor: depth,
      from: location.distance - (ahead - behind) / 2,
      to: location.distance + (ahead - behind) / 2,
      toLeftToe: item(gaps, sign > 0 ? 0 : 1),
      toRightToe: item(gaps, sign > 0 ? 1 : 0),
      centreGap: ((section.width ?? Number.POSITIVE_INFINITY) - (right - left)) / 2,
      surveyed: { section, ...known },
    };
  });
}

/** What the reaches say of a hole. Null unless they give a depth for all of it. */
function standIn({ reaches, fairway }: Surveying, hole: Outline, { distance }: Location): Patch[] | null {
  if (distance < 0 || distance > fairway.length || !isGiven(pieceAt(fairway.segments, distance).reach, 'depth'))
    return null;
  const { patches, partlyUnknown } = reaches.under(hole);
  const holds = (patch: Patch): boolean => gapOf(patch) >= 0 || isGiven(patch.reach, 'section');
  const given = patches.filter(({ reach }) => isGiven(reach, 'depth'));
  return given.length > 0 && !partlyUnknown && patches.every(holds) ? given : null;
}

/** Unsurveyed water in a ship's way counts as land would. */
function unsurveyedPatch(surveying: Surveying, slice: Slice, { position }: Scan): Patch {
  const land = { least: LAND_DEPTH * 100, most: 0, doubted: 0, position, sources: [], hole: null };
  const patch = item(patchesOf(surveying, { ...slice, depthOnly: true }, land), 0);
  return { ...patch, surveyed: patch.surveyed && { ...patch.surveyed, unsurveyed: true } };
}

function under(surveying: Surveying, outline: Outline): SeabedUnder {
  const found: SeabedUnder = { patches: [], presumed: [], partlyUnknown: false };
  for (const slice of slicesOf(surveying.fairway, outline)) {
    const scan = scanUnder(surveying.grid, slice);
    if (scan.least !== UNSURVEYED) found.patches.push(...patchesOf(surveying, slice, scan));
    if (!scan.hole) continue;
    const given = standIn(surveying, { ...slice, ...scan.hole }, slice.location);
    if (given) found.patches.push(...given);
    else {
      found.partlyUnknown = true;
      const [{ distance }, half] = [slice.location, (slice.ahead - slice.behind) / 2];
      const [first, last] = [distance - half, distance + half];
      const pastAnEnd = first < -1 || last > surveying.fairway.length + 1;
      if (!pastAnEnd) found.presumed.push(unsurveyedPatch(surveying, slice, scan));
    }
  }
  return found;
}

export function surveySurface(fairway: Fairway, grid: Grid, setup: SeabedSetup): Seabed {
  const dates = grid.manifest.sources.map(({ date }) => Date.parse(date ?? ''));
  const surveying = { fairway, grid, setup, reaches: reachSurface(fairway), dates };
  return { under: (outline) => under(surveying, outline) };
}
