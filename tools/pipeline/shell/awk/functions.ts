import { checkStringLength } from '../../limits.ts';
import { Random } from '../../stdlib/random.ts';
import { ToolError } from '../tools/tool.ts';
import type { Expression } from './ast.ts';
import type { Interpreter } from './interpreter.ts';
import { type Match, matchesOf, type Regex, splitAt } from './regex.ts';
import { format, fromInput, type Scalar, type Table, toNumber } from './values.ts';

type Argument = Expression | undefined;
type BuiltIn = (awk: Interpreter, ...args: Argument[]) => Scalar;

const wholeRecord: Expression = { kind: 'field', index: { kind: 'constant', value: 0 } };

function needed(argument: Argument): Expression {
  if (!argument) throw new ToolError('a function is called with too few arguments');
  return argument;
}

const text = (awk: Interpreter, argument: Argument): string => awk.text(needed(argument));
const number = (awk: Interpreter, argument: Argument): number => toNumber(awk.evaluate(needed(argument)));

function tableOf({ state }: Interpreter, argument: Argument): Table {
  if (argument?.kind !== 'variable') throw new ToolError('a function needs the name of an array');
  return state.table(argument.name);
}

function refill(table: Table, values: Scalar[], first = 1): number {
  table.clear();
  for (const [at, value] of values.entries()) table.set(String(at + first), value);
  return values.length;
}

/** `replace` gives nothing for a match that is to stay. */
function substitute(
  awk: Interpreter,
  regex: Regex,
  subject: string,
  replace: (match: Match, count: number) => string | undefined,
): string {
  let [result, from, count] = ['', 0, 0];
  for (const match of matchesOf(regex, subject)) {
    awk.checkTime();
    result += subject.slice(from, match.start) + (replace(match, ++count) ?? match.groups[0]);
    checkStringLength(result.length);
    from = match.end;
  }
  return result + subject.slice(from);
}

function expand(replacement: string, { groups }: Match, references: RegExp): string {
  return replacement.replace(references, (mark) =>
    mark === '&' || /\d/.test(mark) ? (groups[Number(mark[1] ?? 0)] ?? '') : mark.charAt(1),
  );
}

function substitution(most: number): BuiltIn {
  return (awk, pattern, replacement, target = wholeRecord) => {
    const [regex, template, place] = [awk.regex(needed(pattern)), text(awk, replacement), awk.place(target)];
    let made = 0;
    const result = substitute(awk, regex, awk.state.text(place.get()), (match, count) => {
      made = Math.min(count, most);
      return count <= most ? expand(template, match, /\\[&\\]|&/g) : undefined;
    });
    if (made > 0) place.set(result);
    return made;
  };
}

function sorting(itemsOf: (table: Table) => Iterable<Scalar>): BuiltIn {
  return (awk, source, target = source) =>
    refill(
      tableOf(awk, target),
      [...itemsOf(tableOf(awk, source))].sort((left, right) => awk.compare(left, right)),
    );
}

const functions: Record<string, BuiltIn> = {
  asort: sorting((table) => table.values()),
  asorti: sorting((table) => table.keys()),
  atan2: (awk, y, x) => Math.atan2(number(awk, y), number(awk, x)),
  close: (awk, stream) => {
    const name = text(awk, stream);
    awk.state.readers.delete(name);
    awk.state.streams.close(name);
    return 0;
  },
  fflush: () => 0,
  gensub: (awk, pattern, replacement, which, target = wholeRecord) => {
    const [regex, template, chosen] = [awk.regex(needed(pattern)), text(awk, replacement), text(awk, which)];
    return substitute(awk, regex, text(awk, target), (match, count) =>
      /^g/i.test(chosen) || count === (Number(chosen) || 1)
        ? expand(template, match, /\\[&\\\d]|&/g)
        : undefined,
    );
  },
  gsub: substitution(Infinity),
  index: (awk, whole, part) => text(awk, whole).indexOf(text(awk, part)) + 1,
  int: (awk, value) => Math.trunc(number(awk, value)),
  length: (awk, value = wholeRecord) =>
    (value.kind === 'variable' ? awk.state.variable(value.name).table?.size : undefined) ??
    text(awk, value).length,
  match: (awk, subject, pattern, groups) => {
    const match = awk.regex(needed(pattern))(text(awk, subject), 0);
    if (groups)
      refill(
        tableOf(awk, groups),
        Array.from(match?.groups ?? [], (group) => fromInput(group ?? '')),
        0,
      );
    awk.state.set('RSTART', match ? match.start + 1 : 0);
    awk.state.set('RLENGTH', match ? match.end - match.start : -1);
    return awk.state.get('RSTART');
  },
  rand: ({ state }) => state.random.nextDouble(),
  split: (awk, subject, table, separator = { kind: 'variable', name: 'FS' }) => {
    const whole = text(awk, subject);
    const parts =
      separator.kind === 'regex' && whole
        ? splitAt(awk.regex(separator), whole)
        : awk.state.split(whole, text(awk, separator));
    return refill(tableOf(awk, table), parts.map(fromInput));
  },
  sprintf: (awk, template, ...values) =>
    format(
      text(awk, template),
      values.map((value) => awk.evaluate(needed(value))),
    ),
  srand: (awk, seed) => {
    // Without a seed it would read the clock. The run's own seed stands in for that.
    if (seed) awk.state.random = new Random(Math.trunc(number(awk, seed)) % 2 ** 48 || 0);
    return 0;
  },
  sub: substitution(1),
  substr: (awk, subject, start, length) => {
    const [whole, from] = [text(awk, subject), Math.trunc(number(awk, start)) - 1];
    return whole.slice(Math.max(0, from), length && Math.max(0, from + Math.trunc(number(awk, length))));
  },
  system: (awk, command) => {
    const { output, exitCode } = awk.state.streams.run(text(awk, command));
    awk.state.streams.write(output);
    return exitCode;
  },
  tolower: (awk, value) => text(awk, value).replace(/[A-Z]+/g, (word) => word.toLowerCase()),
  toupper: (awk, value) => text(awk, value).replace(/[a-z]+/g, (word) => word.toUpperCase()),
};

export const builtIns = new Map(Object.entries(functions));
for (const name of ['cos', 'exp', 'log', 'sin', 'sqrt'] as const)
  builtIns.set(name, (awk, value) => Math[name](number(awk, value)));
