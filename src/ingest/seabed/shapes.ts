import { item } from '../../core/base/maths.ts';
import type { Brush, Canvas } from './canvas.ts';
import type { Shape, Vertex } from './source.ts';

/** Draws a chart's areas, lines and points on every cell that they touch. Vertices are columns and rows. */

function drawEdge(canvas: Canvas, one: Vertex, other: Vertex, brush: Brush): void {
  const [[x1, y1], [x2, y2]] = one[1] <= other[1] ? [one, other] : [other, one];
  const xAt = (y: number): number => x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
  for (let row = Math.floor(y1); row <= y2; row++) {
    const [from, to] = y1 === y2 ? [x1, x2] : [xAt(Math.max(y1, row)), xAt(Math.min(y2, row + 1))];
    canvas.drawOver(Math.min(from, to), row, Math.max(from, to), row, brush);
  }
}

/** The cells whose centres lie inside an odd number of the rings. */
function fillRings(canvas: Canvas, rings: readonly Vertex[][], brush: Brush): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (const [index, [x1, y1]] of ring.entries()) {
      const [x2, y2] = item(ring, (index + 1) % ring.length);
      for (let row = Math.ceil(Math.min(y1, y2) - 0.5); row + 0.5 < Math.max(y1, y2); row++) {
        const inRow = crossings.get(row) ?? [];
        inRow.push(x1 + ((x2 - x1) * (row + 0.5 - y1)) / (y2 - y1));
        crossings.set(row, inRow);
      }
    }
  }
  for (const [row, xs] of crossings) {
    xs.sort((a, b) => a - b);
    for (let index = 0; index + 1 < xs.length; index += 2)
      canvas.drawOver(item(xs, index), row, item(xs, index + 1), row, brush);
  }
}

/** A point counts for `reach` cells each way. */
export function drawShape(canvas: Canvas, form: Shape['form'], parts: Vertex[][], reach: number, brush: Brush): void {
  if (form === 'area') fillRings(canvas, parts, brush);
  for (const part of parts) {
    for (const [index, [x, y]] of part.entries()) {
      if (form === 'point') canvas.drawOver(x - reach, y - reach, x + reach, y + reach, brush);
      else if (index > 0) drawEdge(canvas, item(part, index - 1), [x, y], brush);
    }
  }
}
