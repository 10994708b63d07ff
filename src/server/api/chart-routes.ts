import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { chartOf } from '../../core/monitor/chart/chart.ts';
import { type Charting, pointOnChart } from '../../core/monitor/chart/needs.ts';
import { type ChartView, chartPointSchema, chartSchema, chartViewSchema } from '../../core/monitor/chart/schema.ts';
import { chartViewOf } from '../../core/monitor/chart/view.ts';
import type { Situation } from '../../core/monitor/situation.ts';
import { decimal } from '../../core/setup/fields.ts';
import { layWaterway, type Waterway } from '../../core/water/waterway.ts';
import type { Thread } from '../threads.ts';
import type { Unit } from '../unit.ts';
import type { WorkJobs } from '../work-thread.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

const whole = (low: number, high: number): z.ZodType<number> =>
  decimal(low, high).refine(Number.isInteger, 'must be a whole number');

export const tileParams = { zoom: whole(6, 20), x: whole(0, 2 ** 20), y: whole(0, 2 ** 20) };
export const TILE_SUMMARY =
  'A tile of the chart in Web Mercator: 128 by 128 depths, counted depths and places along the channel';

export function asTile(reply: FastifyReply, bytes: Uint8Array): Buffer {
  reply.type('application/octet-stream').header('content-encoding', 'gzip');
  return Buffer.from(bytes);
}

export function chartRoutes({ monitor, targets }: Unit, work: Thread<WorkJobs>): Route[] {
  const noChannel = { 404: 'There is no channel' };
  const situation = (): Situation => monitor.situation() as Situation;
  // Taps have cells of their own, since a transit carries every tile that the monitor's have read.
  let tapped: Waterway | undefined;
  let latest: { second: number; view: ChartView } | null = null;

  function charting(): Charting {
    const { channel, seabedParts } = monitor.world.setup;
    if (!channel) throw new Refused(404, 'There is no channel, and so no chart.');
    if (tapped?.channel !== channel) tapped = layWaterway(channel, seabedParts);
    return { waterway: tapped, situation: situation(), view: monitor.view() };
  }

  /** Once for each second, however many pages ask. */
  function view(): ChartView {
    const second = monitor.state.clock.shown?.at ?? 0;
    if (latest?.second !== second)
      latest = { second, view: chartViewOf(monitor.world.fairway, situation(), monitor.view(), targets()) };
    return latest.view;
  }

  return [
    route({
      method: 'GET',
      path: '/chart',
      summary: "The chart's reaches, marks and sources",
      response: chartSchema,
      handle: () => {
        const { fairway } = monitor.world;
        return chartOf(fairway && { fairway, grid: fairway.grid });
      },
    }),
    route({
      method: 'GET',
      path: '/chart/view',
      summary: 'The ship, her path, other ships and the depths that she needs',
      response: chartViewSchema,
      handle: view,
    }),
    route({
      method: 'GET',
      path: '/chart/point',
      summary: 'The depth at a position, and her clearance there',
      query: z.object({ latitude: decimal(-90, 90), longitude: decimal(-180, 180) }),
      response: chartPointSchema,
      refusals: noChannel,
      handle: ({ query }) => pointOnChart(charting(), query),
    }),
    route({
      method: 'GET',
      path: '/chart/tiles/:zoom/:x/:y',
      summary: TILE_SUMMARY,
      params: z.object(tileParams),
      response: 'file',
      refusals: noChannel,
      async handle({ params, reply }) {
        const { channel, seabedParts, port } = monitor.world.setup;
        return asTile(reply, await work.run('tile', { channel, seabedParts, port }, situation().clock.time, params));
      },
    }),
  ];
}
