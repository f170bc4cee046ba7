import { walk } from '../../../mdx/index.ts';
import { parseWithinLimits } from './parse.ts';

const literal = String.raw`'(?:[^'\\\n]|\\.)*'`;
const data = String.raw`(?:${literal}|[\d.]+|require\(${literal}\)\.default)`;
const prop = String.raw`[\w:-]+(?:="[^"]*"|=\{(?:${data}|\{(?:(?:\w+|${literal}): ${data}(?:, )?)*\})\})?`;
const tag = String.raw`<\/?(?:[a-z][\w-]*|Anchor|Api\w+|Tabs|TabItem|Code(?:Block|Excerpt)|\w+InVersion)(?: ${prop})*(?: \/)?>`;
const comment = String.raw`\{\/\*(?:(?!\*\/)[\s\S])*\*\/\}`;
const importLine = String.raw`import (\w+) from '(?:@theme|@site|(?:file\.txt!=!)?!!raw-loader!\.)[^'\n]*';`;
const generated = new RegExp(`${tag}|${comment}|${importLine}|\\{${literal}\\}`, 'g');
const telltale = /\{\/\*|^import \w+ from|<[A-Z]| className=|=\{/m;

/**
 * Whether a text with no file name is demyst's own output: it holds MDX, and only of the harmless forms that demyst
 * writes. Anything else is read as MyST, in which braces and tags are never code.
 */
export function looksConverted(text: string): boolean {
  if (!telltale.test(text)) return false;
  const pieces: string[] = [];
  walk(parseWithinLimits(text, { mdx: true, extensions: ['dollarmath'] }, false), (node) => {
    if (node.type === 'mdxSource') pieces.push(node.value);
  });
  const imported = new Set(
    [...pieces.join('\n').matchAll(new RegExp(importLine, 'g'))].map(([, name]) => name),
  );
  const rest = (piece: string): string =>
    piece.replace(generated, '').replace(/\{(\w+)\}/g, (whole, name) => (imported.has(name) ? '' : whole));
  return pieces.some((piece) => telltale.test(piece)) && pieces.every((piece) => rest(piece).trim() === '');
}
