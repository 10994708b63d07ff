import type { Mode } from '../setup/mode.ts';
import type { Setup } from '../setup/setup.ts';
import { createStreamField, type StreamField } from '../water/stream.ts';
import { createTideField, type TideField } from '../water/tide/field.ts';
import { layWaterway, type Waterway } from '../water/waterway.ts';

/** A setup made ready for use. */
export interface World {
  setup: Setup;
  mode: Mode;
  fairway: Waterway | null;
  tide: TideField;
  stream: StreamField;
  /** A playback passes over most seconds without looking ahead. Their alerts and allowed speed are then worthless. */
  skipsLookAhead?: boolean;
}

export function prepare(setup: Setup, mode: Mode): World {
  const tide = createTideField(setup.tide);
  const stream = createStreamField(tide, setup.tide?.stations[0]?.distance ?? 0);
  return { setup, mode, fairway: setup.channel && layWaterway(setup.channel, setup.seabedParts), tide, stream };
}
