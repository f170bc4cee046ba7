import { graphlib, layout } from '@dagrejs/dagre';
import type { LineageGraph } from '../../pipeline/index.ts';

const characterWidth = 7.8;
const boxHeight = 32;

const style = `
:root { color-scheme: light dark; font: 16px system-ui, sans-serif; }
body { margin: 2rem; }
h1 { font-size: 1.1rem; overflow-wrap: anywhere; }
svg { font: 13px ui-monospace, monospace; }
text { fill: CanvasText; text-anchor: middle; dominant-baseline: central; }
rect { fill: Canvas; stroke: #888; }
.TaskRun rect, .WorkflowRun rect { fill: #2e855533; stroke: #2e8555; }
.Input rect { stroke-dasharray: 4 3; }
polyline { fill: none; stroke: #888; marker-end: url(#arrow); }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A page that needs no script and no network. */
export function lineagePage(lid: string, { nodes: all, edges }: LineageGraph): string {
  // A run is the whole picture, not a box in it.
  const nodes =
    all.length > 1
      ? all.filter(({ id, kind }) => kind !== 'WorkflowRun' || edges.some(({ from }) => from === id))
      : all;

  const graph = new graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 16, marginx: 4, marginy: 4 });
  for (const { id, label } of nodes)
    graph.setNode(id, { width: label.length * characterWidth + 24, height: boxHeight });
  for (const { from, to } of edges) graph.setEdge(from, to, {});
  layout(graph);
  const lines = edges.map(({ from, to }) => {
    const points: { x: number; y: number }[] = graph.edge(from, to).points;
    return `<polyline points="${points.map(({ x, y }) => `${x},${y}`).join(' ')}"/>`;
  });
  const boxes = nodes.map(({ id, label, kind }) => {
    const { x, y, width } = graph.node(id);
    const shape = `<rect x="${x - width / 2}" y="${y - boxHeight / 2}" width="${width}" height="${boxHeight}" rx="${kind === 'TaskRun' ? 16 : 3}"/>`;
    return `<g class="${escapeHtml(kind)}"><title>${escapeHtml(id)}</title>${shape}<text x="${x}" y="${y}">${escapeHtml(label)}</text></g>`;
  });
  const { width, height } = graph.graph();
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Lineage of ${escapeHtml(lid)}</title>
<style>${style}</style>
<h1>Lineage of ${escapeHtml(lid)}</h1>
<p>Tasks are green, and input files are dashed. Point at a box to see its address.</p>
<svg width="${width}" height="${height}" role="group" aria-label="Lineage graph">
<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z" fill="#888"/></marker>
${[...lines, ...boxes].join('\n')}
</svg>
</html>
`;
}
