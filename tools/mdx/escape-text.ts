export interface TextContext {
  /** The markup around the text is as it was parsed, so only what MDX adds to Markdown can misread it. */
  settled: boolean;
  /** The source is MDX already. */
  mdx: boolean;
  /** Those of `` * _ ` ~ $ `` that could pair up within the block. */
  pairable: string;
  /** Between the brackets of a link or of an admonition's title. */
  label: 'link' | 'title' | undefined;
  /** Markup follows the text with no space between. */
  beforeMarkup: boolean;
}

type Rule = (before: string, after: string, context: TextContext) => boolean;

const space = /\s/;
const wordCharacter = /[\p{L}\p{N}]/u;
const isSpaced = (before: string, after: string): boolean => space.test(before) && space.test(after);

/** When each character needs a backslash. A neighbour is empty at the edge of the text. */
const rules: Record<string, Rule> = {
  // `{sample}` is evaluated as JavaScript.
  '{': () => true,
  // A role with no closing backtick is text, and must not look like one that was left over.
  '}': (before, after, { mdx }) => !mdx && after === '`' && /\w/.test(before),
  // `<8 GB` and `List<Path>` open a tag.
  '<': (_, after) => !/[ \t\n]/.test(after),
  // `[a](<b)` is no link, but would be one once its `<` is escaped.
  '(': (before, after) => before === ']' && after === '<',
  // `ubuntu:jammy` is a directive.
  ':': (_, after, { mdx }) => !mdx && /[A-Za-z]/.test(after),
  // `$HOME and $PATH` is maths.
  $: (_, __, { pairable, mdx, settled }) => !(mdx && settled) && pairable.includes('$'),
  // `~a~` is struck through.
  '~': (before, after, { pairable, mdx, settled }) =>
    !(mdx && settled) && pairable.includes('~') && !isSpaced(before, after),
  // The rest are Markdown's own, and matter only once a codemod has changed the text or its neighbours.
  '*': (before, after, { pairable, settled }) =>
    !settled && pairable.includes('*') && !isSpaced(before, after),
  _: (before, after, { pairable, settled }) =>
    !settled &&
    pairable.includes('_') &&
    !isSpaced(before, after) &&
    !(wordCharacter.test(before) && wordCharacter.test(after)),
  '`': (_, __, { pairable, settled }) => !settled && pairable.includes('`'),
  '[': (_, __, { settled }) => !settled,
  ']': (_, __, { settled, label }) => !settled && label !== undefined,
  // A last backslash would escape the markup after it.
  '\\': (_, after, { settled }) => !settled && !after,
};

const escapeOrSpecial = /\\[!-/:-@[-`{-~]|[{}<(:$~*_`[\]\\]/g;
const bareUrl = /(?<![A-Za-z])((?:https?:\/\/|www\.)[^ \t\n]+)/i;
const urlMark = /(?<=https?):\/\/|(?<=www)\./gi;

/** Makes Markdown of a text node's value, for `escapeText` to finish. */
export function protectValue(value: string): string {
  return value
    .replace(/\\(?![^\n!-/:-@[-`{-~])|&(?=#?\w+;)/g, '\\$&')
    .replace(/\r/g, '&#13;')
    .replace(/[ \t]*\n\s*/g, '\n');
}

/** Adds the escapes that MDX needs to a run of Markdown text, and keeps those that it has. */
export function escapeText(text: string, context: TextContext): string {
  if (context.label === 'link') return escapeCharacters(text, context);
  const parts = text.split(bareUrl);
  return parts
    .map((part, at) => {
      const beforeMarkup = context.beforeMarkup && !parts.slice(at + 1, at + 3).join('');
      if (at % 2 === 0) return escapeCharacters(part, { ...context, beforeMarkup });
      return escapeUrl(part, { ...context, beforeMarkup });
    })
    .join('');
}

function escapeCharacters(text: string, context: TextContext): string {
  return text.replace(escapeOrSpecial, (match, at: number) =>
    rules[match]?.(text.charAt(at - 1), text.charAt(at + 1), context) ? `\\${match}` : match,
  );
}

// GFM links a bare URL, and takes any backslash or markup that touches it for part of the address.
function escapeUrl(url: string, context: TextContext): string {
  const escaped = escapeCharacters(url, context);
  const address = url
    .replace(/\\(\W)/g, '$1')
    .replace(/&#?\w+;/g, '<')
    .replace(/[?!.,:;)'"\]]+$/, '');
  const starts = [...address.matchAll(/https?:\/\/|(?<![\w/])www\./gi)];
  // Docusaurus stops its build at a link that it cannot parse, such as `http://example.org:PORT`.
  const isValid = starts.every(({ index }) =>
    URL.canParse(address.slice(index).replace(/^www/i, 'http://www')),
  );
  if (!isValid || starts.length === 0) return escaped.replace(urlMark, '{/* not a link */}$&');
  const isPlain = !context.beforeMarkup && !/\\(?!:)|&#?\w+;/.test(escaped);
  return isPlain ? url : escaped.replace(urlMark, '\\$&');
}

/** What starts a block in MDX, where indentation does not prevent it. */
const blockStart = [
  // A list, heading, quote or fence.
  String.raw`[-+*](?=[ \t]|$)|#(?=#{0,5}(?:[ \t]|$))|>|\x60(?=\x60{2,}[^\x60\n]*$)|~(?=~~)`,
  // A rule, a heading's underline, or a table's second row.
  String.raw`[-=|:](?=[-=|: \t]*$)|[*_](?=[*_ \t]{2,}$)`,
  // An admonition, a leaf directive, maths, or a footnote.
  String.raw`:(?=::|:[A-Za-z])|\$(?=\$[^$\n]*$)|\[(?=\^[^\]\s]+\]:)`,
  // A definition in MyST, which a second run would convert.
  String.raw`:(?=[ \t])`,
  // `[a]: <b` defines no link, but would once its `<` is escaped.
  String.raw`\[(?=[^\]]+\]:\s*\\<)`,
].join('|');
const lineStart = new RegExp(String.raw`^[ \t]*(?=${blockStart})`, 'gm');

/** MDX finds its blocks first, so a wrapped code span whose next line starts with `{` is cut in two. */
export const wrapsBeforeMarkup = new RegExp(String.raw`\n[ \t]*(?:[<{]|1[.)]|${blockStart})`, 'm');

/** Keeps each line of a paragraph from starting some other block. */
export function escapeLineStarts(paragraph: string): string {
  return (
    paragraph
      .replace(lineStart, '$&\\')
      // Any number starts a list, but only 1 interrupts a paragraph.
      .replace(/(^\d{1,9}|\n[ \t]*1)([.)])(?=\s|$)/g, '$1\\$2')
      // `export the results` is JavaScript. A letter takes no backslash.
      .replace(/^[ie](?=(?:mport|xport) )/, (letter) => `&#${letter.charCodeAt(0)};`)
  );
}
