import { parseDocument } from 'yaml';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { at, PipelineError } from '../errors.ts';
import type { Session } from '../runtime/session.ts';
import type { Source } from '../syntax/source.ts';
import { Decimal } from '../values/decimal.ts';
import { describe, show } from '../values/format.ts';
import { fromJson, parseJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import { parseInteger } from '../values/numbers.ts';
import type { Value } from '../values/value.ts';

/** A script's `params.x = 1` only gives a default: the first value that a parameter gets is kept. */
export class Params extends ValueMap {
  /** What came from the params file and the command line. */
  readonly given: ValueMap;
  /** The command line's values as they were typed, for parameters that declare a type. */
  readonly texts = new Map<string, string>();
  readonly #session: Session;

  constructor(session: Session) {
    super();
    this.#session = session;
    const { paramsFile, params = {} } = session.options;
    this.given = paramsFile
      ? readParamsFile(session.readSource(session.files.resolve(paramsFile)))
      : new ValueMap();
    for (const [flag, text] of Object.entries(params)) {
      const name = flag.replace(/(?<=\w)-(\w)/g, (_, letter: string) => letter.toUpperCase());
      this.texts.set(name, text);
      setNested(this.given, name.split('.'), guessType(text));
    }
    for (const [name, value] of this.given.entries()) this.set(name, merged(null, value));
  }

  /** A later config setting replaces an earlier one, but not what the user gave. */
  configure(path: string[], value: Value): void {
    setNested(this, path, value);
    const [name = ''] = path;
    if (this.given.has(name)) this.set(name, merged(this.read(name), this.given.read(name)));
  }

  override setProperty(name: string, value: Value): void {
    if (!this.has(name)) this.set(name, value);
  }

  override property(name: string): Value {
    if (!this.has(name)) {
      const advice = didYouMean(name, this.keys().map(show));
      this.#session.note(
        'warning',
        'script',
        `params.${name} is not defined, so it is null.${advice}`,
        undefined,
        'parameter',
      );
    }
    return this.read(name);
  }
}

function merged(base: Value, over: Value): Value {
  if (!(over instanceof ValueMap)) return over;
  const map = new ValueMap(base instanceof ValueMap ? base.entries() : []);
  for (const [key, value] of over.entries()) map.set(key, merged(map.read(key), value));
  return map;
}

export function setNested(map: ValueMap, [name = '', ...rest]: string[], value: Value): void {
  if (rest.length === 0) {
    map.set(name, value);
    return;
  }
  const present = map.get(name);
  const inner = present instanceof ValueMap ? present : new ValueMap();
  map.set(name, inner);
  setNested(inner, rest, value);
}

/** Text that a number would not spell the same way, such as `007`, stays text. */
function guessType(text: string): Value {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const number = /^-?\d{1,18}(?:\.\d{1,18})?$/.test(text)
    ? (parseInteger(text) ?? Decimal.parse(text))
    : undefined;
  return number !== undefined && Decimal.from(number).toPlainString() === text ? number : text;
}

function readParamsFile(source: Source): ValueMap {
  const isJson = source.name.endsWith('.json');
  const document = parseDocument(source.text, {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
    uniqueKeys: !isJson,
  });
  const [error] = document.errors;
  const whole = { source, start: 0, end: 0 };
  const read = (): Value => {
    try {
      if (isJson) return parseJson(source.text);
      if (error) throw new Error(`This is not valid YAML: ${error.message}.`);
      return fromJson(document.toJS({ mapAsMap: true }));
    } catch (cause) {
      const { message } = cause as Error;
      const start = Number(/at position (\d+)/.exec(message)?.[1] ?? error?.pos[0] ?? 0);
      throw new PipelineError('config', message.replace(/ in JSON at position.*/, '.'), {
        source,
        start,
        end: start + 1,
      });
    }
  };
  const params = at(whole, read) ?? new ValueMap();
  if (params instanceof ValueMap) return params;
  throw new PipelineError(
    'config',
    `A params file must hold a map of names to values, but this holds ${describe(params)}.`,
    whole,
  );
}
