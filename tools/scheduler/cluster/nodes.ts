import { formatBytes, GiB } from '../bytes.ts';
import type { Assignment, Host } from '../strategies/assignments.ts';
import type { NodeConfig } from '../wire.ts';
import { type Task, toMillicpus } from './task.ts';

export interface Node extends Host {
  config: Required<NodeConfig>;
  freeMemory: number;
}

export interface Claim {
  millicpus: number;
  memory: number;
}

export const defaultNodes: NodeConfig[] = [1, 2, 3].map((number) => ({
  name: `node-${number}`,
  cpus: 4,
  memoryInBytes: 16 * GiB,
}));

/** The cluster's nodes, and what is free on each. */
export class Nodes {
  readonly all: readonly Node[];
  readonly #assignment: Assignment;
  #previous = -1;

  constructor(configs: NodeConfig[], assignment: Assignment) {
    this.#assignment = assignment;
    this.all = configs.map(({ name, cpus, memoryInBytes, speed = 1 }, index) => ({
      config: { name, cpus, memoryInBytes, speed },
      index,
      millicpus: toMillicpus(cpus),
      freeMillicpus: toMillicpus(cpus),
      freeMemory: memoryInBytes,
    }));
  }

  /** The most free memory on a node that has these CPUs free, or -1. */
  roomFor(millicpus: number): number {
    let room = -1;
    for (const node of this.all) {
      if (node.freeMillicpus >= millicpus && node.freeMemory > room) room = node.freeMemory;
    }
    return room;
  }

  /** Why no node could hold this task even when empty. */
  objectionTo({ millicpus, requestedMemory }: Task): string | undefined {
    const isEnough = (node: Node): boolean =>
      node.millicpus >= millicpus && node.config.memoryInBytes >= requestedMemory;
    if (this.all.some(isEnough)) return undefined;
    const wide = this.all.filter((node) => node.millicpus >= millicpus);
    const cpus = `${millicpus / 1000} ${millicpus === 1000 ? 'CPU' : 'CPUs'}`;
    if (wide.length === 0) {
      const most = Math.max(...this.all.map((node) => node.config.cpus));
      return `It asks for ${cpus}, but the largest node has ${most}.`;
    }
    const most = formatBytes(Math.max(...wide.map((node) => node.config.memoryInBytes)));
    return `It asks for ${formatBytes(requestedMemory)} of memory, but no node with ${cpus} has over ${most}.`;
  }

  /** Takes the room from the node that the assignment chooses. Some node must have it. */
  reserve({ millicpus, memory }: Claim, lot: number): { node: Node; reason: string } {
    const open = this.all.filter((node) => node.freeMillicpus >= millicpus && node.freeMemory >= memory);
    const placing = { millicpus, previous: this.#previous, lot };
    const scores = open.map((node, position) => this.#assignment.score(node, placing, position, open.length));
    const node = open[scores.indexOf(Math.max(...scores))];
    if (!node) throw new Error('A task was placed although no node has room for it.');
    const reason =
      open.length === 1
        ? `${node.config.name} was the only node with room.`
        : `Of ${open.length} nodes with room, ${node.config.name} ${this.#assignment.explain(node, placing)}.`;
    this.#previous = node.index;
    node.freeMillicpus -= millicpus;
    node.freeMemory -= memory;
    return { node, reason };
  }

  release(node: Node, { millicpus, memory }: Claim): void {
    node.freeMillicpus += millicpus;
    node.freeMemory += memory;
  }
}
