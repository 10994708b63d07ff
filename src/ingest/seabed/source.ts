import type { Mark } from '../../core/setup/seabed.ts';
import type { Datum } from '../tables/datums.ts';

/** What a reader gives of one file. Null is what the file leaves open. */

interface Statements {
  path: string;
  format: string;
  /** `EPSG:n`, `ESRI:n`, WKT or a PROJ string. */
  crs: string | null;
  /** Metres in one unit of depth. */
  unit: number | null;
  positive: 'up' | 'down' | null;
  datum: Datum | null;
  /** As 2026-03-15. */
  date: string | null;
  /** Any point of it, in its own coordinates. */
  anchor: [number, number];
  /** The sides of what it covers, in its own coordinates, where that is known beforehand. */
  size: [number, number] | null;
  marks?: Mark[];
  close?(): void;
}

/** Values at points, each of which stands for a rectangle. Arrays are used again for the next batch. */
export interface Batch {
  count: number;
  xs: Float64Array;
  ys: Float64Array;
  values: Float64Array;
  /** Not a number where none is given. */
  uncertainties: Float64Array;
  /** Half the rectangle's sides; null for a sounding, which has no size. */
  half: [number, number] | null;
  /** The share of the file that has been read. */
  done: number;
}

export interface SurveyFile extends Statements {
  kind: 'survey';
  /** Between its nodes, in its own coordinates. */
  spacing: [number, number];
  /** Its nodes are soundings, whose spacing is only a typical one. */
  scattered?: boolean;
  batches(): AsyncIterable<Batch> | Iterable<Batch>;
}

/** Longitude and latitude. */
export type Vertex = [number, number];

export interface Shape {
  form: 'area' | 'line' | 'point';
  /** The rings of an area, or lines, or one list of points. */
  parts: Vertex[][];
  depth: number | 'land' | 'danger';
  /** A wreck, an obstruction or a rock. */
  hazard: boolean;
}

export interface ChartFile extends Statements {
  kind: 'chart';
  /** The denominator of its scale. */
  scale: number;
  shapes: Shape[];
}

export type SeabedFile = SurveyFile | ChartFile;

const BATCH_SIZE = 2 ** 16;

export function newBatch(half: Batch['half'], size = BATCH_SIZE): Batch {
  const array = (): Float64Array => new Float64Array(size);
  return { count: 0, xs: array(), ys: array(), values: array(), uncertainties: array(), half, done: 0 };
}

/** True if the batch is now full. */
export function addNode(batch: Batch, x: number, y: number, value: number, uncertainty: number): boolean {
  const { count } = batch;
  batch.xs[count] = x;
  batch.ys[count] = y;
  batch.values[count] = value;
  batch.uncertainties[count] = uncertainty;
  batch.count = count + 1;
  return batch.count === batch.xs.length;
}

/** From 2026-03-15, 20260315 or a time that starts so. */
export function dateIn(text: unknown): string | null {
  const [, year, month, day] = /^((?:19|20)\d\d)[-:]?(0[1-9]|1[0-2])[-:]?(0[1-9]|[12]\d|3[01])/.exec(`${text}`) ?? [];
  return year ? `${year}-${month}-${day}` : null;
}
