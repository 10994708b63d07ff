import type { Extent } from 'ol/extent.js';
import ImageLayer from 'ol/layer/Image.js';
import ImageCanvas from 'ol/source/ImageCanvas.js';
import { clamp } from '../../core/base/maths.ts';
import { CHART_TILE, type ChartTile, chartTileIn } from '../../core/monitor/chart/tiles.ts';
import { type Painting, paint } from './paint.ts';

/** The seabed under the chart. Its tiles hold depths, so a change of tide or speed colours them again without a request. */

const WORLD = 2 * Math.PI * 6_378_137;
/** Screen pixels to one of a tile. */
const COARSENESS = 1.6;
const MOST_REQUESTS = 3;
const TILES_KEPT = 150;
const RETRY_AFTER = 3000;

interface Loaded {
  tile: ChartTile;
  canvas: HTMLCanvasElement;
  /** What it was last painted for. */
  look: string;
}

export class SeabedLayer {
  readonly layer: ImageLayer<ImageCanvas>;
  readonly #source: ImageCanvas;
  readonly #canvas = document.createElement('canvas');
  readonly #tiles = new Map<string, Loaded>();
  readonly #asked = new Set<string>();
  readonly #address: string;
  #painting: Painting | null = null;
  #look = '';
  #zoom = 0;

  constructor(address: string) {
    this.#address = address;
    this.#source = new ImageCanvas({
      ratio: 1.2,
      interpolate: false,
      canvasFunction: (extent, resolution, _, size) => this.#draw(extent, resolution, size),
    });
    this.layer = new ImageLayer({ source: this.#source });
  }

  show(painting: Painting): void {
    const { needs, palette } = painting;
    const look = JSON.stringify([palette.deep, needs && { ...needs, speedKn: 0 }]);
    if (look === this.#look) return;
    [this.#painting, this.#look] = [painting, look];
    this.#source.changed();
  }

  /** The code of the depth at a point of the map, as it is drawn. */
  codeAt([x = 0, y = 0]: number[]): number | undefined {
    const [across, down] = [(x / WORLD + 0.5) * 2 ** this.#zoom, (0.5 - y / WORLD) * 2 ** this.#zoom];
    const [column, row] = [across, Math.ceil(down) - down].map((part) =>
      Math.floor((part - Math.floor(part)) * CHART_TILE),
    ) as [number, number];
    return this.#tiles.get(this.#keyOf(this.#zoom, Math.floor(across), Math.floor(down)))?.tile.depths[
      row * CHART_TILE + column
    ];
  }

  #keyOf(zoom: number, x: number, y: number): string {
    return `${zoom}/${((x % 2 ** zoom) + 2 ** zoom) % 2 ** zoom}/${y}`;
  }

  async #fetch(key: string): Promise<void> {
    if (this.#asked.has(key) || this.#asked.size >= MOST_REQUESTS) return;
    this.#asked.add(key);
    const buffer = await fetch(`${this.#address}/tiles/${key}`)
      .then((response) => (response.ok ? response.arrayBuffer() : null))
      .catch(() => null);
    if (buffer) {
      const canvas = Object.assign(document.createElement('canvas'), { width: CHART_TILE, height: CHART_TILE });
      this.#tiles.set(key, { tile: chartTileIn(buffer), canvas, look: '' });
    } else await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER));
    this.#asked.delete(key);
    this.#source.changed();
  }

  #painted(key: string): HTMLCanvasElement | null {
    const loaded = this.#tiles.get(key);
    if (!loaded || !this.#painting) return null;
    // The map keeps its keys in order, so the first is the one that has been out of sight the longest.
    this.#tiles.delete(key);
    this.#tiles.set(key, loaded);
    if (loaded.look !== this.#look) {
      const image = new ImageData(CHART_TILE, CHART_TILE);
      paint(loaded.tile, this.#painting, image.data);
      loaded.canvas.getContext('2d')?.putImageData(image, 0, 0);
      loaded.look = this.#look;
    }
    return loaded.canvas;
  }

  /** While a tile is on its way, its part of a coarser one stands in. */
  #drawTile(context: CanvasRenderingContext2D, x: number, y: number, box: [number, number, number, number]): void {
    if (!this.#tiles.has(this.#keyOf(this.#zoom, x, y))) void this.#fetch(this.#keyOf(this.#zoom, x, y));
    for (let up = 0; up <= 3; up++) {
      const [canvas, part] = [this.#painted(this.#keyOf(this.#zoom - up, x >> up, y >> up)), CHART_TILE >> up];
      if (!canvas) continue;
      context.drawImage(canvas, (x - ((x >> up) << up)) * part, (y - ((y >> up) << up)) * part, part, part, ...box);
      return;
    }
  }

  #draw(
    [west = 0, south = 0, east = 0, north = 0]: Extent,
    resolution: number,
    [width = 1, height = 1]: number[],
  ): HTMLCanvasElement {
    const canvas = Object.assign(this.#canvas, { width, height });
    const context = canvas.getContext('2d');
    if (!context) return canvas;
    context.imageSmoothingEnabled = false;
    this.#zoom = clamp(Math.round(Math.log2(WORLD / (CHART_TILE * COARSENESS * resolution))), 6, 20);
    const side = WORLD / 2 ** this.#zoom;
    const left = (x: number): number => Math.round(((x * side - WORLD / 2 - west) / (east - west)) * width);
    const top = (y: number): number => Math.round(((north - WORLD / 2 + y * side) / (north - south)) * height);
    let drawn = 0;
    for (let y = Math.max(0, Math.floor((WORLD / 2 - north) / side)); top(y) < height; y++) {
      for (let x = Math.floor((west + WORLD / 2) / side); left(x) < width; x++, drawn++)
        this.#drawTile(context, x, y, [left(x), top(y), left(x + 1) - left(x), top(y + 1) - top(y)]);
    }
    for (const key of [...this.#tiles.keys()].slice(0, -Math.max(TILES_KEPT, 2 * drawn))) this.#tiles.delete(key);
    return canvas;
  }
}
