import type uPlot from 'uplot';

/** What is drawn on a graph beside its lines: shaded spans, the names of stretches, and the names of lines. */

export type Colour = 'accent' | 'text' | 'soft' | 'line' | 'alarm' | 'warning' | 'water' | 'panel';

export interface Line {
  name: string;
  values: (number | null)[];
  colour: Colour;
  look?: 'thin' | 'dashed' | 'dots' | 'marked';
  /** Its values are few, and are joined across those that it lacks. */
  sparse?: boolean;
}

export interface Span {
  from: number;
  to: number;
}

export interface Overlay {
  lines: Line[];
  shades?: (Span & { colour: Colour })[];
  stretches?: (Span & { name: string })[];
  /** Each line is named at its end, and there is no key. */
  namesAtEnds?: boolean;
}

const TEXT_PIXELS = 12;

export const colourOf = (name: Colour): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

function spanOn(plot: uPlot, { from, to }: Span): [left: number, width: number] {
  const { left, width } = plot.bbox;
  const [start = 0, end = 0] = [from, to]
    .map((value) => Math.min(left + width, Math.max(left, plot.valToPos(value, 'x', true))))
    .sort((a, b) => a - b);
  return [start, end - start];
}

/** A shade has a solid edge along its foot too, so that colour does not stand alone. */
export function drawShades(plot: uPlot, { shades = [] }: Overlay): void {
  const [{ ctx, bbox }, { min = 0, max = 0 }] = [plot, plot.scales.x ?? {}];
  ctx.save();
  for (const shade of shades.filter(({ from, to }) => Math.max(from, to) >= min && Math.min(from, to) <= max)) {
    const [left, width] = spanOn(plot, shade);
    ctx.fillStyle = colourOf(shade.colour);
    ctx.globalAlpha = shade.colour === 'water' ? 1 : 0.25;
    ctx.fillRect(left, bbox.top, Math.max(2, width), bbox.height);
    ctx.globalAlpha = 1;
    ctx.fillRect(left, bbox.top + bbox.height - 4 * devicePixelRatio, Math.max(2, width), 4 * devicePixelRatio);
  }
  ctx.restore();
}

function nameStretches(plot: uPlot, { stretches = [] }: Overlay): void {
  const { ctx, bbox } = plot;
  for (const stretch of stretches) {
    const [left, width] = spanOn(plot, stretch);
    if (width <= 0) continue;
    ctx.fillStyle = colourOf('soft');
    ctx.fillRect(left, bbox.top - TEXT_PIXELS * devicePixelRatio, 1, bbox.height + TEXT_PIXELS * devicePixelRatio);
    let { name } = stretch;
    while (name.length > 3 && ctx.measureText(name).width > width - 6) name = `${name.slice(0, -2)}…`;
    if (name.length > 3) ctx.fillText(name, left + 3, bbox.top - 8 * devicePixelRatio);
  }
}

/** The names are moved apart where their lines end close together. */
function nameLines(plot: uPlot, { lines }: Overlay): void {
  const [{ ctx, bbox }, step] = [plot, (TEXT_PIXELS + 1) * devicePixelRatio];
  const ends = lines.flatMap((line) => {
    const at = line.values.findLastIndex(
      (value, index) => value !== null && (plot.data[0][index] ?? 0) <= (plot.scales.x?.max ?? 0),
    );
    return line.look === 'dots' || at < 0
      ? []
      : [
          {
            line,
            x: plot.valToPos(plot.data[0][at] ?? 0, 'x', true),
            y: plot.valToPos(line.values[at] ?? 0, 'y', true),
          },
        ];
  });
  let [last, edge] = [bbox.top - step / 2, bbox.left + bbox.width + 16 * devicePixelRatio];
  for (const [index, { line, x, y }] of ends.sort((a, b) => a.y - b.y).entries()) {
    last = Math.min(Math.max(y, last + step), bbox.top + bbox.height - step * (ends.length - index - 1));
    ctx.fillStyle = ctx.strokeStyle = colourOf(line.colour);
    ctx.stroke(new Path2D(`M${Math.max(bbox.left, x)} ${y}L${edge - 3} ${last}`));
    ctx.fillText(line.name, edge, last, ctx.canvas.width - edge);
  }
}

export function drawNames(plot: uPlot, overlay: Overlay): void {
  const { ctx } = plot;
  ctx.save();
  Object.assign(ctx, {
    font: `${TEXT_PIXELS * devicePixelRatio}px system-ui, sans-serif`,
    textAlign: 'left',
    textBaseline: 'middle',
    lineWidth: 0.5,
  });
  ctx.setLineDash([1, 3]);
  nameStretches(plot, overlay);
  if (overlay.namesAtEnds) nameLines(plot, overlay);
  ctx.restore();
}
