import { SECOND } from '../../core/base/units.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { createPipeline } from '../../ingest/pipeline.ts';
import { otherShips } from '../../ingest/simulator/demo.ts';
import { entriesOf } from '../../ingest/timed-lines.ts';
import { createFleetBoard, type FleetBoard, portClock } from './fleet.ts';

/** The last of the ships loses her link for the second half of each of these. */
const OUTAGE_EVERY = 60 * SECOND;

/** The demo's own unit and three more simulated ships, each with a monitor of her own. `second` moves them all on. */
export function demoFleet(setup: Setup): { board: FleetBoard; second(own: Snapshot): void } {
  const [board, began] = [createFleetBoard(), portClock()];
  const ships = otherShips(setup).map(({ world, lines }, index, { length }) => {
    const frame = ({ snapshot }: { snapshot: Snapshot }): void => {
      if (index < length - 1 || (portClock() - began) % OUTAGE_EVERY < OUTAGE_EVERY / 2)
        board.report(`Pilot ${index + 2}`, snapshot, portClock());
    };
    return { entries: entriesOf(lines), pipeline: createPipeline(world, { frame }, { record: false }) };
  });
  return {
    board,
    second(own) {
      board.report('Pilot 1', own, portClock());
      for (const { entries, pipeline } of ships) {
        for (let next = entries.next(); !next.done; next = entries.next()) {
          pipeline.push(next.value);
          if (next.value.kind === 'tick') break;
        }
      }
    },
  };
}
