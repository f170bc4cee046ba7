import { Refusal } from '../refusal.ts';

const burstMilliseconds = 10_000;

/** A token bucket for each client, kept as the time at which it will be full again. */
export class RateLimiter {
  readonly #perSecond: number;
  readonly #clock: () => number;
  readonly #fullAt = new Map<string, number>();
  #sweptAt = 0;

  constructor(perSecond: number, clock: () => number) {
    this.#perSecond = perSecond;
    this.#clock = clock;
  }

  admit(client: string): void {
    const now = this.#clock();
    if (now - this.#sweptAt > burstMilliseconds) this.#forgetFullBuckets(now);
    const fullAt = Math.max(now, this.#fullAt.get(client) ?? now) + 1000 / this.#perSecond;
    const excess = fullAt - now - burstMilliseconds;
    if (excess > 0) {
      throw Refusal.retryAfter(excess / 1000, `Too many requests: the limit is ${this.#perSecond} a second.`);
    }
    this.#fullAt.set(client, fullAt);
  }

  #forgetFullBuckets(now: number): void {
    for (const [client, fullAt] of this.#fullAt) if (fullAt <= now) this.#fullAt.delete(client);
    this.#sweptAt = now;
  }
}
