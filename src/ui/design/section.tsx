import type { VNode } from 'preact';
import { scale } from '../../core/base/drawing.ts';
import { lowest } from '../../core/base/maths.ts';
import type { LegDesign } from '../../core/design/result.ts';
import type { Study } from '../../core/design/study.ts';
import { Drawing } from '../parts/drawing.tsx';
import { t } from '../prefs.ts';
import { deep, wide } from './sizes.ts';

/** A leg's cross-section with its deepest ship, to one scale both ways. `span` is the width of water that is drawn. */
export function CrossSection({ leg, study, span }: { leg: LegDesign; study: Study; span: number }): VNode {
  const { width: bottom, waterDepth, tide, reach } = leg;
  const ship = lowest(study.ships, ({ draught }) => -draught);
  const outside =
    reach.section === 'open' ? waterDepth : reach.section === 'canal' ? -2 : (reach.outsideDepth ?? 0) + tide;
  const top = bottom / 2 + reach.bankSlope * (waterDepth - outside);
  const caption = `${wide(bottom)} × ${deep(waterDepth)}`;
  return (
    <div class="section">
      <Drawing label={`${t('Cross-section', 'Sección')} ${caption}`}>
        {({ width, height }) => {
          const perMetre = Math.min(width / span, (height - 44) / waterDepth);
          const [x, y] = [scale(0, 1, width / 2, width / 2 + perMetre), scale(0, 1, 18, 18 + perMetre)];
          const foot = y(waterDepth);
          const hull = (middle: number): string =>
            ship
              ? `M${x(middle - ship.beam / 2)} ${Math.max(1, y(-5))}H${x(middle + ship.beam / 2)}V${y(ship.draught)}H${x(middle - ship.beam / 2)}z`
              : '';
          return (
            <>
              <path class="water" d={`M0 18H${width}V${foot}H0z`} />
              <path
                class="ground"
                d={`M0 ${y(outside)}H${x(-top)}L${x(-bottom / 2)} ${foot}H${x(bottom / 2)}L${x(top)} ${y(outside)}H${width}V${foot + 5}H0z`}
              />
              <path class="hull" d={(reach.lanes === 2 ? [-bottom / 4, bottom / 4] : [0]).map(hull).join('')} />
              <path class="thin" d={`M${x(-bottom / 2)} ${foot}v12m0 -3H${x(bottom / 2)}m0 3v-12`} />
              <text x={width / 2} y={foot + 23} text-anchor="middle">
                {caption}
              </text>
              <text class="soft" x={0} y={12}>
                {t('To scale', 'A escala')}
              </text>
            </>
          );
        }}
      </Drawing>
    </div>
  );
}
