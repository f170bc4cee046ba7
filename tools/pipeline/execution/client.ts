import type {
  AdvanceReply,
  ClusterConfig,
  ErrorReply,
  ExecutionConfig,
  ExecutionStatus,
  Pod,
  TaskConfig,
  TaskMetrics,
} from '../../scheduler/wire.ts';
import { PipelineError } from '../errors.ts';
import type { SchedulerConnection } from '../options.ts';
import type { Dag, HttpCall } from '../trace.ts';

const execution = '/v1/scheduler/{execution}';
const cluster = '/demo/{execution}';
const timeout = 30_000;
const mostRetries = 3;
const longestPause = 5;
const closedConnection = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET'];
/** Requests in flight at once, and items in one body. */
const concurrency = 16;
const podsInOneBody = 2_000;

interface Answer {
  status: number;
  reply: unknown;
  /** Seconds to wait before trying again. */
  pause: number;
}

function chunksOf<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Waits for all, so that none is still on its way when an error is reported. */
async function sendAll<Item>(items: Item[], send: (item: Item) => Promise<unknown>): Promise<void> {
  for (const chunk of chunksOf(items, concurrency)) {
    const failed = (await Promise.allSettled(chunk.map(send))).find((result) => result.status === 'rejected');
    if (failed) throw failed.reason;
  }
}

/** The engine's side of the scheduler's HTTP API. */
export class SchedulerClient {
  readonly log: HttpCall[] = [];
  readonly #connection: SchedulerConnection;
  /** On a shared server, the name is all that keeps others out of an execution. */
  readonly #name =
    `run-${Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join('-')}`;
  #isOpen = false;
  #now = 0;

  constructor(connection: SchedulerConnection) {
    this.#connection = connection;
  }

  async open(config: ExecutionConfig): Promise<void> {
    await this.#send('POST', execution, config);
    this.#isOpen = true;
  }

  async describe({ vertices, edges }: Dag, config: ClusterConfig): Promise<ExecutionStatus> {
    await this.#send('POST', `${execution}/DAG/vertices`, structuredClone(vertices));
    await this.#send('POST', `${execution}/DAG/edges`, [...edges]);
    return this.#ask<ExecutionStatus>('PUT', `${cluster}/cluster`, config, 'ranks');
  }

  async register(tasks: { id: number; config: TaskConfig }[], batchSize: number): Promise<void> {
    for (const batch of chunksOf(tasks, batchSize > 1 ? batchSize : Math.max(1, tasks.length))) {
      if (batchSize > 1) await this.#send('PUT', `${execution}/startBatch`);
      await sendAll(batch, ({ id, config }) => this.#send('POST', `${execution}/task/${id}`, config));
      if (batchSize > 1) await this.#send('PUT', `${execution}/endBatch`, batch.length);
    }
  }

  async advance(pods: Pod[]): Promise<AdvanceReply> {
    const chunks = chunksOf(pods, podsInOneBody);
    const last = chunks.pop() ?? [];
    for (const chunk of chunks) await this.#send('POST', `${cluster}/pods`, chunk);
    const reply = await this.#ask<AdvanceReply>('POST', `${cluster}/advance`, { pods: last }, 'events');
    this.#now = reply.now;
    return reply;
  }

  report(tasks: { id: number; metrics: TaskMetrics }[]): Promise<void> {
    return sendAll(tasks, ({ id, metrics }) =>
      this.#send('POST', `${execution}/metrics/task/${id}`, metrics),
    );
  }

  /** The run's result stands even if this fails: the scheduler expires what is left. */
  async close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    await this.#send('POST', '/v1/file/{execution}/publish').catch(() => {});
    await this.#send('DELETE', execution).catch(() => {});
  }

  async #ask<Reply>(method: string, path: string, body: unknown, list: keyof Reply): Promise<Reply> {
    const reply = (await this.#send(method, path, body)) as Reply | undefined;
    if (reply && Array.isArray(reply[list])) return reply;
    throw new PipelineError(
      'scheduler',
      `${this.#title} is not a demyst scheduler: it gave an unexpected reply to ${method} ${path}.`,
    );
  }

  get #title(): string {
    return this.#connection.url ? `The scheduler at ${this.#connection.url}` : 'The scheduler';
  }

  async #send(method: string, path: string, body?: unknown): Promise<unknown> {
    // Its place in the log is taken now, so that the order does not depend on the network.
    const call: HttpCall = { time: this.#now, method, path, ...(body !== undefined && { body }), status: 0 };
    this.log.push(call);
    for (let retries = 0; ; retries++) {
      const { status, reply, pause } = this.#call(call) ?? (await this.#fetch(call));
      if (status === 429 && retries < mostRetries && pause <= longestPause) {
        await new Promise((resolve) => setTimeout(resolve, pause * 1000));
        continue;
      }
      Object.assign(call, { status }, reply !== undefined && { reply });
      if (status === 200) return reply;
      const reason = (reply as Partial<ErrorReply> | undefined)?.error;
      if (typeof reason === 'string' && status < 500) throw new PipelineError('scheduler', reason);
      this.#isOpen = false;
      throw new PipelineError(
        'scheduler-unreachable',
        `${this.#title} answered ${method} ${path} with status ${status}.`,
      );
    }
  }

  #call({ method, path, body }: HttpCall): Answer | undefined {
    const answer = this.#connection.call?.(method, path.replace('{execution}', this.#name), body);
    return answer && { ...answer, pause: 1 };
  }

  async #fetch(call: HttpCall, retries = 0): Promise<Answer> {
    const { method, path, body } = call;
    const { url } = this.#connection;
    try {
      const response = await this.#connection.fetch(
        new Request(
          (url ?? 'http://scheduler.invalid').replace(/\/+$/, '') + path.replace('{execution}', this.#name),
          {
            method,
            ...(body !== undefined && {
              body: JSON.stringify(body),
              headers: { 'content-type': 'application/json' },
            }),
            ...(url && { signal: AbortSignal.timeout(timeout) }),
          },
        ),
      );
      return {
        status: response.status,
        reply: parseReply(await response.text()),
        pause: Number(response.headers.get('retry-after') ?? 1),
      };
    } catch (error) {
      const { message, cause } = error as Error;
      // While task scripts keep this process busy, the server may close a connection that seems idle to it.
      if (closedConnection.includes((cause as { code?: string })?.code ?? '') && retries < mostRetries)
        return this.#fetch(call, retries + 1);
      this.#isOpen = false;
      throw new PipelineError(
        'scheduler-unreachable',
        `${this.#title} did not answer: ${(cause instanceof Error && cause.message) || message}.`,
      );
    }
  }
}

function parseReply(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
