import { XMLBuilder } from 'fast-xml-parser';
import { isoTime, roundDown } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import type { Point } from '../../setup/coordinates.ts';
import type { Area } from './areas.ts';
import type { ChartedPlan, ControlPoint } from './charted-plan.ts';

/** A plan as a dataset of IHO S-129, edition 2.0.0. Positions are latitude first, and speeds in metres a second. */

const NAMESPACES = {
  '@xmlns': 'http://www.iho.int/S129/2.0',
  '@xmlns:S100': 'http://www.iho.int/s100gml/5.0',
  '@xmlns:gml': 'http://www.opengis.net/gml/3.2',
  '@xmlns:xlink': 'http://www.w3.org/1999/xlink',
};
const WGS84 = { '@srsName': 'http://www.opengis.net/def/crs/EPSG/0/4326', '@srsDimension': 2 };
const PLAN_ID = 'plan';

type Member = { '@gml:id': string } & Record<string, unknown>;

const linkTo = (id: string): object => ({ '@xlink:href': `#${id}` });
/** XML has no way to write most control characters. */
const text = (given: string): string => given.replace(/\p{Cc}/gu, ' ');
const degrees = (points: readonly Point[]): string =>
  points
    .flat()
    .map((angle) => angle.toFixed(7))
    .join(' ');

function surface(id: string, [outer = [], ...holes]: Area): object {
  const ring = (points: readonly Point[]): object => ({ 'gml:LinearRing': { 'gml:posList': degrees(points) } });
  const patch = { 'gml:exterior': ring(outer), 'gml:interior': holes.map(ring) };
  return {
    'S100:surfaceProperty': {
      'S100:Surface': { '@gml:id': `${id}-surface`, ...WGS84, 'gml:patches': { 'gml:PolygonPatch': patch } },
    },
  };
}

function areaMembers(name: string, areas: readonly Area[], attributes: object = {}): Member[] {
  return areas.map((area, index) => {
    const id = `${name}-${index + 1}`;
    return { '@gml:id': id, ...attributes, theCollection: linkTo(PLAN_ID), geometry: surface(id, area) };
  });
}

function controlMember({ name, position, time, speedKn, margin }: ControlPoint, index: number): Member {
  const id = `control-point-${index + 1}`;
  return {
    '@gml:id': id,
    featureName: { language: 'eng', name: text(name) },
    expectedPassingTime: time ?? undefined,
    expectedPassingSpeed: roundDown(speedKn * KNOT, 3).toFixed(3),
    distanceAboveUKCLimit: margin === null ? undefined : roundDown(margin, 2).toFixed(2),
    theCollection: linkTo(PLAN_ID),
    geometry: {
      'S100:pointProperty': { 'S100:Point': { '@gml:id': `${id}-point`, ...WGS84, 'gml:pos': degrees([position]) } },
    },
  };
}

function identification({ channel, simulated, result }: ChartedPlan, file: string, now: number): object {
  const fields = {
    encodingSpecification: 'S-100 Part 10b',
    encodingSpecificationEdition: '1.0',
    productIdentifier: 'S-129',
    productEdition: '2.0.0',
    applicationProfile: '1',
    datasetFileIdentifier: text(file),
    datasetTitle: text(`${simulated ? 'SIMULATED: ' : ''}${result.ship.name} in ${channel}`),
    datasetReferenceDate: isoTime(now).slice(0, 10),
    datasetLanguage: 'eng',
    datasetAbstract: 'Made by Keelwatch, which is an aid and is not type-approved.',
    datasetTopicCategory: 'oceans',
    datasetPurpose: 'base',
    updateNumber: 0,
  };
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [`S100:${name}`, value]));
}

/** `file` is the name that it is given, and `now` the time of its making. */
export function planAsS129(charted: ChartedPlan, file: string, now: number): string {
  const { result, channel, near } = charted;
  const parts = {
    UnderKeelClearancePlanArea: areaMembers('plan-area', charted.plan),
    UnderKeelClearanceNonNavigableArea: areaMembers('no-go', charted.noGo),
    UnderKeelClearanceAlmostNonNavigableArea: areaMembers('near-no-go', charted.nearNoGo, {
      distanceAboveUKCLimit: near.toFixed(2),
    }),
    UnderKeelClearanceControlPoint: charted.controlPoints.map(controlMember),
  };
  const plan = {
    '@gml:id': PLAN_ID,
    fixedTimeRange: { timeStart: result.departure, timeEnd: result.arrival.time ?? undefined },
    generationTime: isoTime(now),
    vesselID: text(result.ship.name),
    sourceRouteName: text(channel),
    maximumDraught: result.ship.draught.toFixed(2),
    underKeelClearancePurpose: { '@code': 2, '#text': 'Actual Plan' },
    underKeelClearanceCalculationRequested: { '@code': 1, '#text': 'Time Window' },
    theComponent: Object.values(parts).flatMap((members) => members.map((member) => linkTo(member['@gml:id']))),
  };
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    format: true,
    suppressEmptyNode: true,
  });
  return builder.build({
    '?xml': { '@version': '1.0', '@encoding': 'UTF-8' },
    Dataset: {
      ...NAMESPACES,
      '@gml:id': 'dataset',
      'S100:DatasetIdentificationInformation': identification(charted, file, now),
      members: { UnderKeelClearancePlan: plan, ...parts },
    },
  });
}
