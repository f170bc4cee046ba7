import type { RootContent } from 'mdast';
import { paragraph } from '../../../../mdx/build.ts';
import { captioned, gridTable, isComment } from '../../../../neutral/build.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { parseCsv } from './csv.ts';

const layoutOptions = ignoredOptions('width widths align');
const gridOptions = { 'header-rows': 'number', 'stub-columns': 'number', ...layoutOptions } as const;

function withTitle(title: string, blocks: RootContent[], context: Expansion): RootContent[] {
  return title ? [captioned('table', context.parseInline(title), blocks, context.settings)] : blocks;
}

const isAside = (block: RootContent): boolean => isComment(block) || block.type === 'definition';

const listTable = defineDirective({
  names: ['list-table'],
  description: 'A Markdown table, or a JSX table when its cells hold blocks or it has not one header row.',
  argument: 'optional',
  options: gridOptions,
  run({ argument, options, body }, context: Expansion): RootContent[] {
    const asides: RootContent[] = [];
    const itemsOf = (blocks: RootContent[]): RootContent[][] =>
      blocks.flatMap((block) => {
        if (block.type === 'list') return block.children.map((item) => item.children);
        if (!isAside(block)) throw new Error('its body must be a list of rows, each a list of cells.');
        asides.push(block);
        return [];
      });
    const rows = itemsOf(body).map(itemsOf);
    const table = gridTable(rows, {
      headerRows: options['header-rows'] ?? 0,
      stubColumns: options['stub-columns'],
    });
    return [...withTitle(argument, [table], context), ...asides];
  },
});

const csvTable = defineDirective({
  names: ['csv-table'],
  description: 'The same, from CSV in the body or in a file.',
  argument: 'optional',
  body: 'text',
  options: {
    ...gridOptions,
    header: 'text',
    file: 'text',
    url: 'text',
    delim: 'text',
    quote: 'text',
    escape: 'text',
    encoding: 'text',
    ...ignoredOptions('keepspace'),
  },
  run({ argument, options, text }, context: Expansion): RootContent[] {
    if (options.url) throw new Error('its data is at a URL, and demyst never uses the network.');
    const delimiter = options.delim === 'tab' ? '\t' : options.delim === 'space' ? ' ' : options.delim || ',';
    const dialect = { delimiter, quote: options.quote || '"', escape: options.escape || undefined };
    const headerDialect = options.header?.includes(delimiter) ? dialect : { ...dialect, delimiter: ',' };
    const header = parseCsv(options.header ?? '', headerDialect);
    const cells = [
      ...header,
      ...parseCsv(options.file ? context.readFile(options.file, options.encoding) : text, dialect),
    ];
    const parse = (cell: string): RootContent[] =>
      cell.includes('\n') ? context.parse(cell) : [paragraph(context.parseInline(cell))];
    const rows = cells.map((row) => row.map(parse));
    const headerRows = header.length + (options['header-rows'] ?? 0);
    return withTitle(
      argument,
      [gridTable(rows, { headerRows, stubColumns: options['stub-columns'] })],
      context,
    );
  },
});

export const tables: Syntax = {
  codemod: 'tables',
  directives: [
    defineDirective({
      names: ['table'],
      description: 'The table in its body, under its caption.',
      argument: 'optional',
      options: layoutOptions,
      run: ({ argument, body }, context) => withTitle(argument, body, context),
    }),
    listTable,
    csvTable,
  ],
};
