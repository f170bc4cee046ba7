/** Which of the runtime's declarations apply at a place in a file. */
import { inertScopes } from '../../../pipeline/schema/config.ts';
import { configOptions, type Declaration, directives, hints } from '../../../pipeline/schema/index.ts';

/** The address of each entry in the site's own reference, by its full name. */
export interface ReferenceLinks {
  directives: Record<string, string>;
  options: Record<string, string>;
}

export interface Word {
  /** As it is typed at that place. */
  label: string;
  declaration: Declaration;
  url?: string | undefined;
}

const stringsAndComments =
  /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** Each block that is open at the end of the code: what stands before its brace, and after. */
function openBlocks(code: string): { head: string; body: string }[] {
  const starts: number[] = [];
  for (const { 0: brace, index } of Array.from(code.matchAll(/[{}]/g))) {
    if (brace === '{') starts.push(index);
    else starts.pop();
  }
  return starts.map((start) => ({
    head: code
      .slice(code.lastIndexOf('\n', start) + 1, start)
      .replace(/.*[{;]/, '')
      .trim(),
    body: code.slice(start + 1),
  }));
}

const asWords = (declarations: Declaration[], urls: Record<string, string> = {}, prefix = ''): Word[] =>
  declarations.map((declaration) => ({
    label: prefix + declaration.name,
    declaration,
    url: urls[declaration.name],
  }));

/** With those that only the site's reference has, which the simulator accepts and ignores. */
function optionsOf({ options }: ReferenceLinks): Declaration[] {
  const known = new Set(configOptions.map(({ name }) => name));
  const others = Object.keys(options).filter((name) => !known.has(name));
  const isInert = (name: string): boolean => inertScopes.includes(name.replace(/\..*/, ''));
  return [
    ...configOptions,
    ...others.map((name) => ({ name, types: [], description: '', inert: isInert(name) })),
  ];
}

function configWords(heads: string[], links: ReferenceLinks): Word[] {
  const scopes = heads
    .slice(heads[0] === 'profiles' ? 2 : 0)
    .filter((head) => !/^with(Name|Label)\b/.test(head));
  const prefix = scopes.map((scope) => `${scope}.`).join('');
  return [...asWords(optionsOf(links), links.options), ...asWords(directives, links.directives, 'process.')]
    .filter(({ label }) => label.startsWith(prefix))
    .map((word) => ({ ...word, label: word.label.slice(prefix.length) }));
}

/** `before` is the file's text up to the start of a word. The file may be half typed, so it is not parsed. */
export function wordsAt(
  file: string,
  before: string,
  links: ReferenceLinks = { directives: {}, options: {} },
): Word[] {
  if (!/\.(nf|config)$/.test(file)) return [];
  const code = before.replace(stringsAndComments, '""');
  // A directive's arguments go on after a comma or an open bracket.
  const statement =
    code
      .replace(/([,[(])\s*\n/g, '$1')
      .split('\n')
      .pop() ?? '';
  if (/['"]$/.test(before)) return /\bhints\b/.test(statement) ? asWords(hints) : [];
  if (!/(^|[{;])\s*$/.test(statement)) return [];
  const blocks = openBlocks(code);
  if (file.endsWith('.config'))
    return configWords(
      blocks.map(({ head }) => head),
      links,
    );
  const { head = '', body = '' } = blocks.at(-1) ?? {};
  const isAmongDirectives =
    /^process\s/.test(head) && !/^\s*(input|output|stage|when|script|shell|exec|stub):/m.test(body);
  return isAmongDirectives ? asWords(directives, links.directives) : [];
}
