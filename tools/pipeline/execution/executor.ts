import type { ClusterEvent, Pod, TaskConfig, TaskMetrics } from '../../scheduler/wire.ts';
import { at, locate, PipelineError, plural } from '../errors.ts';
import { exceeded } from '../limits.ts';
import type { Task } from '../process/task.ts';
import type { Session } from '../runtime/session.ts';
import { Shell } from '../shell/shell.ts';
import type { AttemptTrace } from '../trace.ts';
import type { SchedulerClient } from './client.ts';
import { registration } from './registration.ts';

interface Submission {
  id: number;
  config: TaskConfig;
  pod: Pod;
}

/**
 * Takes turns with the scheduler. A task's script really runs when the task is submitted, which gives its pod
 * an exit status. Its results are held back until the simulated pod ends.
 */
export class Executor {
  readonly #session: Session;
  readonly #shell: Shell;
  /** By the scheduler's id of the attempt. */
  readonly #active = new Map<number, { task: Task; record: AttemptTrace }>();
  #ready: Task[] = [];
  #attempts = 0;
  #failure: PipelineError | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#shell = new Shell(session.limits, session.options);
  }

  submit(task: Task): void {
    this.#ready.push(task);
  }

  /** For `errorStrategy 'finish'`: no more is submitted, and the run fails when the rest have ended. */
  finishThenFail(error: PipelineError): void {
    this.#failure ??= error;
  }

  checkTaskCount(count: number): void {
    const { tasks } = this.#session.limits;
    if (count > tasks) exceeded(`The run passed the limit of ${plural(tasks, 'task')}.`);
  }

  async run(client: SchedulerClient, batchSize: number): Promise<void> {
    const { meter, flow } = this.#session;
    for (;;) {
      meter.timed(() => {
        do flow.drain();
        while (!this.#failure && this.#ready.length + this.#active.size === 0 && flow.replenish());
      });
      const submissions: Submission[] = [];
      for (const task of this.#failure ? [] : this.#ready) submissions.push(await this.#prepare(task));
      this.#ready = [];
      if (this.#active.size === 0) break;
      await client.register(submissions, batchSize);
      const { now, events } = await client.advance(submissions.map(({ pod }) => pod));
      if (events.length === 0)
        throw new PipelineError('scheduler', 'The scheduler has tasks, but neither starts nor ends any.');
      this.#session.now = now;
      const ended = events.flatMap((event) => this.#record(event));
      await client.report(ended.flatMap(({ event, record }) => metricsOf(event, record)));
      meter.timed(() => {
        for (const { task, event } of ended) {
          at(task.processor.process.node.span, () =>
            task.end(event.type === 'ended' ? event : { outcome: 'rejected', reason: event.reason }),
          );
          flow.drain();
        }
      });
    }
    if (this.#failure) throw this.#failure;
  }

  async #prepare(task: Task): Promise<Submission> {
    const { meter, now, options } = this.#session;
    const { attempt, workDir } = task;
    const id = ++this.#attempts;
    try {
      this.checkTaskCount(id);
      const config = meter.timed(() => registration(task));
      // Not the hash, which would give each strategy other random numbers to be compared on.
      const seed = [options.seed ?? 0, task.processor.name, task.index, attempt.number].join();
      task.result = attempt.isNative
        ? meter.timed(() => attempt.runNative(workDir))
        : await this.#shell.run(meter.timed(() => attempt.shellJob(workDir, seed)));
      if (task.result.warning)
        this.#session.note('warning', 'task', task.result.warning, attempt.section.span);
      const record: AttemptTrace = {
        attempt: attempt.number,
        schedulerId: id,
        submitted: now,
        outcome: 'aborted',
        cpus: config.cpus,
        requestedMemory: config.memoryInBytes,
      };
      task.attempts.push(record);
      this.#active.set(id, { task, record });
      return meter.timed(() => {
        const timeLimit = attempt.config.amount('time');
        const pod = {
          name: config.runName,
          ...attempt.usage(task.result.slept),
          exitCode: task.result.exitCode,
          ...(timeLimit && { timeLimit }),
        };
        return { id, config, pod };
      });
    } catch (error) {
      throw locate(error, task.processor.process.node.span);
    }
  }

  /** Writes an event into the trace, and returns it if it ends an attempt. */
  #record(
    event: ClusterEvent,
  ): { task: Task; record: AttemptTrace; event: Exclude<ClusterEvent, { type: 'started' }> }[] {
    const entry = this.#active.get(event.task);
    if (!entry)
      throw new PipelineError(
        'scheduler',
        `The scheduler reported on task ${event.task}, which is not running.`,
      );
    const { record } = entry;
    if (event.type === 'started') {
      Object.assign(record, {
        started: event.time,
        node: event.node,
        reason: event.reason,
        grantedMemory: event.memoryInBytes,
      });
      return [];
    }
    if (event.type === 'rejected') record.outcome = 'rejected';
    else
      Object.assign(record, {
        ended: event.time,
        outcome: event.outcome,
        exitCode: event.exitCode,
        peakMemory: event.peakRss,
      });
    this.#active.delete(event.task);
    return [{ ...entry, event }];
  }
}

function metricsOf(
  event: ClusterEvent,
  { grantedMemory }: AttemptTrace,
): { id: number; metrics: TaskMetrics }[] {
  if (event.type !== 'ended' || event.outcome !== 'succeeded') return [];
  const { task: id, peakRss, realtime } = event;
  return [{ id, metrics: { ramRequest: grantedMemory ?? 0, peakVmem: peakRss, peakRss, realtime } }];
}
