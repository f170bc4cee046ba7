import { parse } from 'yaml';
import { didYouMean } from '../../../diagnostics/index.ts';
import { isDictionary } from '../../../sphinx/python-value.ts';
import type { OptionKind, OptionKinds } from './declarations.ts';

export interface DirectiveText {
  options: Map<string, string>;
  /** The lines of options, and the blank lines below them. */
  preamble: string;
  body: string;
}

// An inner fence, `:::{tip}`, is no option.
const optionLine = /[ \t]*:([\w-]+):(?:[ \t]+(.*))?(?:\n|$)((?:[ \t]*: {2,}\S.*(?:\n|$))*)/y;
const yamlBlock = /^---+[ \t]*\n((?:.*\n)*?)---+[ \t]*(?:\n|$)/;

/** Splits what a fence holds into its options, in either of MyST's forms, and its body. */
export function splitDirective(value: string, kinds: OptionKinds | undefined): DirectiveText {
  const options = new Map<string, string>();
  let end = readYamlOptions(value, kinds, options);
  for (optionLine.lastIndex = 0; end === optionLine.lastIndex; ) {
    const [line, name, first = '', more = ''] = optionLine.exec(value) ?? [];
    if (!line || !name) break;
    options.set(
      name,
      unquote([first.replace(/^[|>]-?$/, ''), more.replace(/^\s*:\s*/gm, '')].join('\n').trim()),
    );
    end += line.length;
  }
  end += /^(?:[ \t]*\n)*/.exec(value.slice(end))?.[0].length ?? 0;
  return { options, preamble: value.slice(0, end), body: value.slice(end) };
}

/** Returns the length of the block. One that sets no known option belongs to the body, as in a sample of YAML. */
function readYamlOptions(
  value: string,
  kinds: OptionKinds | undefined,
  options: Map<string, string>,
): number {
  const [block, yaml = ''] = yamlBlock.exec(value) ?? [];
  const fields = block === undefined ? undefined : parseOrNothing(yaml);
  const isKnown = (name: string): boolean => !kinds || kindOf(name, kinds) !== undefined;
  if (!block || !isDictionary(fields) || !Object.keys(fields).some(isKnown)) return 0;
  for (const [name, field] of Object.entries(fields)) {
    const parts = [field ?? '']
      .flat()
      .map((part) => (typeof part === 'object' ? JSON.stringify(part) : part));
    options.set(name, parts.join(' ').trim());
  }
  return block.length;
}

function parseOrNothing(yaml: string): unknown {
  try {
    return parse(yaml, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
  } catch {
    return undefined;
  }
}

function unquote(value: string): string {
  const parsed = /^(["']).*\1$/s.test(value) ? parseOrNothing(value) : value;
  return typeof parsed === 'string' ? parsed : value;
}

function kindOf(name: string, kinds: OptionKinds): OptionKind | undefined {
  if (Object.hasOwn(kinds, name)) return kinds[name];
  return name === 'name' || name === 'class' ? 'text' : kinds['*'];
}

/** The value that an option's text stands for. Throws the reason when it stands for none. */
export function optionValue(name: string, text: string, kinds: OptionKinds): string | number | boolean {
  const kind = kindOf(name, kinds);
  if (kind === undefined) throw new Error(`there is no such option.${didYouMean(name, Object.keys(kinds))}`);
  if (kind === 'text') return text;
  if (kind === 'flag') return !/^(?:false|no|off)$/i.test(text);
  if (kind === 'number') {
    if (/^-?\d{1,9}(?:\.\d+)?$/.test(text)) return Number(text);
    throw new Error('it takes a number.');
  }
  if (kind.includes(text.toLowerCase())) return text.toLowerCase();
  throw new Error(`it takes one of ${kind.join(', ')}.`);
}
