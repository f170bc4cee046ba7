import type { Channel } from '../dataflow/channel.ts';
import { FlowNode } from '../dataflow/flow.ts';
import { checkListLength } from '../limits.ts';
import { Scope } from '../runtime/scope.ts';
import { asList } from '../values/args.ts';
import { show } from '../values/format.ts';
import type { Value } from '../values/value.ts';
import { Directives } from './directives.ts';
import { type LegacyDeclaration, legacyInputs } from './legacy.ts';
import { type OutputPort, outputPorts } from './outputs.ts';
import type { Process } from './process.ts';
import { Task } from './task.ts';
import { TaskConfig } from './task-config.ts';

/** One value for each output, or nothing where there is none to emit. */
export type Results = (Value | undefined)[];

/** One call of a process: it turns inputs into tasks, and their results into items. */
export class Processor {
  readonly process: Process;
  readonly name: string;
  readonly directives: Directives;
  readonly legacyInputs: LegacyDeclaration[];
  readonly outputs: { port: OutputPort; channel: Channel }[];
  /** It has only one task, whose name needs no number. */
  readonly isSingleton: boolean;
  failures = 0;
  readonly #node: FlowNode;
  readonly #maxForks: number;
  readonly #isFair: boolean;
  readonly #waiting: Task[] = [];
  /** Under `fair`, the results that wait for those of earlier tasks. */
  readonly #held = new Map<number, Results>();
  #created = 0;
  #emitted = 0;
  #submitted = 0;
  #hasAllInputs = false;

  constructor(process: Process, name: string, sources: Channel[]) {
    const { run, node, module } = process;
    const { session } = run;
    this.process = process;
    this.name = name;
    this.directives = new Directives(
      session,
      run.config,
      node,
      [node.name, process.name, name],
      module.scope,
    );
    for (const setting of this.directives.matched) run.usedSettings.add(setting);
    const settings = new TaskConfig(session, this.directives, new Scope(module.scope));
    this.#maxForks = settings.amount('maxForks') || Infinity;
    this.#isFair = settings.get('fair') === true;
    this.legacyInputs = legacyInputs(node);
    const repeats = sources.map((_, index) => this.legacyInputs[index]?.isEach ?? false);
    this.isSingleton = sources.every(({ isValue }) => isValue) && !repeats.includes(true);
    const inputs = sources.map((source, index) => (repeats[index] ? this.#gathered(source) : source));
    this.#node = new FlowNode(session.flow, 'PROCESS', name, node.span);
    this.outputs = outputPorts(node).map((port) => ({
      port,
      channel: this.#node.output(this.isSingleton, port.name),
    }));
    for (const {
      port: { topic },
      channel,
    } of this.outputs) {
      if (topic)
        session.topics.addSource(
          typeof topic === 'string' ? topic : show(session.interpreter.evaluate(topic, module.scope)),
          channel,
        );
    }
    const start = (values: Value[]): void => {
      for (const combination of combinations(values, repeats)) this.#start(combination);
    };
    this.#node.zip(inputs, start, () => {
      this.#hasAllInputs = true;
      this.#closeIfDone();
    });
  }

  /** Queues a task for the scheduler, as soon as `maxForks` allows. */
  submit(task: Task): void {
    this.#waiting.push(task);
    this.#release();
  }

  /** A submitted task has ended for good. */
  freeFork(): void {
    this.#submitted--;
    this.#release();
  }

  finish(index: number, results: Results): void {
    this.#held.set(this.#isFair ? index : this.#emitted + 1, results);
    for (let next = this.#held.get(this.#emitted + 1); next; next = this.#held.get(this.#emitted + 1)) {
      this.#held.delete(++this.#emitted);
      for (const [position, value] of next.entries())
        if (value !== undefined) this.outputs[position]?.channel.emit(value);
    }
    this.#closeIfDone();
  }

  #start(values: Value[]): void {
    new Task(this, ++this.#created, values).start();
  }

  #release(): void {
    while (this.#submitted < this.#maxForks) {
      const task = this.#waiting.shift();
      if (!task) return;
      this.#submitted++;
      this.process.run.executor.submit(task);
    }
  }

  #closeIfDone(): void {
    if (this.#hasAllInputs && this.#emitted === this.#created) this.#node.closeOutputs();
  }

  /** All that an `each` input is to repeat over, as one value. */
  #gathered(source: Channel): Channel {
    if (source.isValue) return source;
    const node = this.process.run.session.node('OPERATOR', 'each');
    const [output, items] = [node.output(true), [] as Value[]];
    node.listen(source, { next: (item) => items.push(item), done: () => output.emit(items) });
    return output;
  }
}

function combinations(values: Value[], repeats: boolean[]): Value[][] {
  return values.reduce<Value[][]>(
    (rows, value, index) => {
      const choices = repeats[index] ? asList(value) : [value];
      checkListLength(rows.length * choices.length);
      return rows.flatMap((row) => choices.map((choice) => [...row, choice]));
    },
    [[]],
  );
}
