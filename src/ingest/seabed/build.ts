import { basename } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';
import { clamp, item, sum } from '../../core/base/maths.ts';
import { eastOf, northOf } from '../../core/base/plane.ts';
import { figure } from '../../core/base/rounding.ts';
import type { SeabedSource } from '../../core/setup/seabed.ts';
import { columnOf, type Lattice, positionOf, rowOf } from '../../core/water/seabed/grid.ts';
import { codeOfDepth, DANGER, LAND } from '../../core/water/seabed/tile.ts';
import { CHART } from '../tables/datums.ts';
import { type Brush, Canvas, MOST_CELLS } from './canvas.ts';
import { crsName, type Projection, projectionFrom } from './crs.ts';
import { type PackedSeabed, packSeabed } from './file.ts';
import { Placing, type Whereabouts, whereaboutsOf } from './placing.ts';
import { drawShape } from './shapes.ts';
import type { ChartFile, SeabedFile, SurveyFile, Vertex } from './source.ts';
import { type ImportFlags, type Terms, termsOf } from './terms.ts';

/** Makes one seabed of surveys and charts. */

const MOST_FILES = 255;
const FURTHEST_APART = 300_000;
const DEEPEST = 11_000;
/** Programs write these for "no value", and do not always say so. */
const USUAL_FILLS = new Set([999, 999.9, 999.99, 9999, 9999.9, 9999.99, 32_767, 32_768, 65_535, 99_999]);
/** A chart's cell is this share of a millimetre at its scale, and a point hazard this share each way. */
const CHART_CELL_MM = 0.25;
const HAZARD_MM = 0.5;
/** Files whose cells differ by less than this are as good as each other, and the shoaler counts. */
const ALIKE = 1.25;

interface Input extends Whereabouts {
  file: SeabedFile;
  terms: Terms;
  project: Projection;
  cell: number;
}

interface Easel extends Lattice {
  canvas: Canvas;
  cell: number;
  fill: number;
}

type Span = [number, number];
type Drawn = { extent: Placing['extent']; depths: Span; uncertainties: Span };

