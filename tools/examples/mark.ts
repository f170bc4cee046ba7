import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { toPosix } from '../io/paths.ts';
import { stringLiteral } from '../mdx/build.ts';
import { loaderRequest } from '../mdx/loader-request.ts';
import { readMeta, settingsFromMeta } from '../pipeline/workspace/embedding.ts';
import { holds, markersIn, regionsOf } from '../reference/drift/regions.ts';
import { type Edit, rangeOf, TextFile } from '../reference/input/page.ts';
import type { DataFile } from './data-files.ts';
import type { Example } from './find.ts';

export interface Marking {
  edits: Edit[];
  /** Data that is so far only in the Sphinx manual. */
  copies: TextFile[];
}

/** Where an example's data belongs. */
export function folderOf({ snippet, page }: Example): string {
  return path.dirname(snippet ?? page.source.file);
}

/** The insertions that give an example a Run button, or why there are none. Nothing of the page is replaced. */
export function markLive(example: Example, data: DataFile[]): Marking | string {
  const { page, node } = example;
  const { start, end } = rangeOf(node);
  const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
  if (regionsOf(markersIn(page.text, page.tree)).some((region) => holds(region, start)))
    return 'it is in a region that reference --sync rewrites';
  if (node.type === 'code' && data.length === 0) {
    const opening = /^\s*[`~]+\s*\S+/.exec(page.sourceOf(node))?.[0] ?? '';
    return { edits: [insert(start + opening.length, ' live')], copies: [] };
  }
  if (page.dialect !== 'mdx') return 'it needs data files, and its page is not MDX';

  const placed = data.map((one) => ({ ...one, target: path.join(folderOf(example), one.name) }));
  const copies = placed
    .filter(({ target }) => !existsSync(target))
    .map(({ file, target }) => new TextFile(target, readFileSync(file, 'utf8')));
  const imports = placed.map(({ name, target }) => {
    const request = toPosix(path.relative(path.dirname(page.source.file), target)).replace(
      /^(?!\.\.\/)/,
      './',
    );
    return `${stringLiteral(name)}: require(${stringLiteral(loaderRequest('raw-loader', request))}).default`;
  });
  const settings = node.type === 'code' ? settingsFromMeta(readMeta(node.meta ?? '')) : {};
  const props = [
    ...Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}={${JSON.stringify(value)}}`,
    ),
    ...(imports.length > 0 ? [`files={{${imports.join(', ')}}}`] : []),
  ];
  const margin = page.marginAt(start);
  const gap = page.sourceOf(node).includes('\n') ? `\n${margin.trimEnd()}\n${margin}` : '';
  return {
    edits: [
      insert(start, `<${['Playground', ...props].join(' ')}>${gap}`),
      insert(end, `${gap}</Playground>`),
    ],
    copies,
  };
}
