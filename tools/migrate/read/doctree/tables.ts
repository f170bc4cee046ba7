import type { AlignType, RootContent } from 'mdast';
import { captioned } from '../../../neutral/build.ts';
import type { GridRow } from '../../../neutral/nodes.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { elementsOf, hasClass, numberAt } from './node.ts';
import type { Handler, Handlers } from './reader.ts';

const table: Handler = (node, reader) => {
  const [title] = elementsOf(node, 'title');
  const tables = elementsOf(node, 'tgroup').map((group): RootContent => {
    const rowsIn = (part: string): DoctreeNode[] =>
      elementsOf(group, part).flatMap((each) => elementsOf(each, 'row'));
    const rows = [...rowsIn('thead'), ...rowsIn('tbody')].map(
      (row): GridRow => ({
        type: 'gridRow',
        children: elementsOf(row, 'entry').map((cell, at) => ({
          type: 'gridCell',
          colSpan: spanOf(cell, 'morecols'),
          rowSpan: spanOf(cell, 'morerows'),
          children: [...(at === 0 ? reader.anchors(row) : []), ...reader.inside(cell)],
        })),
      }),
    );
    const stubColumns = elementsOf(group, 'colspec').filter(({ attrs }) => attrs?.stub).length;
    const [head] = rowsIn('thead');
    const align = head && elementsOf(head).map(alignOf);
    const shape = {
      headerRows: rowsIn('thead').length,
      stubColumns,
      align: align?.some(Boolean) ? align : null,
    };
    return { type: 'gridTable', ...shape, children: rows };
  });
  return title ? captioned('table', reader.inlines(title), tables, reader.page.settings) : tables;
};

/** A table that was written in Markdown has it. */
const alignOf = (cell: DoctreeNode): AlignType =>
  (['left', 'center', 'right'] as const).find((side) => hasClass(cell, `text-${side}`)) ?? null;

function spanOf(cell: DoctreeNode, name: string): number | undefined {
  const more = numberAt(cell, name);
  return more && more + 1;
}

export const tableHandlers: Handlers = { table };
