import { fail, PipelineError, unsupported } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { type Args, withArgs } from '../values/args.ts';
import { setOf } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { parseJson, printJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import { Namespace } from '../values/namespace.ts';
import { PathValue } from '../values/path.ts';
import { entryOf, ScriptObject, type Value } from '../values/value.ts';
import { mathFunctions } from './numbers.ts';
import { Random } from './random.ts';
import { contentsOf } from './splitters.ts';
import { textToDecimal } from './strings.ts';
import { Timestamp } from './timestamp.ts';

export interface ClassContext {
  files: FileSystem;
  random: Random;
  /** Simulated milliseconds. */
  now: number;
}

export class ExceptionValue extends ScriptObject {
  readonly typeName: string;
  readonly message: string;

  constructor(typeName: string, message: string) {
    super();
    this.typeName = typeName;
    this.message = message;
  }

  override property(name: string): Value | undefined {
    return name === 'message' ? this.message : undefined;
  }

  override toString(): string {
    return `${this.typeName}: ${this.message}`;
  }
}

/** What `throw` throws. */
export class ThrownError extends PipelineError {
  readonly exception: ExceptionValue;

  constructor(exception: ExceptionValue) {
    super('script', exception.message || exception.typeName);
    this.exception = exception;
    this.javaClass = exception.typeName;
  }
}

function randomObject(random: Random): Namespace {
  return new Namespace('Random', {
    nextBoolean: () => random.nextInt(2) === 1,
    nextDouble: () => random.nextDouble(),
    nextInt: (args) =>
      BigInt(random.nextInt(args.integer(0) > 0 ? args.integer(0) : fail('The bound must be positive.'))),
  });
}

const copyOf = (args: Args): Value[] => (args.length > 0 ? [...args.list(0)] : []);
const newMap = (args: Args): Value => new ValueMap(args.length > 0 ? args.map(0).entries() : []);

const constructors: Record<string, (args: Args, context: ClassContext) => Value> = {
  ArrayList: copyOf,
  BigDecimal: (args) => textToDecimal(show(args.value(0))),
  Date: (_, { now }) => new Timestamp(now),
  File: (args, { files }) => new PathValue(files, args.rest().map(show).join('/')),
  HashMap: newMap,
  HashSet: (args) => setOf(copyOf(args)),
  JsonSlurper: () =>
    new Namespace('JsonSlurper', {
      parse: (args) => parseJson(contentsOf(args.value(0))),
      parseText: (args) => parseJson(args.string(0)),
    }),
  LinkedHashMap: newMap,
  LinkedHashSet: (args) => setOf(copyOf(args)),
  Random: (args, { random }) => randomObject(args.length > 0 ? new Random(args.integer(0)) : random),
};

export function construct(className: string, values: Value[], context: ClassContext): Value {
  if (/(?:Exception|Error)$/.test(className)) return new ExceptionValue(className, show(values[0] ?? ''));
  const build = entryOf(constructors, className) ?? unsupported(`The class ${className}`);
  return withArgs(className, values, (args) => build(args, context));
}

/** Classes that are used through their static members. */
export function staticClasses({ random }: ClassContext): Record<string, Value> {
  return {
    Math: new Namespace(
      'Math',
      { ...mathFunctions, random: () => random.nextDouble() },
      { PI: Math.PI, E: Math.E },
    ),
    JsonOutput: new Namespace('JsonOutput', {
      prettyPrint: (args) => printJson(parseJson(args.string(0)), ''),
      toJson: (args) => printJson(args.value(0)),
    }),
  };
}
