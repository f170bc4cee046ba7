import type { Link, LinkReference, Nodes, Parents, PhrasingContent, Text } from 'mdast';
import type { Info, State } from 'mdast-util-to-markdown';
import { inlineElement } from '../build.ts';
import { escapeText, protectValue, type TextContext, wrapsBeforeMarkup } from '../escape-text.ts';
import { originOf, sourceOf, unchangedOrigin } from '../origin.ts';
import { isSafeInline, isUntouched } from '../reuse.ts';
import { everyPairable, pairableIn, runsOn } from '../text-context.ts';

/** Where the inlines go. Only a paragraph and preformatted text can have more than one line. */
export type Place = 'paragraph' | 'line' | 'cell' | 'label' | 'element' | 'preformatted';

export function printPhrasing(block: Parents, state: State, info: Info, place: Place): string {
  const origin = originOf(block);
  const inElement = place === 'element' || place === 'preformatted';
  const context: TextContext = {
    settled: !inElement && place !== 'label' && isUntouched(block),
    mdx: origin?.source.mdx ?? false,
    // Elements on neighbouring lines share a paragraph, so a marker in one could pair with one in the next.
    pairable: inElement ? everyPairable : pairableIn(block),
    label: place === 'label' ? 'title' : undefined,
    beforeMarkup: inElement,
  };
  const children = prepare(block.children as PhrasingContent[], context, place);
  const text = state.containerPhrasing(
    { type: 'paragraph', children },
    { ...info, before: '\n', after: '\n' },
  );
  if (place === 'preformatted') return text;
  const lines = text
    .replace(/\n[ \t\n]*\n/g, '\n')
    .replace(/^[ \t\n]+|[ \t\n]+$/g, '')
    // Only the space that was just trimmed kept this from opening a tag, or from escaping one.
    .replace(/(?<!\\)((?:\\\\)*)([<\\])$/, '$1\\$2');
  if (place === 'paragraph') return lines;
  const line = lines.replace(/[ \t]*\n[ \t]*/g, ' ');
  return place === 'cell' ? line.replace(/\\[\s\S]|\|/g, (match) => (match === '|' ? '\\|' : match)) : line;
}

/** Returns inlines in which all text is escaped, and all that can be copied is copied. */
function prepare(nodes: PhrasingContent[], context: TextContext, place: Place): PhrasingContent[] {
  const result: PhrasingContent[] = [];
  const firstWords = nodes.findIndex((node) => !isTextless(node));
  let run = '';
  for (const [at, node] of nodes.entries()) {
    const next = nodes[at + 1];
    if (node.type !== 'text') {
      const own = { ...context, beforeMarkup: runsOn(nodes, at, context) };
      result.push(prepareMarkup(node, nodes[at - 1], next, own, place));
      continue;
    }
    run += markdownOf(node, place);
    if (next?.type === 'text') continue;
    // A line that holds only tags is a block to MDX, and would cut the paragraph in two.
    if (isTextless(next) && place !== 'preformatted') run = run.replace(/[ \t]*\n[ \t]*$/, ' ');
    if (result.length > 0 && result.length <= firstWords && place !== 'preformatted')
      run = run.replace(/^[ \t]*\n[ \t]*/, ' ');
    // `!` before a link makes it a picture.
    if (next?.type === 'link' || next?.type === 'linkReference')
      run = run.replace(/(?<!\\)((?:\\\\)*)!$/, '$1\\!');
    result.push(
      printed(escapeText(run, { ...context, beforeMarkup: context.beforeMarkup || next !== undefined })),
    );
    run = '';
  }
  return result;
}

function markdownOf(node: Text, place: Place): string {
  if (place === 'preformatted') return node.value.split('\n').map(protectValue).join('\n');
  const origin = unchangedOrigin(node);
  const markdown = origin ? sourceOf(origin).replace(/\n[ \t>]*$/, '\n') : protectValue(node.value);
  return place === 'paragraph' ? markdown : markdown.replace(/[ \t]*\n[ \t]*/g, ' ');
}

