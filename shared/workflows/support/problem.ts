/** A request that is well formed but cannot be met. `details` join the problem document. */
export class Problem extends Error {
  override readonly name = "Problem";
  readonly status: 401 | 403 | 404 | 409 | 412 | 413 | 422 | 503;
  readonly details: object;

  constructor(status: Problem["status"], message: string, details: object = {}) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value === undefined || value === null) throw new Problem(404, `There is no ${what}.`);
  return value;
}