const noSpan = (): Span => [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

function widen(span: Span, value: number): void {
  if (value < span[0]) span[0] = value;
  if (value > span[1]) span[1] = value;
}

function cellOf(file: SeabedFile, { metres }: Whereabouts): number {
  if (file.kind === 'chart') return clamp(Math.round((file.scale * CHART_CELL_MM) / 1000), 2, 100);
  const spacing = Math.min(file.spacing[0] * metres[0], file.spacing[1] * metres[1]);
  return Number((file.scattered ? clamp(spacing, 2, 50) : Math.max(0.5, spacing)).toPrecision(2));
}

/** The finest file's, or as much coarser as all the files need to fit. */
function defaultCell(inputs: readonly Input[]): number {
  const area = sum(inputs.map(({ file: { size }, metres }) => (size ? size[0] * metres[0] * size[1] * metres[1] : 0)));
  const fitting = Math.ceil(2 * Math.sqrt(area / (0.6 * MOST_CELLS))) / 2;
  return Math.max(fitting, Math.min(...inputs.map(({ cell }) => cell)));
}

async function drawSurvey(
  easel: Easel,
  input: Input & { file: SurveyFile },
  source: number,
  progress: (done: number) => void,
): Promise<Drawn> {
  const { file, terms, project } = input;
  const placing = new Placing(project, easel, file, input);
  const drawn = { extent: placing.extent, depths: noSpan(), uncertainties: noSpan() };
  const scale = terms.positive === 'down' ? terms.unit : -terms.unit;
  const brush: Brush = { code: 0, uncertainty: 0, source, always: false };
  const reach = file.scattered ? Math.max(0.5, easel.fill / easel.cell) : 0;
  for await (const batch of file.batches()) {
    await placing.draw(easel.canvas, batch, reach, (index) => {
      const value = batch.values[index] ?? Number.NaN;
      const depth = value * scale - terms.zeroAboveChartDatum;
      const size = Math.abs(value);
      if (!(Math.abs(depth) <= DEEPEST) || (size >= 999 && USUAL_FILLS.has(Math.round(size * 100) / 100))) return null;
      const uncertainty = (batch.uncertainties[index] ?? Number.NaN) * terms.unit;
      const known = uncertainty >= 0 && uncertainty < 999;
      widen(drawn.depths, depth);
      if (known) widen(drawn.uncertainties, uncertainty);
      brush.code = codeOfDepth(depth);
      brush.uncertainty = known ? Math.ceil(uncertainty * 100 - 0.005) : 0;
      return brush;
    });
    progress(batch.done);
  }
  return drawn;
}

function drawChart(
  easel: Easel,
  { shapes, scale }: ChartFile,
  { unit, zeroAboveChartDatum }: Terms,
  source: number,
): Drawn {
  const [columns, rows, depths] = [noSpan(), noSpan(), noSpan()];
  const cellAt = ([longitude, latitude]: Vertex): Vertex => {
    const [column, row] = [columnOf(easel, longitude), rowOf(easel, latitude)];
    widen(columns, column);
    widen(rows, row);
    return [column, row];
  };
  for (const { form, parts, depth: given, hazard } of shapes) {
    const depth = typeof given === 'number' ? given * unit - zeroAboveChartDatum : null;
    if (depth !== null) widen(depths, depth);
    const code = depth === null ? (given === 'land' ? LAND : DANGER) : codeOfDepth(depth);
    const reach = hazard ? (scale * HAZARD_MM) / 1000 / easel.cell : 0;
    const cells = parts.map((part) => part.map(cellAt));
    drawShape(easel.canvas, form, cells, reach, { code, uncertainty: 0, source, always: hazard });
  }
  return {
    extent: { west: columns[0], east: columns[1], south: rows[0], north: rows[1] },
    depths,
    uncertainties: noSpan(),
  };
}

function describe(
  lattice: Lattice,
  { file, terms, cell }: Input,
  { extent, depths, uncertainties }: Drawn,
): SeabedSource {
  if (depths[0] > depths[1]) throw new InputError(`${file.path}: holds no depths`);
  if (file.positive === null && depths[1] < 0)
    throw new InputError(`${file.path}: would lie wholly above chart datum: check --positive, and the zero`);
  const [low, high] = [positionOf(lattice, extent.west, extent.south), positionOf(lattice, extent.east, extent.north)];
  const degrees = (value: number): number => Number(value.toFixed(6));
  const rounded = ([least, most]: Span): Span => [figure(least), figure(most)];
  return {
    file: basename(file.path),
    format: file.format,
    kind: file.kind,
    ...terms,
    crs: crsName(terms.crs),
    datum: file.datum?.name ?? null,
    cell,
    latitudes: [degrees(low.latitude), degrees(high.latitude)],
    longitudes: [degrees(low.longitude), degrees(high.longitude)],
    depths: rounded(depths),
    uncertainties: uncertainties[0] > uncertainties[1] ? null : rounded(uncertainties),
  };
}

/** A file's own coordinate system stands. A flag that puts it elsewhere, and that no other file needs, is a mistake. */
async function checkCrsFlag(inputs: readonly Input[], { crs }: ImportFlags): Promise<void> {
  if (!crs || inputs.some(({ file }) => file.crs === null)) return;
  for (const { file, plane, terms } of inputs.filter((input) => input.terms.crs !== crs)) {
    const [point] = await projectionFrom(crs, file.path)([file.anchor]);
    const there = point && { longitude: point[0], latitude: point[1] };
    if (!there || Math.hypot(eastOf(plane, there), northOf(plane, there)) > 3)
      throw new InputError(`${file.path}: says that it is in ${crsName(terms.crs)}, which --crs contradicts`);
  }
}

/** Best first: a survey before a chart, and the finer before the coarser. */
async function inputsOf(
  files: readonly SeabedFile[],
  flags: ImportFlags,
  projectionOf: typeof projectionFrom,
): Promise<Input[]> {
  if (files.length > MOST_FILES) throw new InputError(`A seabed is made of at most ${MOST_FILES} files`);
  const inputs: Input[] = [];
  for (const [index, terms] of termsOf(files, flags).entries()) {
    const file = item(files, index);
    const project = projectionOf(terms.crs, file.path);
    const whereabouts = await whereaboutsOf(project, file.anchor, file.path);
    const { plane: first, file: firstFile } = inputs[0] ?? { ...whereabouts, file };
    const apart = Math.hypot(eastOf(first, whereabouts.plane), northOf(first, whereabouts.plane));
    if (apart > FURTHEST_APART)
      throw new InputError(`${file.path}: lies ${Math.round(apart / 1000)} km from ${firstFile.path}: check --crs`);
    inputs.push({ file, terms, project, cell: cellOf(file, whereabouts), ...whereabouts });
  }
  await checkCrsFlag(inputs, flags);
  const isChart = ({ file }: Input): number => Number(file.kind === 'chart');
  return inputs.sort((a, b) => isChart(a) - isChart(b) || a.cell - b.cell);
}

/** The chart datum that the files name. Once a zero has moved them, it is the tide's, whatever that is called. */
function datumOf(inputs: readonly Input[]): string | null {
  const named = inputs.filter(({ file, terms }) => file.datum?.isChart && terms.zeroAboveChartDatum === 0);
  return named.map(({ file }) => file.datum?.name).find((name) => name !== CHART) ?? null;
}

export interface Building {
  progress?(done: number): void;
  /** For surveys that are made in memory, on a map of their own. */
  projectionOf?: typeof projectionFrom;
}

export async function buildSeabed(
  files: readonly SeabedFile[],
  flags: ImportFlags,
  { progress = () => {}, projectionOf = projectionFrom }: Building = {},
): Promise<PackedSeabed> {
  const inputs = await inputsOf(files, flags, projectionOf);
  const cell = flags.cell ?? defaultCell(inputs);
  const { latitude, longitude, northPerDegree, eastPerDegree } = item(inputs, 0).plane;
  const lattice = {
    origin: { latitude, longitude },
    step: { latitude: cell / northPerDegree, longitude: cell / eastPerDegree },
  };
  const easel = { ...lattice, cell, canvas: new Canvas(cell), fill: flags.fill ?? 0 };
  const sources: SeabedSource[] = [];
  let best = item(inputs, 0);
  for (const [index, input] of inputs.entries()) {
    const { file } = input;
    if (file.kind !== best.file.kind || input.cell > ALIKE * best.cell) {
      easel.canvas.settle();
      best = input;
    }
    const report = (done: number): void => progress((index + done) / inputs.length);
    const drawn =
      file.kind === 'chart'
        ? drawChart(easel, file, input.terms, index)
        : await drawSurvey(easel, { ...input, file }, index, report);
    sources.push(describe(lattice, input, drawn));
    report(1);
  }
  const marks = inputs.flatMap(({ file, terms: { unit, zeroAboveChartDatum: zero } }) =>
    (file.marks ?? []).map((mark) => ({
      ...mark,
      depth: mark.depth === null ? null : figure(mark.depth * unit - zero),
    })),
  );
  const simulated = flags.simulated ?? false;
  return packSeabed({ cell, ...lattice, datum: datumOf(inputs), simulated, sources, marks }, easel.canvas.tiles());
}
