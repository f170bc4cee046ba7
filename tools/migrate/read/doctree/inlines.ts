import type { PhrasingContent } from 'mdast';
import { inlineCode, link, text } from '../../../mdx/build.ts';
import { isBlock } from '../../../mdx/index.ts';
import { inlineTodo, picture, referenceTo } from '../../../neutral/build.ts';
import { classNames } from '../../../neutral/classes.ts';
import { hasScheme, relativePath } from '../../../sphinx/paths.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { classesOf, findNode, hasClass, stringAt, textOf } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';

const wrapIn =
  (type: 'emphasis' | 'strong' | 'subscript' | 'superscript'): Handler =>
  (node, reader) => ({ type, children: reader.inlines(node) });

const literal: Handler = (node, reader) => {
  const value = textOf(node).replace(/\s*\n\s*/g, ' ');
  if (hasClass(node, 'kbd')) return { type: 'keyboard', children: [text(value)] };
  const hasMarkup = findNode(node, (inner) => /^(?:emphasis|reference)$/.test(inner.type));
  return hasMarkup ? { type: 'codeSample', children: reader.inlines(node) } : value ? inlineCode(value) : [];
};

/** Those that Sphinx's own roles and themes use, and that mean nothing on the site. */
const ownClasses =
  /^(?:std|doc|xref|std-.*|pre|notranslate|versionmodified|viewcode-link|linkcode-link|myst|any|default_value|[a-z]{1,2})$/;

const inline: Handler = (node, reader) => {
  const children = reader.children(node);
  if (children.some(isBlock)) return children;
  const words = children as PhrasingContent[];
  if (hasClass(node, 'guilabel') || hasClass(node, 'menuselection'))
    return { type: 'guiLabel', children: words };
  const classes = classNames(
    ...classesOf(node).filter((name) => !ownClasses.test(name) && name !== 'accelerator'),
  );
  return classes && words.length > 0 ? { type: 'span', classes, children: words } : words;
};

export function linkAround(
  node: DoctreeNode,
  children: PhrasingContent[],
  reader: DoctreeReader,
): PhrasingContent[] {
  const { record, source } = reader.page;
  const place = record.placeOf(node, source.name);
  if (place)
    return [
      {
        type: 'crossReference',
        kind: 'anchor',
        target: `${place.page}#${place.id}`,
        hasWords: true,
        children,
      },
    ];
  const url = stringAt(node, 'refuri');
  if (!url) return children;
  // A relative URL may lead to a file, so it is followed as a Markdown link is.
  return [hasScheme(url) ? referenceTo({ url }, children) : link(url, children)];
}

const reference: Handler = (node, reader) => {
  const words = reader.inlines(node);
  const [only] = words.length === 1 ? words : [];
  // Each piece of a type is in italics, which outside the link can join its neighbours'.
  if (only?.type === 'emphasis' && reader.scope.isInField)
    return { ...only, children: linkAround(node, only.children, reader) };
  return linkAround(node, words, reader);
};

/** Sphinx has warned of a reference that it could not resolve, and left its words. */
const broken: Handler = (node, reader) => {
  const target = stringAt(node, 'demyst_broken');
  if (target === undefined) return undefined;
  return [
    ...reader.read({ ...node, attrs: { classes: classesOf(node) } }),
    inlineTodo(`Link this to "${target}".`),
  ];
};

/** The URL by which a page shows a file of the docs folder. */
export const urlOfFile = (file: string, { page }: DoctreeReader): string =>
  relativePath(page.source.path, file).replace(/^\.\//, '');

export const brokenHandlers: Handlers = { inline: broken, literal: broken, emphasis: broken };

export const inlineHandlers: Handlers = {
  emphasis: wrapIn('emphasis'),
  title_reference: wrapIn('emphasis'),
  manpage: wrapIn('emphasis'),
  strong: wrapIn('strong'),
  literal_strong: wrapIn('strong'),
  literal_emphasis: wrapIn('emphasis'),
  subscript: wrapIn('subscript'),
  superscript: wrapIn('superscript'),
  literal,
  desc_inline: literal,
  inline,
  reference,
  number_reference: reference,
  citation_reference: reference,
  abbreviation: (node, reader) => ({
    type: 'abbreviation',
    title: stringAt(node, 'explanation'),
    children: reader.inlines(node),
  }),
  // The message beside it has the marker.
  problematic: (node) => inlineCode(textOf(node).replace(/\s+/g, ' ')),
  download_reference(node, reader) {
    const [file, children] = [stringAt(node, 'file'), reader.inlines(node)];
    if (!file) return linkAround(node, children, reader);
    return { type: 'crossReference', kind: 'download', target: `/${file}`, hasWords: true, children };
  },
  image(node, reader) {
    const file = stringAt(node, 'file');
    const look = {
      width: stringAt(node, 'width'),
      height: stringAt(node, 'height'),
      scale: stringAt(node, 'scale'),
      align: stringAt(node, 'align'),
      class: classesOf(node)
        .filter((name) => !/^(?:plot-directive|no-scaled-link)$/.test(name))
        .join(' '),
    };
    const path = file ? urlOfFile(file, reader) : (stringAt(node, 'uri') ?? '');
    return picture(path, stringAt(node, 'alt'), look);
  },
};
