import type { PhrasingContent } from 'mdast';
import { code, paragraph, text } from '../../../mdx/build.ts';
import { picture, shownAsSource } from '../../../neutral/build.ts';
import { relativePath } from '../../../sphinx/paths.ts';
import { linkAround, urlOfFile } from './inlines.ts';
import { fromXml, stringAt } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';

/** The links of an SVG file lead nowhere once it is a picture, so they are listed below it. */
function linksIn(svg: string, reader: DoctreeReader): PhrasingContent[] {
  const { source } = reader.page;
  const links = svg.matchAll(/<(?:\w+:)?a [^>]*href="([^"]+)"[^>]*>(.*?)<\/(?:\w+:)?a>/gs);
  return [...links].flatMap(([, href = '', inner = ''], at) => {
    const labels = [...inner.matchAll(/<(?:\w+:)?text[^>]*>([^<]*)/g)].map(([, label]) => label);
    const url = fromXml(href);
    const refuri = url.startsWith('../') ? relativePath(source.name, url.slice(3)) : url;
    const words = [text(fromXml(labels.join(' ')) || url)];
    return [
      text(at > 0 ? ' · ' : ''),
      ...linkAround({ type: 'reference', attrs: { refuri } }, words, reader),
    ];
  });
}

const graph: Handler = (node, reader) => {
  const html = [node.html].flat().join('');
  const written = stringAt(node, 'code') ?? stringAt(node, 'content') ?? '';
  if (!html.trim()) {
    const reason = 'Sphinx drew nothing for this graph. Is Graphviz installed?';
    reader.page.log.report('unknown-node', reason, reader.place, { subject: node.type });
    return shownAsSource(written, 'Draw this graph.', 'dot');
  }
  const file = /_images\/[^"]+/.exec(html)?.[0];
  // Only HTML has a picture with links on it.
  if (!file || html.includes('<area')) return undefined;
  const isGraphviz = node.type === 'graphviz';
  const alt = stringAt(node, 'alt') ?? (isGraphviz ? written : `Inheritance diagram of ${written}`);
  const { files } = reader.page;
  const svg = file.endsWith('.svg') && !files.problemWith(file) ? files.readText(file) : '';
  // Docusaurus warns that it cannot measure an SVG whose tags have a prefix, but leaves an `<img>` alone.
  const look = { align: stringAt(node, 'align'), class: /<\w+:svg\b/.test(svg) ? 'graphviz' : undefined };
  const drawn = picture(urlOfFile(file, reader), alt.replace(/\s+/g, ' ').trim(), look);
  const links = linksIn(svg, reader);
  return [paragraph([drawn]), ...(links.length > 0 ? [paragraph(links)] : [])];
};

export const graphHandlers: Handlers = {
  graphviz: graph,
  inheritance_diagram: graph,
  mermaid: (node) => code((stringAt(node, 'code') ?? '').trimEnd(), 'mermaid'),
};
