import type { RootContent } from 'mdast';
import { captioned } from '../../../neutral/build.ts';
import type { GridRow } from '../../../neutral/nodes.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { elementsOf, numberAt } from './node.ts';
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
    return { type: 'gridTable', headerRows: rowsIn('thead').length, stubColumns, children: rows };
  });
  return title ? captioned('table', reader.inlines(title), tables, reader.page.settings) : tables;
};

function spanOf(cell: DoctreeNode, name: string): number | undefined {
  const more = numberAt(cell, name);
  return more && more + 1;
}

export const tableHandlers: Handlers = { table };
