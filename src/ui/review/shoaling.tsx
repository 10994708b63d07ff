import type { VNode } from 'preact';
import { minuteOf } from '../../core/base/format.ts';
import type { Shoaling } from '../../core/review/shoaling.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';

/** The places where sounders have repeatedly found less water than the seabed has. Nothing if there are none. */
export function ShoalingTable({ asked }: { asked: Parameters<typeof apiPath>[1] }): VNode | null {
  const places = useApi<Shoaling>(apiPath('shoaling', asked)).value ?? [];
  if (places.length === 0) return null;
  const title = t('Less water than the survey', 'Menos agua que en el levantamiento');
  const rows = places.map(({ latitude, longitude, reach, shortfall, count, ships, transits, last, seabed }) => [
    pointInWords([latitude, longitude]),
    reach ?? t('outside the channel', 'fuera del canal'),
    format().length(shortfall, 'up'),
    `${count}`,
    `${ships}`,
    <a key="last" class="cell" href={`#/transits/${transits[0]}`}>
      {minuteOf(last)}
    </a>,
    seabed.slice(0, 8),
  ]);
  const head = [
    t('Position', 'Posición'),
    t('Reach', 'Tramo'),
    t('Less by', 'Diferencia'),
    t('Transits', 'Tránsitos'),
    t('Ships', 'Buques'),
    t('Latest', 'Último'),
    t('Seabed', 'Fondo'),
  ];
  return (
    <>
      <h3>{title}</h3>
      <Table label={title} testId="shoaling" rows={rows} head={head} />
    </>
  );
}
