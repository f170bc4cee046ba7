import type {
  Code,
  Heading,
  InlineCode,
  Link,
  List,
  Paragraph,
  PhrasingContent,
  RootContent,
  Strong,
  Text,
  Yaml,
} from 'mdast';
import type { ContainerDirective } from 'mdast-util-directive';
import type {
  MdxFlowExpression,
  MdxJsxAttribute,
  MdxJsxFlowElement,
  MdxJsxTextElement,
  MdxjsEsm,
  MdxTextExpression,
} from 'mdast-util-mdx';
import { stringify } from 'yaml';

/** JavaScript that the page runs. Everything else that these builders take stays data. */
export class Expression {
  readonly code: string;
  constructor(code: string) {
    this.code = code;
  }
}

/** `undefined` and `false` leave the attribute out. */
export type Props = Record<string, string | number | boolean | object | undefined>;

export type AdmonitionKind = 'note' | 'tip' | 'info' | 'warning' | 'danger';

export function text(value: string): Text {
  return { type: 'text', value };
}

export function inlineCode(value: string): InlineCode {
  return { type: 'inlineCode', value };
}

export function strong(children: PhrasingContent[]): Strong {
  return { type: 'strong', children };
}

export function link(url: string, children: PhrasingContent[]): Link {
  return { type: 'link', url, children };
}

export function paragraph(children: PhrasingContent[]): Paragraph {
  return { type: 'paragraph', children };
}

export function heading(depth: Heading['depth'], children: PhrasingContent[], id?: string): Heading {
  return { type: 'heading', depth, children: id ? [...children, ...headingId(id)] : children };
}

/** The last children of a heading whose id is not its automatic one. */
export function headingId(id: string): PhrasingContent[] {
  return [text(' '), inlineComment(`#${id}`)];
}

export function code(value: string, lang?: string, meta?: string): Code {
  return { type: 'code', value, lang: lang || null, meta: meta || null };
}

/** Bullets, from the blocks of each item. */
export function list(items: RootContent[][]): List {
  const isLoose = (blocks: RootContent[]): boolean =>
    blocks.some((block, at) => at > 0 && block.type !== 'list');
  const children = items.map((blocks) => ({ type: 'listItem', spread: isLoose(blocks), children: blocks }));
  return { type: 'list', ordered: false, spread: items.some(isLoose), children } as List;
}

/** A JSX block. Its children are all blocks, or all inlines. */
export function element(name: string, props: Props = {}, children: RootContent[] = []): MdxJsxFlowElement {
  return { type: 'mdxJsxFlowElement', name, attributes: attributes(props), children } as MdxJsxFlowElement;
}

export function inlineElement(
  name: string,
  props: Props = {},
  children: PhrasingContent[] = [],
): MdxJsxTextElement {
  return { type: 'mdxJsxTextElement', name, attributes: attributes(props), children };
}

export function admonition(
  kind: AdmonitionKind,
  title: PhrasingContent[] | undefined,
  children: RootContent[],
): ContainerDirective {
  const label: Paragraph[] = title?.length ? [{ ...paragraph(title), data: { directiveLabel: true } }] : [];
  return { type: 'containerDirective', name: kind, children: [...label, ...children] } as ContainerDirective;
}

export function frontMatter(fields: Record<string, unknown>): Yaml {
  // Docusaurus reads YAML 1.1, in which `no` and `2024-01-01` need quotes to be text.
  return {
    type: 'yaml',
    value: stringify(fields, { lineWidth: 0, blockQuote: false, compat: 'yaml-1.1' }).trimEnd(),
  };
}

export function comment(value: string): MdxFlowExpression {
  const body = value.trim().replace(/\*\//g, '*\\/');
  return { type: 'mdxFlowExpression', value: body.includes('\n') ? `/*\n${body}\n*/` : `/* ${body} */` };
}

export function inlineComment(value: string): MdxTextExpression {
  return { type: 'mdxTextExpression', value: comment(value.replace(/\s+/g, ' ')).value };
}

export function importStatement(name: string, from: string): MdxjsEsm {
  return { type: 'mdxjsEsm', value: `import ${name} from ${stringLiteral(from)};` };
}

export function stringLiteral(value: string): string {
  return `'${JSON.stringify(value).slice(1, -1).replace(/'/g, "\\'").replace(/\|/g, '\\x7c')}'`;
}

function attributes(props: Props): MdxJsxAttribute[] {
  return Object.entries(props).flatMap(([name, value]): MdxJsxAttribute[] => {
    if (value === undefined || value === false) return [];
    if (value === true || typeof value === 'string')
      return [{ type: 'mdxJsxAttribute', name, value: value === true ? null : value }];
    const source = value instanceof Expression ? value.code : dataLiteral(value);
    return [
      { type: 'mdxJsxAttribute', name, value: { type: 'mdxJsxAttributeValueExpression', value: source } },
    ];
  });
}

function dataLiteral(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(dataLiteral).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'undefined';
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${/^[A-Za-z]\w*$/.test(key) ? key : stringLiteral(key)}: ${dataLiteral(field)}`);
  return `{${fields.join(', ')}}`;
}
