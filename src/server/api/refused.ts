import { InputError } from '../../core/base/input-error.ts';
import type { Refusal } from '../../core/monitor/api.ts';

/** A request that is turned down with a status other than 400, or with more than a message. */
export class Refused extends InputError {
  readonly status: number;
  readonly more: Omit<Refusal, 'error'>;

  constructor(status: number, message: string, more: Omit<Refusal, 'error'> = {}) {
    super(message);
    this.status = status;
    this.more = more;
  }
}
