import { existsSync } from 'node:fs';
import path from 'node:path';
import type { RootContent } from 'mdast';
import { toPosix } from '../../io/paths.ts';
import { mapTree } from '../trees.ts';

const moduleRequest = /(?<=\b(?:from|import|require)\s*\(?\s*['"](?:[^'"\n]*!)?)\.\.?\/[^'"\n]+/g;

/** What an overlay links to or imports from its own folder, it must still reach from the page's. */
export function rebase(blocks: RootContent[], from: string, to: string): RootContent[] {
  const moved = (address: string): string =>
    toPosix(path.relative(to, path.resolve(from, address))).replace(/^(?!\.\.\/)/, './');
  const inScript = (script: string): string => script.replace(moduleRequest, moved);
  return mapTree(blocks, (node) => {
    if (node.type === 'mdxjsEsm') return { type: 'mdxjsEsm', value: inScript(node.value) };
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      const attributes = node.attributes.map((attribute) => {
        const { type, value } = attribute;
        if (type !== 'mdxJsxAttribute' || !value || typeof value === 'string') return attribute;
        const script = inScript(value.value);
        return script === value.value ? attribute : { ...attribute, value: { ...value, value: script } };
      });
      return attributes.every((one, at) => one === node.attributes[at]) ? node : { ...node, attributes };
    }
    if (!('url' in node)) return node;
    // A link to no file beside the overlay is meant from the page, as one to another generated page is.
    const [, written, suffix = ''] = /^([^/#?:][^#?:]*)([#?].*)?$/.exec(node.url) ?? [];
    const address = written?.replaceAll('%20', ' ');
    return address && existsSync(path.resolve(from, address))
      ? { ...node, url: moved(address) + suffix }
      : node;
  });
}
