import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail, plural } from '../errors.ts';
import { Closure } from '../runtime/closure.ts';
import { type Args, withArgs } from '../values/args.ts';
import { describe } from '../values/format.ts';
import { NamedArguments } from '../values/map.ts';
import { ScriptObject, type Value } from '../values/value.ts';
import { Channel } from './channel.ts';

type Output = readonly [name: string | undefined, channel: Channel];

/** These take a group's other channels as their arguments, as in `(a & b) | mix`. */
const joiningOperators = ['combine', 'concat', 'cross', 'join', 'merge', 'mix'];

/** The outputs of a process or a workflow, or of `branch` or `multiMap`. A group of one acts as its channel. */
export class ChannelGroup extends ScriptObject {
  readonly typeName = 'ChannelOut';
  readonly outputs: Output[];
  readonly channels: Channel[];
  readonly #owner: string;
  readonly #named: Map<string, Channel>;

  constructor(owner: string, outputs: Output[]) {
    super();
    this.outputs = outputs;
    this.#owner = owner;
    this.channels = outputs.map(([, channel]) => channel);
    this.#named = new Map(outputs.flatMap(([name, channel]) => (name ? [[name, channel] as const] : [])));
  }

  only(): Channel {
    const [first, ...others] = this.channels;
    if (!first) fail(`${this.#owner} has no output.`);
    if (others.length === 0) return first;
    const choice =
      this.#named.size > 0 ? `by name: ${[...this.#named.keys()].join(', ')}` : 'by its index, as in [0]';
    return fail(`${this.#owner} has ${plural(this.channels.length, 'output')}. Choose one ${choice}.`);
  }

  override property(name: string): Value {
    const names = [...this.#named.keys()];
    const advice = didYouMean(name, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : '');
    return this.#named.get(name) ?? fail(`${this.#owner} has no output named "${name}".${advice}`);
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'set') return assignTo(args, this);
    const [first, ...others] = this.channels;
    if (name === 'size' || (first && !first.memberNames().includes(name))) return undefined;
    if (!first || !joiningOperators.includes(name)) return this.only().method(name, args);
    const given = args.rest();
    const named = given[0] instanceof NamedArguments ? given.splice(0, 1) : [];
    return withArgs(name, [...named, ...others, ...given], (all) => first.method(name, all));
  }

  override memberNames(): string[] {
    return this.channels[0]?.memberNames() ?? [];
  }

  override items(): Value[] {
    return [...this.channels];
  }
}

export function isDataflow(value: Value | undefined): value is Channel | ChannelGroup {
  return value instanceof Channel || value instanceof ChannelGroup;
}

export function asChannel(value: Value, subject: string): Channel {
  if (value instanceof ChannelGroup) return value.only();
  return value instanceof Channel ? value : fail(`${subject} needs a channel, but got ${describe(value)}.`);
}

/** Each channel of a group counts as an argument of its own. */
export function spreadGroups(values: Value[]): Value[] {
  return values.flatMap((value) => (value instanceof ChannelGroup ? value.channels : [value]));
}

/** For `set { name }` and `tap { name }`, whose closures only name variables. */
export function assignTo(args: Args, value: Value): null {
  const closure = args.closure();
  const statements = closure instanceof Closure ? closure.code.body : [];
  for (const statement of statements) {
    if (statement.kind !== 'expression' || statement.expression.kind !== 'name') {
      fail(`${args.name} takes a variable's name, as in ${args.name} { name }.`, statement.span);
    }
    (closure as Closure).scope.assign(statement.expression.name, value);
  }
  return null;
}
