import type { VNode } from 'preact';
import { line, scale, ticks } from '../../core/base/drawing.ts';
import { lowest } from '../../core/base/maths.ts';
import { NAUTICAL_MILE } from '../../core/base/units.ts';
import type { Profile } from '../../core/monitor/snapshot/profile.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { BottomAxis, Drawing, LeftAxis, type Size, widthOf } from '../parts/drawing.tsx';
import { format, inUnit, t, unit } from '../prefs.ts';

type Stretch = Profile['points'][number];

const FURTHEST = 12 * NAUTICAL_MILE;
const spareOf = ({ clearance, required }: Stretch): number => (clearance ?? -99) - (required ?? 0);

function Ahead({ points, now, size: { width, height } }: { points: Stretch[]; now: Snapshot; size: Size }): VNode {
  const { length, miles } = format();
  const [left, right, top, bottom] = [36, width - 6, 32, height - 16];
  const end = Math.max(500, ...points.map(({ to }) => to));
  const x = scale(0, end, left, right);
  // Depths run from the surface, so the seabed lies at chart depth plus tide.
  const seabed = ({ depth, tide }: Stretch): number => depth + (tide ?? 0);
  const keel = (point: Stretch): number | null => (point.clearance === null ? null : seabed(point) - point.clearance);
  const shallowest = Math.min(
    ...points.map((point) => Math.min(seabed(point) - (point.required ?? 0), keel(point) ?? Number.POSITIVE_INFINITY)),
  );
  const [from, to] = [shallowest - 0.5, Math.min(shallowest + 8, Math.max(...points.map(seabed))) + 0.4];
  const scaled = scale(from, to, top, bottom);
  const y = (depth: number): number => Math.min(bottom, scaled(depth));
  const steps = (depthOf: (point: Stretch) => number | null): string =>
    line(
      points.flatMap((point) => {
        const depth = depthOf(point);
        return depth === null ? [null] : [[x(point.from), y(depth)] as const, [x(point.to), y(depth)] as const];
      }),
    );
  const block = (point: Stretch, high: number, low: number): string =>
    `M${x(point.from)} ${high}H${x(point.to)}V${low}H${x(point.from)}z`;
  const worst = lowest(
    points.filter(({ tide }) => tide !== null),
    spareOf,
  );
  const starts = points.filter(({ reach }, index) => reach !== points[index - 1]?.reach);
  const label = worst && `${length(worst.clearance, 'down')} ${t('in', 'a')} ${miles(worst.from)}`;
  const worstAt = worst ? Math.max(left + 5, x(worst.from)) : 0;
  return (
    <>
      <path class="water" d={`M${left} ${top}H${right}V${bottom}H${left}z`} />
      <path class="ground" d={`${steps(seabed)}V${bottom}H${x(points[0]?.from ?? 0)}z`} />
      <path
        class="hatched"
        d={points
          .filter((point) => spareOf(point) < 0)
          .map((point) => block(point, y(seabed(point) - (point.required ?? 9)), y(seabed(point))))
          .join('')}
      />
      <LeftAxis
        values={ticks(inUnit(from), inUnit(to), 4)}
        at={(value) => scaled(value / inUnit(1))}
        across={[left, left + 4]}
      />
      <BottomAxis
        values={ticks(0, end / NAUTICAL_MILE, width / 110)}
        at={(value) => x(value * NAUTICAL_MILE)}
        across={[bottom, bottom - 4]}
        text={(value) => (value === 0 ? '0 NM' : `${value}`)}
      />
      <path
        class="bold dashed"
        d={steps((point) => (point.required === null ? null : seabed(point) - point.required))}
      />
      <path class="accent" d={steps(keel)} />
      {starts.map(({ reach, from: start, tide }, index) => {
        const room = x(starts[index + 1]?.from ?? end) - x(start) - 6;
        return (
          <g key={reach}>
            <path class="leader" d={`M${x(start)} 2V${bottom}`} />
            {room > 36 && (
              <text x={x(start) + 3} y={12}>
                {widthOf(reach) <= room ? reach : `${reach.slice(0, room / 6.6 - 1)}…`}
              </text>
            )}
            {room > 50 && <text class="soft" x={x(start) + 3} y={26}>{`≈ ${length(tide, 'down')}`}</text>}
          </g>
        );
      })}
      {now.ahead.meetings
        .filter(({ distance }) => distance <= end)
        .map(({ distance, name }, index) => (
          <g key={index} data-testid="meeting">
            <path class="bold" d={`M${x(distance)} ${top}V${bottom}`} />
            <text
              class="halo"
              x={x(distance) + (distance > end * 0.7 ? -4 : 4)}
              y={bottom - 6 - 13 * index}
              text-anchor={distance > end * 0.7 ? 'end' : 'start'}
            >
              ⇄ {name ?? t('meeting', 'cruce')}
            </text>
          </g>
        ))}
      {worst && (
        <g transform={`translate(${worstAt} ${Math.max(top + 24, y(keel(worst) ?? from))})`}>
          <path class="solid" d="M0 -1l-6 -10h12z" />
          <text
            class="halo wide"
            x={worstAt > width * 0.7 ? -9 : 9}
            y={-5}
            font-weight="700"
            text-anchor={worstAt > width * 0.7 ? 'end' : 'start'}
          >
            {label}
          </text>
        </g>
      )}
    </>
  );
}

export function ProfileAhead({
  now,
  profile,
  otherTitle,
}: {
  now: Snapshot | null;
  profile: Profile | null;
  otherTitle: string | undefined;
}): VNode {
  const points = (profile?.points ?? []).filter(({ from }, index) => index === 0 || from < FURTHEST);
  const title = otherTitle ?? t('Ahead', 'A proa');
  return (
    <section class={`panel profile ${otherTitle ? 'tried' : ''}`} data-testid="profile">
      <h2>
        {title}{' '}
        <small>
          {t('depth', 'profundidad')} ({unit.value}) · <span class="key">━</span> {t('keel', 'quilla')} · ╍{' '}
          {t('margin', 'margen')} · ≈ {t('tide', 'marea')}
        </small>
      </h2>
      {now && points.length > 0 ? (
        <Drawing label={t('Seabed, keel line and required margin ahead', 'Fondo, quilla y margen exigido a proa')}>
          {(size) => <Ahead points={points} now={now} size={size} />}
        </Drawing>
      ) : (
        <p class="empty">
          {now && (profile || now.track.distance === null) && t('No channel ahead', 'Sin canal a proa')}
        </p>
      )}
    </section>
  );
}
