import { fail, PipelineError, unsupported } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { normalize } from '../files/paths.ts';
import { type Args, withArgs } from '../values/args.ts';
import { setOf } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { parseJson, printJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import { Namespace } from '../values/namespace.ts';
import { PathValue } from '../values/path.ts';
import { entryOf, ScriptObject, type Value } from '../values/value.ts';
import { shuffle } from './lists.ts';
import { callMethod } from './members.ts';
import { mathFunctions } from './numbers.ts';
import { Random } from './random.ts';
import { contentsOf } from './splitters.ts';
import { textToDecimal } from './strings.ts';
import { TextWriter } from './text-streams.ts';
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

class JsonBuilder extends ScriptObject {
  readonly typeName = 'JsonBuilder';
  readonly #content: Value;

  constructor(content: Value) {
    super();
    this.#content = content;
  }

  override method(name: string): Value | undefined {
    return name === 'toPrettyString' ? printJson(this.#content, '') : undefined;
  }

  override toString(): string {
    return printJson(this.#content);
  }
}

class RandomValue extends Namespace {
  readonly random: Random;

  constructor(random: Random) {
    super('Random', {
      nextBoolean: () => random.nextInt(2) === 1,
      nextDouble: () => random.nextDouble(),
      nextFloat: () => Number((random.nextBits(24) / 2 ** 24).toFixed(7)),
      nextInt: (args) => {
        if (args.length === 0) return BigInt.asIntN(32, BigInt(random.nextBits(32)));
        const [from, to] = args.length > 1 ? [args.integer(0), args.integer(1)] : [0, args.integer(0)];
        return BigInt(from + random.nextInt(to > from ? to - from : fail('The bound must be positive.')));
      },
    });
    this.random = random;
  }
}

function randomUuid(random: Random): string {
  return 'xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx'.replaceAll('x', () => random.nextInt(16).toString(16));
}

const newBuilder = (args: Args): Value =>
  new TextWriter('StringBuilder', typeof args.peek(0) === 'string' ? args.string(0) : '');
const copyOf = (args: Args): Value[] => (args.length > 0 ? [...args.list(0)] : []);
const newMap = (args: Args): Value => new ValueMap(args.length > 0 ? args.map(0).entries() : []);

const constructors: Record<string, (args: Args, context: ClassContext) => Value> = {
  ArrayList: copyOf,
  BigDecimal: (args) => textToDecimal(show(args.value(0))),
  Date: (_, { now }) => new Timestamp(now),
  File: (args, { files }) => new PathValue(files, args.rest().map(show).join('/')),
  HashMap: newMap,
  HashSet: (args) => setOf(copyOf(args)),
  JsonBuilder: (args) => new JsonBuilder(args.value(0)),
  JsonSlurper: () =>
    new Namespace('JsonSlurper', {
      parse: (args) => parseJson(contentsOf(args.value(0))),
      parseText: (args) => parseJson(args.string(0)),
    }),
  LinkedHashMap: newMap,
  LinkedHashSet: (args) => setOf(copyOf(args)),
  Random: (args, { random }) => new RandomValue(args.length > 0 ? new Random(args.integer(0)) : random),
  SimpleDateFormat: (args) => {
    const pattern = args.string(0);
    return new Namespace('SimpleDateFormat', {
      format: (given) => callMethod(given.value(0), 'format', [pattern]),
    });
  },
  StringBuffer: newBuilder,
  StringBuilder: newBuilder,
};

export function construct(className: string, values: Value[], context: ClassContext): Value {
  if (/(?:Exception|Error)$/.test(className)) return new ExceptionValue(className, show(values[0] ?? ''));
  const build = entryOf(constructors, className) ?? unsupported(`The class ${className}`);
  return withArgs(className, values, (args) => build(args, context));
}

/** Classes that are used through their static members. */
export function staticClasses({ files, random }: ClassContext): Record<string, Value> {
  return {
    Collections: new Namespace('Collections', {
      emptyList: () => [],
      max: (args) => callMethod(args.list(0), 'max', []),
      min: (args) => callMethod(args.list(0), 'min', []),
      shuffle: (args) => {
        const given = args.length > 1 ? args.value(1) : undefined;
        shuffle(args.list(0), given instanceof RandomValue ? given.random : random);
        return null;
      },
    }),
    Paths: new Namespace('Paths', {
      get: (args) => new PathValue(files, normalize(args.rest().map(show).join('/'))),
    }),
    RoundingMode: new Namespace('RoundingMode', {}, { DOWN: 'DOWN', HALF_UP: 'HALF_UP' }),
    UUID: new Namespace('UUID', { randomUUID: () => randomUuid(random) }),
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
