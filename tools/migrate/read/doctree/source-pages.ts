import type { DoctreeNode, RecordedPage, SphinxRecord } from '../../../sphinx/record/record.ts';

function sourceTree(module: string, { code, lines }: SphinxRecord['modules'][string]): DoctreeNode {
  const all = code.replace(/\r\n?/g, '\n').split('\n');
  const starts = [...new Set([1, ...Object.values(lines)])].sort((a, b) => a - b);
  // A code block can hold no anchor, so a new one starts at each object.
  const blocks = starts.map((start, at) => ({
    type: 'literal_block',
    attrs: {
      ids: Object.keys(lines).filter((name) => lines[name] === start),
      language: 'python',
      linenos: true,
      highlight_args: { linenostart: start },
    },
    children: [all.slice(start - 1, (starts[at + 1] ?? all.length + 1) - 1).join('\n')],
  }));
  const title = { type: 'title', children: ['Source code for ', { type: 'literal', children: [module] }] };
  return { type: 'document', children: [{ type: 'section', children: [title, ...blocks] }] };
}

/** The pages of highlighted source that viewcode adds, by their names. */
export function sourcePages({ modules }: SphinxRecord): [string, RecordedPage][] {
  return Object.entries(modules).map(([module, source]) => {
    const name = `_modules/${module.replaceAll('.', '/')}`;
    return [name, { path: name, digests: {}, hasDocstrings: true, tree: sourceTree(module, source) }];
  });
}