function prepareMarkup(
  node: PhrasingContent,
  previous: PhrasingContent | undefined,
  next: PhrasingContent | undefined,
  context: TextContext,
  place: Place,
): PhrasingContent {
  const source = copyOf(node, context, place);
  switch (node.type) {
    case 'break':
      // A backslash breaks a line only between two lines of one paragraph.
      return place === 'paragraph' && previous && next && !isTextless(next)
        ? printed(source ?? '\\\n')
        : printed('<br />');
    case 'inlineCode':
      if (source && previous?.type !== 'inlineCode') return printed(source);
      return previous?.type === 'inlineCode' || !fitsInBackticks(node.value, place)
        ? prepareMarkup(
            inlineElement('code', {}, [{ type: 'text', value: node.value }]),
            undefined,
            next,
            context,
            place,
          )
        : {
            type: 'inlineCode',
            value: wrapsBeforeMarkup.test(node.value) ? node.value.replace(/\n\s*/g, ' ') : node.value,
          };
    case 'inlineMath':
      if (place !== 'cell') return source ? printed(source) : node;
      return { ...node, value: node.value.replace(/\\\|/g, '\\Vert ').replace(/\|/g, '\\vert ') };
    case 'link':
    case 'linkReference':
      return source ? printed(source) : { ...node, children: prepareLabel(node, context, place) };
    case 'mdxJsxTextElement': {
      const inside = { ...context, settled: false, beforeMarkup: true };
      // A tag alone on its line would be a block.
      const children = prepare(node.children, inside, place === 'paragraph' ? 'line' : place);
      return { ...node, children };
    }
    case 'emphasis':
    case 'strong':
    case 'delete': {
      const beforeMarkup = context.beforeMarkup || node.type === 'delete';
      return { ...node, children: prepare(node.children, { ...context, beforeMarkup }, place) };
    }
    default:
      return source ? printed(source) : node;
  }
}

function prepareLabel(node: Link | LinkReference, context: TextContext, place: Place): PhrasingContent[] {
  const inLabel: TextContext = { ...context, label: 'link', beforeMarkup: true };
  const origin = originOf(node);
  if (origin?.source.text[origin.start] !== '<') return prepare(node.children, inLabel, place);
  // The bytes of an autolink are no Markdown.
  const copies = node.children.map((child) => (child.type === 'text' ? printed(child.value) : child));
  const pairable = /[*_`~$]/.test(sourceOf(origin)) ? everyPairable : context.pairable;
  return prepare(copies, { ...inLabel, settled: false, pairable }, place);
}

/** The bytes of an untouched inline, where they are safe in its new place. */
function copyOf(node: PhrasingContent, context: TextContext, place: Place): string | undefined {
  const origin = node.type === 'emphasis' || node.type === 'strong' ? undefined : originOf(node);
  if (!origin || !isUntouched(node)) return undefined;
  const source = sourceOf(origin).replace(/\n[ \t>]*$/, '\n');
  const staysInCell = place === 'cell' && context.settled;
  if (source.includes('|') && !staysInCell && (place === 'cell' || source.includes('\\|'))) return undefined;
  if (place === 'label' && node.type === 'inlineCode' && !fitsInBackticks(node.value, place))
    return undefined;
  if (place !== 'paragraph' && source.includes('\n')) return undefined;
  return isSafeInline(node, source, { ...context, settled: true }) ? source : undefined;
}

// A table finds its pipes, and an admonition its brackets, before anything finds code.
function fitsInBackticks(value: string, place: Place): boolean {
  if (place === 'cell' && value.includes('\\|')) return false;
  return value !== '' && !(place === 'label' && /[[\]]|\\$/.test(value.replace(/\[[^[\]\\]*\]/g, '')));
}

function isTextless(node: Nodes | undefined): boolean {
  if (node?.type === 'text') return node.value.trim() === '';
  return (
    node?.type === 'break' ||
    node?.type === 'mdxTextExpression' ||
    (node?.type === 'mdxJsxTextElement' && node.children.every(isTextless))
  );
}

/** To the handlers, the value of a text node is finished Markdown. */
function printed(value: string): Text {
  return { type: 'text', value };
}
