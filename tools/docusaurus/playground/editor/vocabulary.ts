/** Which of the runtime's declarations apply at a place in a file. */
import { configOptions, type Declaration, directives, hints } from '../../../pipeline/schema/index.ts';

export interface Word {
  /** As it is typed at that place. */
  label: string;
  declaration: Declaration;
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

const asWords = (declarations: Declaration[], prefix = ''): Word[] =>
  declarations.map((declaration) => ({ label: prefix + declaration.name, declaration }));

function configWords(heads: string[]): Word[] {
  const scopes = heads
    .slice(heads[0] === 'profiles' ? 2 : 0)
    .filter((head) => !/^with(Name|Label)\b/.test(head));
  const prefix = scopes.map((scope) => `${scope}.`).join('');
  return [...asWords(configOptions), ...asWords(directives, 'process.')]
    .filter(({ label }) => label.startsWith(prefix))
    .map((word) => ({ ...word, label: word.label.slice(prefix.length) }));
}

/** `before` is the file's text up to the start of a word. The file may be half typed, so it is not parsed. */
export function wordsAt(file: string, before: string): Word[] {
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
  if (file.endsWith('.config')) return configWords(blocks.map(({ head }) => head));
  const { head = '', body = '' } = blocks.at(-1) ?? {};
  const isAmongDirectives =
    /^process\s/.test(head) && !/^\s*(input|output|stage|when|script|shell|exec|stub):/m.test(body);
  return isAmongDirectives ? asWords(directives) : [];
}
