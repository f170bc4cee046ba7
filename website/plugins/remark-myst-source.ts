import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Root } from 'mdast';
import type { MdxJsxFlowElement } from 'mdast-util-mdx';
import type { VFile } from 'vfile';

interface Folders {
  pages: string;
  sources: string;
}

/** Puts each migrated page's MyST source and MDX under its title, for visitors to compare. */
export function remarkMystSource({ pages, sources }: Folders): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const name = path.relative(pages, file.path).replace(/\.mdx$/, '.md');
    const source = path.join(sources, name);
    if (!existsSync(source)) return;
    const props = { name, myst: readFileSync(source, 'utf8'), mdx: readFileSync(file.path, 'utf8') };
    const panel: MdxJsxFlowElement = {
      type: 'mdxJsxFlowElement',
      name: 'MystSource',
      attributes: Object.entries(props).map(([name, value]) => ({ type: 'mdxJsxAttribute', name, value })),
      children: [],
    };
    // Docusaurus has wrapped the title in a header by now.
    const title = tree.children.findIndex(
      (node) => node.type === 'mdxJsxFlowElement' && node.name === 'header',
    );
    tree.children.splice(title + 1, 0, panel);
  };
}
