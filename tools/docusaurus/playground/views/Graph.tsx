import { Graph as Digraph, layout } from '@dagrejs/dagre';
import { type ReactNode, useId, useMemo } from 'react';
import type { Dag, Trace } from '../../../pipeline/index.ts';
import { countOf } from '../ui/format.ts';
import styles from './charts.module.css';
import { colourOf, Lead } from './parts.tsx';

interface Point {
  x: number;
  y: number;
}

type Box = Dag['vertices'][number] & Point & { width: number; height: number };

// Beyond this, laying it out would freeze the page.
const mostVertices = 400;

function sizeOf({ type, label }: Dag['vertices'][number]): { width: number; height: number } {
  if (type === 'PROCESS') return { width: Math.max(124, label.length * 8 + 24), height: 44 };
  return label ? { width: label.length * 7 + 20, height: 22 } : { width: 8, height: 8 };
}

function arrange({ vertices, edges }: Dag): {
  boxes: Box[];
  paths: Point[][];
  width: number;
  height: number;
} {
  const graph = new Digraph().setGraph({ ranksep: 24, nodesep: 28, marginx: 2, marginy: 2 });
  for (const vertex of vertices) graph.setNode(String(vertex.uid), sizeOf(vertex));
  for (const { from, to } of edges) graph.setEdge(String(from), String(to), {});
  layout(graph);
  const { width, height } = graph.graph();
  return {
    // The layout has a `rank` of its own, which the vertex's must replace.
    boxes: vertices.map((vertex) => ({ ...graph.node(String(vertex.uid)), ...vertex, rank: vertex.rank })),
    paths: graph.edges().map((edge) => graph.edge(edge).points),
    width,
    height,
  };
}

/** Rounds off the corners of a line. */
function curve(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return steps.join('');
}

function Vertex({ box, trace }: { box: Box; trace: Trace }): ReactNode {
  const { type, label, rank, x, y, width, height } = box;
  const isProcess = type === 'PROCESS';
  const tasks = trace.tasks.filter(({ process }) => process === label).length;
  return (
    <g transform={`translate(${x} ${y})`} data-process={isProcess} style={colourOf(trace, label)}>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={isProcess ? 7 : height / 2} />
      <text y={isProcess ? -3 : 4}>{label}</text>
      {isProcess && (
        <text y={13}>
          {rank === undefined ? '' : `rank ${rank} · `}
          {countOf(tasks, 'task')}
        </text>
      )}
    </g>
  );
}

export default function Graph({ trace }: { trace: Trace }): ReactNode {
  const { dag } = trace;
  const arrow = useId();
  const drawing = useMemo(() => dag.vertices.length <= mostVertices && arrange(dag), [dag]);
  if (!drawing)
    return (
      <Lead>
        This graph has {dag.vertices.length} vertices, and the most that are drawn is {mostVertices}.
      </Lead>
    );
  const { boxes, paths, width, height } = drawing;
  return (
    <>
      <Lead>A process's rank is the number of processes on the longest path below it.</Lead>
      <svg
        className={styles.graph}
        viewBox={`0 0 ${width} ${height}`}
        width={width}
        style={{ minWidth: width * 0.7 }}
      >
        <title>The pipeline's graph</title>
        <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <polygon points="0,0 8,4 0,8" />
        </marker>
        {paths.map(curve).map((path) => (
          <path key={path} d={path} markerEnd={`url(#${arrow})`} />
        ))}
        {boxes.map((box) => (
          <Vertex key={box.uid} box={box} trace={trace} />
        ))}
      </svg>
    </>
  );
}
