import type { Nodes } from 'mdast';
import type { TextContext } from './escape-text.ts';

const pairs: Array<[character: string, pair: RegExp]> = [
  ['*', /\S\*/],
  ['_', /\S_/],
  ['~', /\S~/],
  ['`', /`/],
  ['$', /\$/],
];

export const everyPairable = pairs.map(([character]) => character).join('');

/** The characters of which a block holds both an opener and a closer. */
export function pairableIn(block: Nodes): string {
  const text = sketch(block);
  const closes = ([character, closer]: (typeof pairs)[number]): boolean => {
    const first = text.indexOf(character);
    return first >= 0 && closer.test(text.slice(closer.source.startsWith('\\S') ? first : first + 1));
  };
  return pairs
    .filter(closes)
    .map(([character]) => character)
    .join('');
}

/** Whether a bare URL at the end of this inline would take in more than the closing marker and punctuation. */
export function runsOn(
  siblings: readonly Nodes[],
  at: number,
  { beforeMarkup }: Pick<TextContext, 'beforeMarkup'>,
): boolean {
  const next = siblings[at + 1];
  if (!next) return beforeMarkup;
  if (next.type !== 'text') return true;
  const rest = next.value.replace(/^[?!.,:;)'"]+/, '');
  return rest === '' ? runsOn(siblings, at + 1, { beforeMarkup }) : !/^\s/.test(rest);
}

// Close enough to the printed block to hold each of its markers.
function sketch(node: Nodes): string {
  const inner = 'children' in node && node.children ? node.children.map(sketch).join('') : '';
  switch (node.type) {
    case 'text':
      return node.value;
    case 'emphasis':
    case 'strong':
      return `*_${inner}_*`;
    case 'delete':
      return `~${inner}~`;
    case 'inlineMath':
      return '$x$';
    case 'link':
      return `[${inner}](${node.url.replace(/[^$`]+/g, '')})`;
    case 'mdxJsxTextElement':
      return `<${JSON.stringify(node.attributes).replace(/[^$`]+/g, '')}${inner}>`;
    default:
      return 'value' in node ? `\`${node.value.replace(/[^$]+/g, '')}\`` : inner || 'x';
  }
}
