import type { VNode } from 'preact';
import { line, scale, ticks } from '../../core/base/drawing.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { HOUR, MINUTE, NAUTICAL_MILE } from '../../core/base/units.ts';
import type { Plan } from '../../core/plan/request.ts';
import { BottomAxis, Drawing, LeftAxis } from '../parts/drawing.tsx';
import { t } from '../prefs.ts';

function hourTicks(start: number, end: number, count: number): number[] {
  const step = HOUR * ([1, 2, 3, 6, 12, 24, 48, 96].find((hours) => (end - start) / HOUR / hours <= count) ?? 168);
  const first = Math.ceil(start / step) * step;
  return Array.from({ length: Math.floor((end - first) / step) + 1 }, (_, index) => first + index * step);
}

/** Time against distance: the unsafe water, the windows along the foot, and the passage in the table. */
export function PlanChart({ plan, start, hours }: { plan: Plan; start: number; hours: number }): VNode {
  const { windows, unsafe, passage, arrival } = plan;
  const arrives = Date.parse(arrival.time ?? plan.departure);
  const end = start + hours * HOUR + arrives - Date.parse(plan.departure);
  const miles = arrival.distance / NAUTICAL_MILE;
  return (
    <Drawing
      label={t(
        'Time against distance, with unsafe water shaded',
        'Tiempo y distancia, con las aguas inseguras sombreadas',
      )}
    >
      {({ width, height }) => {
        const [left, right, bottom] = [52, width - 20, height - 32];
        const x = scale(start, end, left, right);
        const y = scale(0, arrival.distance, bottom, 8);
        const closed = unsafe.flatMap(({ distances: [from, to], minutes }) =>
          minutes.map(
            ([first, last]) =>
              `M${x(start + first * MINUTE)} ${y(from)}H${x(start + (last + 1) * MINUTE)}V${y(to)}H${x(start + first * MINUTE)}z`,
          ),
        );
        const named = passage.filter(
          ({ distance }, index) => y(distance) - y(passage[index + 1]?.distance ?? arrival.distance) >= 12,
        );
        const clock = (time: number): string =>
          time % (24 * HOUR) === 0 ? isoTime(time).slice(5, 10) : isoTime(time).slice(11, 16);
        return (
          <>
            <path class="water" d={`M${left} 8H${right}V${bottom}H${left}z`} />
            <path class="ground" d={closed.join('')} />
            <path class="hatched" d={closed.join('')} />
            <LeftAxis
              values={ticks(0, miles, 6)}
              at={(value) => y(value * NAUTICAL_MILE)}
              across={[left, left + 5]}
              text={(value) => `${value} NM`}
            />
            <BottomAxis values={hourTicks(start, end, width / 70)} at={x} across={[bottom + 14, 8]} text={clock} />
            <path
              class="solid"
              d={windows
                .map(
                  ({ open, close }) =>
                    `M${x(Date.parse(open))} ${bottom + 3}H${x(Date.parse(close)) + 1}v8H${x(Date.parse(open))}z`,
                )
                .join('')}
            />
            <path class="thin dashed" d={named.map(({ distance }) => `M${left} ${y(distance)}H${right}`).join('')} />
            <path
              class="accent"
              d={line([
                ...passage.map(({ time, distance }) => [x(Date.parse(time)), y(distance)] as const),
                [x(arrives), 8],
              ])}
            />
            {named.map(({ reach, distance }) => (
              <text key={reach} class="halo" x={right - 4} y={y(distance) - 3} text-anchor="end">
                {reach}
              </text>
            ))}
          </>
        );
      }}
    </Drawing>
  );
}
