import type { Nodes } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { type Block, readMeta } from '../pipeline/workspace/embedding.ts';
import { isElement } from '../reference/drift/mentions.ts';
import { selectLines } from '../sphinx/select-lines.ts';
import { Imported, NotStatic, plain, type StaticValues } from './static-values.ts';

export type Element = MdxJsxFlowElement | MdxJsxTextElement;

/** A fence, a `<CodeBlock>` or a `<CodeExcerpt>`. */
export interface CodeBlock extends Block {
  /** The words on a fence, and an element's attributes that are `true`. */
  marks: Map<string, string>;
  /** The file that it imports. */
  file?: string | undefined;
}

export function isCodeElement(node: Nodes): node is Element {
  return isElement(node, 'CodeBlock') || isElement(node, 'CodeExcerpt');
}

/** The attribute's text, if it is written as a string. */
export function writtenAttribute({ attributes }: Element, wanted: string): string | undefined {
  const found = attributes.find((one) => one.type === 'mdxJsxAttribute' && one.name === wanted);
  return typeof found?.value === 'string' ? found.value : undefined;
}

export function propsOf({ attributes }: Element, values: StaticValues): Record<string, unknown> {
  const props = attributes.flatMap((attribute): [string, unknown][] => {
    if (attribute.type !== 'mdxJsxAttribute') throw new NotStatic();
    const { name, value } = attribute;
    if (name === 'preview') return [];
    return [
      [name, value && typeof value === 'object' ? values.valueOf(value.data?.estree) : (value ?? true)],
    ];
  });
  return Object.fromEntries(props);
}

/** The string that an element holds, as in `<CodeBlock>{script}</CodeBlock>`. */
export function contentOf(element: Element, values: StaticValues): Imported | string | undefined {
  const children = element.children.flatMap((child): Nodes[] =>
    child.type === 'paragraph' ? child.children : [child],
  );
  const [only] = children;
  if (children.length !== 1 || !only) return undefined;
  if (only.type === 'text') return only.value;
  const isExpression = only.type === 'mdxFlowExpression' || only.type === 'mdxTextExpression';
  const value = isExpression ? values.valueOf(only.data?.estree) : undefined;
  return value instanceof Imported || typeof value === 'string' ? value : undefined;
}

export function codeBlockOf(node: Nodes, values: StaticValues): CodeBlock | undefined {
  if (node.type === 'code') {
    const marks = readMeta(node.meta ?? '');
    return { language: node.lang ?? undefined, title: marks.get('title'), text: `${node.value}\n`, marks };
  }
  if (!isCodeElement(node)) return undefined;
  const content = contentOf(node, values);
  if (content === undefined) throw new NotStatic();
  const props = propsOf(node, values);
  const text = (name: string): string | undefined =>
    typeof props[name] === 'string' ? props[name] : undefined;
  const marks = readMeta(text('metastring'));
  for (const [name, value] of Object.entries(props)) if (value === true) marks.set(name, '');
  return {
    language: text('language'),
    title: text('title') ?? marks.get('title'),
    text: `${selectLines(String(plain(content)), props).text}\n`,
    marks,
    file: content instanceof Imported ? content.file : undefined,
  };
}
