import { Refusal } from '../refusal.ts';
import type { Edge, ExecutionStatus, Vertex } from '../wire.ts';

const edgesPerVertex = 4;

/** A workflow's graph. Each change is checked on a copy, so a refused one leaves no trace. */
export class Dag {
  readonly #maxVertices: number;
  #vertices = new Map<number, Vertex>();
  #edges = new Map<number, Edge>();
  #ranks = new Map<number, number>();

  constructor(maxVertices: number) {
    this.#maxVertices = maxVertices;
  }

  /** A process's rank is the number of processes on the longest path below it. */
  get processes(): ExecutionStatus['ranks'] {
    return [...this.#vertices.values()]
      .filter(({ type }) => type === 'PROCESS')
      .map(({ uid, label }) => ({ uid, label: label ?? null, rank: this.#ranks.get(uid) ?? 0 }));
  }

  addVertices(added: Vertex[]): void {
    const isSame = (a: Vertex, b: Vertex): boolean =>
      a.type === b.type && (a.label ?? '') === (b.label ?? '');
    this.#replace(extended(this.#vertices, added, isSame, 'vertex', this.#maxVertices), this.#edges);
  }

  addEdges(added: Edge[]): void {
    for (const { uid, from, to } of added) {
      const missing = [from, to].find((end) => !this.#vertices.has(end));
      if (missing !== undefined)
        throw new Refusal(400, `The edge ${uid} names the unknown vertex ${missing}.`);
    }
    const isSame = (a: Edge, b: Edge): boolean => a.from === b.from && a.to === b.to;
    const most = this.#maxVertices * edgesPerVertex;
    this.#replace(this.#vertices, extended(this.#edges, added, isSame, 'edge', most));
  }

  /** Their edges go with them. */
  removeVertices(uids: number[]): void {
    const vertices = reduced(this.#vertices, uids, 'vertex');
    const edges = [...this.#edges].filter(([, { from, to }]) => vertices.has(from) && vertices.has(to));
    this.#replace(vertices, new Map(edges));
  }

  removeEdges(uids: number[]): void {
    this.#replace(this.#vertices, reduced(this.#edges, uids, 'edge'));
  }

  #replace(vertices: Map<number, Vertex>, edges: Map<number, Edge>): void {
    this.#ranks = rankVertices(vertices, [...edges.values()]);
    this.#vertices = vertices;
    this.#edges = edges;
  }
}

/** Sending an item again is harmless, but its uid cannot take a new meaning. */
function extended<T extends { uid: number }>(
  known: Map<number, T>,
  added: T[],
  isSame: (a: T, b: T) => boolean,
  kind: string,
  most: number,
): Map<number, T> {
  const all = new Map(known);
  for (const item of added) {
    const old = all.get(item.uid);
    if (old && !isSame(old, item)) throw new Refusal(400, `Another ${kind} already has the uid ${item.uid}.`);
    all.set(item.uid, item);
  }
  if (all.size > most) throw new Refusal(400, `The DAG is too large: the ${kind} limit is ${most}.`);
  return all;
}

function reduced<T>(known: Map<number, T>, uids: number[], kind: string): Map<number, T> {
  const rest = new Map(known);
  for (const uid of uids) {
    if (!known.has(uid)) throw new Refusal(400, `There is no ${kind} ${uid}.`);
    rest.delete(uid);
  }
  return rest;
}

/** Works upwards from the sinks. Whatever is never reached lies on a cycle, or above one. */
function rankVertices(vertices: Map<number, Vertex>, edges: Edge[]): Map<number, number> {
  type Entry = { vertex: Vertex; rank: number; parents: Set<Entry>; unranked: Set<Entry> };
  const entries = new Map<number, Entry>();
  for (const [uid, vertex] of vertices) {
    entries.set(uid, { vertex, rank: 0, parents: new Set(), unranked: new Set() });
  }
  for (const { from, to } of edges) {
    const [parent, child] = [entries.get(from), entries.get(to)];
    if (!parent || !child) continue;
    child.parents.add(parent);
    parent.unranked.add(child);
  }
  const ranked = [...entries.values()].filter(({ unranked }) => unranked.size === 0);
  for (const child of ranked) {
    for (const parent of child.parents) {
      parent.rank = Math.max(parent.rank, child.rank + Number(child.vertex.type === 'PROCESS'));
      parent.unranked.delete(child);
      if (parent.unranked.size === 0) ranked.push(parent);
    }
  }
  if (ranked.length === entries.size) return new Map(ranked.map(({ vertex, rank }) => [vertex.uid, rank]));

  const path: Entry[] = [];
  let entry = [...entries.values()].find(({ unranked }) => unranked.size > 0);
  for (; entry && !path.includes(entry); [entry] = entry.unranked) path.push(entry);
  const cycle = entry ? [...path.slice(path.indexOf(entry)), entry] : path;
  const names = cycle.map(({ vertex }) => vertex.label ?? vertex.uid);
  throw new Refusal(400, `The edges would form a cycle: ${names.join(' -> ')}.`);
}
