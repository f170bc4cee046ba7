export type RefusalStatus = 400 | 403 | 404 | 405 | 413 | 429;

/** A request that the scheduler turns down. It is thrown before anything changes, and becomes the reply. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly status: RefusalStatus;
  readonly headers: Record<string, string>;

  constructor(status: RefusalStatus, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }

  static retryAfter(seconds: number, message: string): Refusal {
    return new Refusal(429, message, { 'Retry-After': String(Math.ceil(seconds)) });
  }
}
