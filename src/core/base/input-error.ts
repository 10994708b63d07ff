/** A fault in what the user gave. Its message names the cause and the mend, and is shown without a stack trace. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class NotFound extends InputError {}
