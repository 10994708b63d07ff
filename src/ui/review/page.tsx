import type { VNode } from 'preact';
import type { TransitReview } from '../../core/review/review.ts';
import { Refused } from '../parts/form.tsx';
import { apiPath, useApi } from '../request.ts';
import { route } from '../route.ts';
import { TransitList } from './list.tsx';
import { Playback } from './playback.tsx';
import { TransitPage } from './transit.tsx';

/** `#/transits`, `#/transits/7` and `#/transits/7/120`, which plays it back from that sample. */
export default function ReviewPage(): VNode | null {
  const [, id = '', sample] = route.value;
  const { value, refusal, waiting } = useApi<TransitReview>(id === '' ? null : apiPath(`transits/${Number(id)}`));
  if (id === '') return <TransitList />;
  if (!value || waiting)
    return (
      <div class="page">
        <Refused refusal={refusal} />
      </div>
    );
  return sample === undefined ? (
    <TransitPage review={value} />
  ) : (
    <Playback review={value} start={Number(sample) || 0} />
  );
}
