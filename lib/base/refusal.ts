/**
 * Something the user can put right, as opposed to a fault of ours.
 * `code` is stable; the message is a full sentence that names the cause.
 */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** By name rather than `instanceof`: the server holds more than one bundled copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === 'Refusal';
}
