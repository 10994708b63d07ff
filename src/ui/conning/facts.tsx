import type { VNode } from 'preact';
import { digits, lengthDigits, NO_VALUE } from '../../core/base/format.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { format, t, unit } from '../prefs.ts';
import { basisText, sensorStateText } from '../words.ts';

function windOf({ sensors: { apparentWindKn: speed, apparentWindAngleDeg: angle } }: Snapshot): string {
  if (speed.value === null || angle.value === null) return sensorStateText(speed.state);
  const side = angle.value > 180 ? t('port', 'babor') : t('stbd', 'estribor');
  return `${digits(speed.value, 0, 'up')} kn, ${Math.round(Math.min(angle.value, 360 - angle.value))}° ${side}`;
}

function observedOf({ observedTide: { residual, ageS } }: Snapshot): string {
  if (residual === null) return t('predicted', 'prevista');
  return `obs. ${residual > 0 ? '+' : ''}${format().length(residual, 'down')}, ${Math.floor((ageS ?? 0) / 60)} min`;
}

function piancOf({ drift, sensors }: Snapshot): string {
  if (drift.piancWidth === null) return drift.piancUnprovided ? t('beyond PIANC', 'fuera de PIANC') : NO_VALUE;
  return `PIANC ${format().length(drift.piancWidth, 'up')}${sensors.apparentWindKn.value === null ? t(' if calm', ' en calma') : ''}`;
}

/** Live against design values, with wind and tide. */
export function Facts({ now }: { now: Snapshot | null }): VNode {
  const { length, knots } = format();
  const design = now?.design;
  const compared = [
    [t('Speed', 'Velocidad'), knots(now?.speed.usedKn, 'up'), knots(design?.speedKn, 'down')],
    [t('Squat', 'Asentamiento'), length(now?.squat.value, 'up'), length(design?.squat, 'down')],
    ...(now?.squat.measuredBasis
      ? [
          [
            t('Measured', 'Medido'),
            length(now.squat.measured, 'up'),
            `±${lengthDigits(now.squat.measuredUncertainty, unit.value, 'up')} ${basisText(now.squat.measuredBasis)}`,
          ],
        ]
      : []),
    ['Froude', digits(now?.froude, 2, 'up'), digits(design?.froude, 2, 'down')],
    [t('Depth/draught', 'Prof./calado'), digits(now?.depthRatio, 2, 'down'), digits(design?.depthRatio, 2, 'up')],
    ...(now?.drift.width
      ? [[t('Channel width', 'Ancho del canal'), length(now.drift.width, 'down'), piancOf(now)]]
      : []),
    [t('Tide', 'Marea'), length(now?.tide, 'down'), now?.tide == null ? '' : observedOf(now)],
  ];
  return (
    <section class="panel facts" data-testid="facts">
      <table>
        <thead>
          <tr>
            <td />
            <th>{t('Now', 'Ahora')}</th>
            <th>{t('Design', 'Diseño')}</th>
          </tr>
        </thead>
        <tbody>
          {compared.map(([name, live, other]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{live}</td>
              <td class="soft">{other}</td>
            </tr>
          ))}
          <tr>
            <th scope="row">{t('Apparent wind', 'Viento aparente')}</th>
            <td colSpan={2}>{now ? windOf(now) : NO_VALUE}</td>
          </tr>
        </tbody>
      </table>
    </section>
  );
}
