// The cells of nbsphinx and MyST-NB.
import type { RootContent } from 'mdast';
import { element, paragraph, text } from '../../../mdx/build.ts';
import { picture } from '../../../neutral/build.ts';
import { resolvePath } from '../../../sphinx/paths.ts';
import { details } from './design.ts';
import { linkAround, urlOfFile } from './inlines.ts';
import { elementsOf, fromXml, hasClass, listAt, stringAt, stringsIn, textOf, without } from './node.ts';
import type { Handler, Handlers } from './reader.ts';

/** nbsphinx has a text output three times over: as coloured HTML, as LaTeX, and plain. */
const textOutput: Handler = (node, reader) => {
  const forms = hasClass(node, 'output_area') ? elementsOf(node, 'raw') : [];
  const [html, plain] = ['html', 'text'].map((name) =>
    forms.find((form) => stringAt(form, 'format') === name),
  );
  if (!html || !plain) return undefined;
  // The plain one has lost its indentation.
  const shown = fromXml(textOf(html).replace(/^<pre>\n?|<[^>]*>/g, ''));
  return [
    ...reader.read({ type: 'literal_block', attrs: { language: 'none' }, children: [shown] }),
    ...reader.blocks(without(node, ...forms)),
  ];
};

const gallery: Handler = (node, reader) => {
  const { name } = reader.page.source;
  const children = listAt(node, 'entries').map((entry): RootContent => {
    const [title = '', refuri, thumbnail = '', tooltip] = stringsIn(entry);
    const image = picture(urlOfFile(resolvePath(name, thumbnail), reader), '');
    const link = linkAround({ type: 'reference', attrs: { refuri } }, [text(title)], reader);
    const body = [paragraph(link), ...(tooltip ? [paragraph([text(tooltip)])] : [])];
    return {
      type: 'card',
      children: [
        { type: 'cardPart', kind: 'image', children: [paragraph([image])] },
        { type: 'cardPart', kind: 'body', children: body },
      ],
    };
  });
  return { type: 'grid', columns: 3, children };
};

export const notebookHandlers: Handlers = {
  container: textOutput,
  literal_block(node) {
    if (hasClass(node, 'prompt')) return element('pre', { className: 'cell-prompt' }, [text(textOf(node))]);
    return hasClass(node, 'input_area') && !textOf(node).trim() ? [] : undefined;
  },
  // Its HTML may be all of the highlighted code, with the blank lines around it.
  CodeAreaNode: (node, reader) => reader.blocks(node),
  GalleryNode: gallery,
  AdmonitionNode(node, reader) {
    const [first] = elementsOf(node);
    const words = textOf(first).trim();
    const title = first?.type === 'paragraph' && /^(?:Note|Warning):?$/.test(words) ? first : undefined;
    const body = without(node, title);
    const children = [...(title ? [{ type: 'title', children: [words] }] : []), ...(body.children ?? [])];
    const isStock = title && hasClass(node, words.toLowerCase());
    return reader.read({
      type: 'admonition',
      attrs: { classes: node.attrs?.classes },
      children: isStock ? (body.children ?? []) : children,
    });
  },
  HideCodeCellNode: (node, reader) =>
    details([text(stringAt(node, 'prompt_show') ?? 'Show')], reader.blocks(node), false),
};
