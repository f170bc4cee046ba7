// Checks a saved record's shape. It is not done with zod, which every migration would then have to load.
import { resolvePath } from '../paths.ts';
import { isDictionary } from '../python-value.ts';

/** Gives the keys that lead to the first wrong value, or nothing if all is right. */
type Check = (value: unknown) => string[] | undefined;

const holds =
  (isRight: (value: unknown) => boolean): Check =>
  (value) =>
    isRight(value) ? undefined : [];

const string = holds((value) => typeof value === 'string');
const number = holds((value) => typeof value === 'number');
const boolean = holds((value) => typeof value === 'boolean');
const dictionary = holds(isDictionary);

const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined ? undefined : check(value);

function firstWrong(
  container: object,
  keys: string[],
  checkOf: (key: string) => Check,
): string[] | undefined {
  for (const key of keys) {
    const path = checkOf(key)((container as Record<string, unknown>)[key]);
    if (path) return [key, ...path];
  }
  return undefined;
}

const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) ? firstWrong(value, Object.keys(value), () => check) : [];

const tableOf =
  (check: Check, isKey: (key: string) => boolean = () => true): Check =>
  (value) =>
    isDictionary(value)
      ? firstWrong(value, Object.keys(value), (key) => (isKey(key) ? check : () => []))
      : [];

const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isDictionary(value) ? firstWrong(value, Object.keys(fields), (key) => fields[key] as Check) : [];

const stringOr =
  (check: Check): Check =>
  (value) =>
    typeof value === 'string' ? undefined : check(value);

const node: Check = shape({
  type: string,
  attrs: optional(dictionary),
  children: optional(listOf(stringOr((child) => node(child)))),
  line: optional(number),
  number: optional(string),
  uses: optional(listOf(number)),
  like: optional(string),
  html: optional(
    stringOr(holds((tags) => Array.isArray(tags) && tags.length === 2 && !listOf(string)(tags))),
  ),
  failure: optional(string),
});

const use = shape({ kind: string, name: string, text: string, isInline: boolean, isExact: boolean });

const page = shape({
  path: string,
  digests: tableOf(string),
  hasDocstrings: boolean,
  tree: node,
  myst: optional(string),
  uses: optional(listOf(use)),
});

const isPageName = (name: string): boolean => name === resolvePath('', name) && !/^(?:$|\.\.\/)/.test(name);

const record = shape({
  digests: tableOf(string),
  settings: dictionary,
  tags: listOf(string),
  linkSuffix: string,
  tiesMyst: boolean,
  pages: tableOf(page, isPageName),
  standIns: listOf(string),
  objects: listOf(
    shape({ name: string, type: string, priority: number, page: string, anchor: string, title: string }),
  ),
  modules: tableOf(shape({ code: string, lines: tableOf(number) })),
  files: tableOf(string),
  messages: listOf(shape({ kind: string, text: string, place: string, page: string })),
});

/** Where a parsed record is not what the recorder writes, such as `pages.index.tree`. */
export function findDamage(parsed: unknown): string | undefined {
  try {
    return record(parsed)?.join('.');
  } catch (error) {
    if (error instanceof RangeError) return 'a tree that is nested too deeply';
    throw error;
  }
}
