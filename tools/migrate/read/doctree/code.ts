import type { PhrasingContent, RootContent } from 'mdast';
import { code, stringLiteral, text } from '../../../mdx/build.ts';
import { replaceNodes } from '../../../mdx/index.ts';
import { listing } from '../../../neutral/build.ts';
import type { Listing } from '../../../neutral/nodes.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { elementsOf, findNode, hasClass, stringAt, textOf } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';
import { tidyInlines } from './tidy.ts';

/** Sphinx tries a block with no language as Python. Mermaid and maths are only drawn where it drew them. */
function languageOf(node: DoctreeNode): string | undefined {
  const name = (stringAt(node, 'language') ?? 'default').toLowerCase();
  if (/^(?:default|i?python\d?|py3?|pycon3?)$/.test(name)) return 'python';
  if (/^(?:none|guess|myst-ansi|ipythontb|ansi)$/.test(name)) return undefined;
  return /^(?:mermaid|math|mdx-code-block)$/.test(name) ? 'text' : name;
}

function rangesOf(lines: unknown): Listing['emphasized'] {
  const ranges: [number, number][] = [];
  for (const line of Array.isArray(lines) ? lines.map(Number) : []) {
    const last = ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return ranges;
}

/** The file of a `literalinclude` that shows all of it, and so can stay live. */
function wholeFile(node: DoctreeNode, value: string, { page: { files } }: DoctreeReader): Listing['file'] {
  const path = stringAt(node, 'file');
  try {
    return path && value.trim() && files.readText(path).trimEnd() === value ? { path } : undefined;
  } catch {
    // Sphinx has read it, so it is pasted.
    return undefined;
  }
}

/** MDX drops the spaces after a line end, even as character references. It keeps those of an expression. */
function parsedLiteral(children: PhrasingContent[]): RootContent {
  const block: RootContent = { type: 'parsedLiteral', children: tidyInlines(children) };
  replaceNodes(block, (node) => {
    if (node.type !== 'text' || !/\n[ \t]/.test(node.value)) return undefined;
    return node.value
      .split(/(?<=\n)([ \t]+)/)
      .map(
        (part, at): RootContent =>
          at % 2 ? { type: 'mdxTextExpression', value: stringLiteral(part) } : text(part),
      );
  });
  return block;
}

function codeBlockOf(node: DoctreeNode, caption: PhrasingContent[], reader: DoctreeReader): RootContent {
  if (node.attrs?.isParsed && findNode(node, ({ type }) => type !== node.type && type !== 'inline'))
    return parsedLiteral(reader.inlines(node));
  // Terminals' colour codes, in a notebook's output.
  const value = textOf(node)
    .replace(/(?![\t\n\r])\p{Cc}\[[\d;]*m/gu, '')
    .replace(/\r\n?/g, '\n')
    .trimEnd();
  const { hl_lines: lines, linenostart: start = 1 } = (node.attrs?.highlight_args ?? {}) as Record<
    string,
    unknown
  >;
  const details = {
    firstLine: node.attrs?.linenos ? Number(start) : undefined,
    emphasized: rangesOf(lines),
    file: wholeFile(node, value, reader),
  };
  return listing(code(value, languageOf(node)), details, caption, reader.page.settings);
}

const grammar: Handler = (node, reader) => {
  const rules = elementsOf(node, 'production');
  // Since Sphinx 8.2, each rule holds its own name and line end.
  if (rules.every((rule) => textOf(rule).endsWith('\n'))) return parsedLiteral(reader.inlines(node));
  const width = Math.max(...rules.map((rule) => stringAt(rule, 'tokenname')?.length ?? 0));
  const children = rules.flatMap((rule, at) => {
    const name = stringAt(rule, 'tokenname');
    const head = name ? `${name.padEnd(width)} ::=` : ' '.repeat(width + 4);
    return [...reader.anchors(rule), text((at ? '\n' : '') + head), ...reader.inlines(rule)];
  });
  return parsedLiteral(children);
};

export const codeHandlers: Handlers = {
  literal_block: (node, reader) => codeBlockOf(node, [], reader),
  doctest_block: (node, reader) => codeBlockOf(node, [], reader),
  productionlist: grammar,
  container(node, reader) {
    const [block] =
      hasClass(node, 'literal-block-wrapper') || node.attrs?.literal_block
        ? elementsOf(node, 'literal_block')
        : [];
    return (
      block && [
        ...reader.anchors(block),
        codeBlockOf(block, reader.inlines(elementsOf(node, 'caption')[0]), reader),
      ]
    );
  },
};
