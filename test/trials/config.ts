import { DEG } from './chance.ts';

/** What the port and the pilot tell the monitor. */

export const SHOAL_SLOPE_M = 150;

/** The points of each reach. `drawArcs` is for a release that knows no radius. */
function linesOf({ reaches, line, map }, drawArcs: boolean) {
  const isDrawn = (reach) => reach?.form === 'drawn' || (drawArcs && reach?.form === 'radius');
  const arcOf = (index: number, half: number) => {
    const piece = line.pieces[line.pieces.findIndex(({ leg }) => leg === index) - 1 + half];
    const steps = Math.ceil(Math.abs(reaches[index].turn) / 2 / (3 * DEG));
    return Array.from({ length: steps + 1 }, (_, step) => line.at(piece.start + (piece.length * step) / steps));
  };
  return reaches.map((reach, index) =>
    [
      ...(isDrawn(reach) ? arcOf(index, 1) : [line.corners[index]]),
      ...(isDrawn(reaches[index + 1]) ? arcOf(index + 1, 0) : [line.corners[index + 1]]),
    ].map(({ x, y }) => map.place(x, y)),
  );
}

function surveyOf({ surveyed: { at, deeper }, depth, length }) {
  const side = Math.min(SHOAL_SLOPE_M, at - 1, length - at - 1);
  return [0, at - side, at, at + side, length].map((distance) => [distance, distance === at ? depth : depth + deeper]);
}

function cardOf(ship, bridge) {
  const { type, length, beam, draught, slowingKnPerMin, antennaFromBow, antennaToStarboard, transducerFromBow } = ship;
  return {
    name: 'Trial',
    ...{ type, length, beam, draught, slowingKnPerMin, blockCoefficient: ship.block, transducerAboveKeel: 0 },
    ...(ship.tender && { gm: ship.gm, kg: ship.kg }),
    ...(bridge.antennaOnCard && { antennaFromBow, antennaToStarboard }),
    ...(bridge.transducerOnCard && { transducerFromBow }),
  };
}

function swellOf({ height, periodS, from, toldDirection }) {
  return { height, periodS, ...(toldDirection && { fromDeg: Math.round(from / DEG) }) };
}

export function configOf({ port, bridge, start }, drawArcs: boolean) {
  const lines = linesOf(port, drawArcs);
  const reaches = port.reaches.map((reach, index) => {
    const { name, depth, section, width, bankSlope, outsideDepth, exposure, lanes, stream } = reach;
    const described = port.survey?.bare
      ? { width: section === 'open' ? width : undefined }
      : { depth, section, width, bankSlope, outsideDepth };
    return {
      ...{ name, line: lines[index], exposure, lanes, stream, bottom: 'sand', ...described },
      ...(reach.form === 'radius' &&
        !drawArcs && { bendRadius: lines[index].map((_, point) => (point ? null : reach.radius)) }),
      ...(reach.surveyed && !port.survey && { surveyedDepths: surveyOf(reach) }),
    };
  });
  const series = Array.from({ length: 401 }, (_, step) => (step - 160) * 360).map((second) => [
    new Date(start + second * 1000).toISOString(),
    Math.round(port.tide(second) * 1e4) / 1e4,
  ]);
  return {
    ship: cardOf(port.ship, bridge),
    channel: { name: 'Trial port', reaches, ...(port.survey && { seabed: 'port.seabed' }) },
    tide: port.amplitude === 0 ? { constant: 0 } : { series },
    conditions: {
      waveHeight: port.waveHeight,
      currentKn: port.currentKn,
      ...(port.swell && { swell: swellOf(port.swell) }),
    },
    rules: port.rules,
  };
}
