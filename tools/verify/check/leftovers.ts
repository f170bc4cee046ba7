import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { Diagnostic } from '../../diagnostics/index.ts';
import { isAbsoluteUrl } from '../url.ts';
import type { MdxSettings } from './settings.ts';

// Each allows for the backslashes with which a converter may have made it compile.
const mystForms: [what: string, form: RegExp][] = [
  ['directive', /(?:\\?:){3,} ?\\?\{[\w:-]+\\?\}/g],
  ['role', /(?<!\$)\\?\{[A-Za-z][\w:+.-]*\\?\}(?=`)/g],
  ['target', /(?<=^[\s>]*)\\?\([^\s()][^()]*\)\\?=(?=\s*$)/g],
  ['substitution', /(?<![\\={])\{\{\s*[\w.]+\s*(?:\|[^{}]*)?\}\}/g],
  ['comment', /(?<=^[\s>]*)% .*/g],
  ['block break', /^\+\+\+(?= |$)/g],
  ['definition', /(?<=^[\s>]*): +\S+/g],
  // Only the usual names, since `:warning:` is an emoji.
  [
    'option',
    /(?<=^[\s>]*)\\?:(?:class|name|caption|alt|width|align|linenos|emphasize-lines|maxdepth|header-rows):(?= |$)/g,
  ],
  ['link', /(?<=\]\(|<)(?:project|path|inv):[^\s)>]+/g],
];

const fenceDirective = /^\{[A-Za-z][\w:-]*\}/;

/** Finds MyST in a page's prose, and fences that are MyST directives. */
export function findLeftovers(
  text: string,
  tree: Root,
  file: string,
  { definitionLists }: MdxSettings,
): Diagnostic[] {
  const forms = mystForms.filter(([what]) => what !== 'definition' || !definitionLists);
  const found = proseOf(text, tree)
    .split('\n')
    .flatMap((prose, index) => leftoversInLine(prose, index + 1, file, forms));
  visit(tree, 'code', ({ lang, position }) => {
    const directive = fenceDirective.exec(lang ?? '')?.[0];
    if (directive) found.push(leftover('directive', directive, { file, ...position?.start }));
  });
  // With a label after them, the dollars close nothing, and the rest of the page becomes maths.
  visit(tree, 'math', ({ value, position }) => {
    const label = /\$\$ *\([^()\s]+\) *$/m.exec(value)?.[0];
    if (label) found.push(leftover('equation label', label, { file, ...position?.start }));
  });
  // MyST fills in the title of what such a link leads to. Docusaurus shows nothing.
  visit(tree, 'link', ({ url, children, position }) => {
    if (children.length > 0 || !url || isAbsoluteUrl(url)) return;
    found.push(leftover('link with no text', `[](${url})`, { file, ...position?.start }));
  });
  return found;
}

export function leftoversInLine(prose: string, line: number, file: string, forms = mystForms): Diagnostic[] {
  return forms.flatMap(([what, form]) =>
    [...prose.matchAll(form)].map((match) =>
      leftover(what, match[0], { file, line, column: match.index + 1 }),
    ),
  );
}

function leftover(
  what: string,
  source: string,
  place: { file: string; line?: number; column?: number },
): Diagnostic {
  const shown = source.replaceAll('\\', '').slice(0, 60);
  // A converter need only escape the opening brace. Whoever escaped more meant it to show.
  if (/^\\\(|\\\{.*\\\}/.test(source))
    return new Diagnostic('myst-as-text', `The MyST ${what} "${shown}" shows as text.`, place);
  return new Diagnostic('myst-leftover', `The MyST ${what} "${shown}" means nothing in MDX.`, place);
}

/** The text with all code blotted out but for its backticks, so that every place stays where it was. */
function proseOf(text: string, tree: Root): string {
  let prose = '';
  const blot = (position: Nodes['position'], margin = 0): void => {
    const [start = 0, end = 0] = [position?.start.offset, position?.end.offset];
    if (start < prose.length) return;
    prose += text.slice(prose.length, start + margin);
    prose += text.slice(start + margin, end - margin).replace(/[^\n]/g, '·');
  };
  visit(tree, (node) => {
    if (node.type === 'inlineCode') blot(node.position, 1);
    else if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      const isCode = ['code', 'pre', 'CodeBlock'].includes(node.name ?? '');
      for (const part of isCode ? [node] : node.attributes) blot(part.position);
    } else if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') {
      if (/['"`\n]|\/[*/]/.test(node.value)) blot(node.position);
    } else if ('value' in node && node.type !== 'text') blot(node.position);
  });
  return prose + text.slice(prose.length);
}
