import { limit, wrap } from './chance.ts';

/** Lines of straights and true arcs on the flat map. Bearings are clockwise from north, and offsets to the right. */

function pointOn({ x, y, bearing, curvature }, run: number) {
  const turned = curvature * run;
  const chord = curvature === 0 ? run : (2 * Math.sin(turned / 2)) / curvature;
  const way = bearing + turned / 2;
  return { x: x + chord * Math.sin(way), y: y + chord * Math.cos(way), bearing: bearing + turned, curvature };
}

function footOn(piece, x: number, y: number) {
  const [dx, dy] = [x - piece.x, y - piece.y];
  const along = dx * piece.sin + dy * piece.cos;
  const across = dx * piece.cos - dy * piece.sin;
  if (piece.curvature === 0) return { run: along, offset: across };
  const [radius, side] = [1 / Math.abs(piece.curvature), Math.sign(piece.curvature)];
  const half = piece.length / radius / 2;
  const angle = half + wrap(Math.atan2(along, radius - side * across) - half);
  return { run: angle * radius, offset: side * (radius - Math.hypot(along, radius - side * across)) };
}

/** `legs` are `{ length, turn, radius }`: each starts with a turn, which a radius of 0 leaves sharp. */
export function lineOf(bearing: number, legs) {
  const pieces = [];
  const corners = [];
  let [at, start] = [{ x: 0, y: 0, bearing }, 0];
  const add = (length: number, curvature: number, leg: number) => {
    const piece = { ...at, sin: Math.sin(at.bearing), cos: Math.cos(at.bearing), length, curvature, start, leg };
    pieces.push(piece);
    at = pointOn(piece, length);
    start += length;
  };
  const tangent = (leg) => (leg ? leg.radius * Math.tan(Math.abs(leg.turn) / 2) : 0);
  for (const [index, leg] of legs.entries()) {
    const [halfArc, curvature] = [(leg.radius * Math.abs(leg.turn)) / 2, Math.sign(leg.turn) / leg.radius];
    corners.push(pointOn({ ...at, curvature: 0 }, tangent(leg)));
    if (halfArc > 0) {
      add(halfArc, curvature, index - 1);
      add(halfArc, curvature, index);
    } else at = { ...at, bearing: at.bearing + leg.turn };
    add(leg.length - tangent(leg) - tangent(legs[index + 1]), 0, index);
  }
  corners.push(at);
  const pieceAt = (run: number) => pieces.findLast((piece) => piece.start <= run) ?? pieces[0];
  return {
    length: start,
    pieces,
    corners,
    legStart: (leg: number) => pieces.find((piece) => piece.leg === leg)?.start ?? start,
    legAt: (run: number) => pieceAt(run).leg,
    at(run: number, offset = 0) {
      const piece = pieceAt(run);
      const point = pointOn(piece, run - piece.start);
      return { ...point, x: point.x + offset * Math.cos(point.bearing), y: point.y - offset * Math.sin(point.bearing) };
    },
    near: (run: number, span: number) =>
      pieces.filter(
        (piece) => piece.start <= Math.max(0, run) + span && piece.start + piece.length >= Math.min(start, run) - span,
      ),
    /** The nearest point among some of its pieces. It runs straight on beyond its ends. */
    foot(x: number, y: number, among = pieces) {
      let best = null;
      for (const piece of among) {
        const foot = footOn(piece, x, y);
        const run = limit(foot.run, piece === pieces[0] ? -1e9 : 0, piece === pieces.at(-1) ? 1e9 : piece.length);
        const end = run === foot.run ? null : pointOn(piece, run);
        const off = end ? Math.hypot(x - end.x, y - end.y) : Math.abs(foot.offset);
        if (!best || off < best.off)
          best = { run: piece.start + run, off, offset: Math.sign(foot.offset) * off, leg: piece.leg };
      }
      return best;
    },
  };
}
