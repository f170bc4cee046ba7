import type { Choice } from '../choice.ts';

/** What an assignment may know of a node. */
export interface Host {
  /** Its place in the cluster's list. */
  index: number;
  millicpus: number;
  freeMillicpus: number;
}

export interface Placing {
  millicpus: number;
  /** The index of the node that took the previous task, or -1. */
  previous: number;
  /** Drawn from the seed. */
  lot: number;
}

export interface Assignment extends Choice {
  /** Of the nodes with room, the first with the highest score takes the task. */
  score(node: Host, placing: Placing, position: number, count: number): number;
  explain(node: Host, placing: Placing): string;
}

function shareLeft(node: Host, { millicpus }: Placing): number {
  return (node.freeMillicpus - millicpus) / node.millicpus;
}

export const assignments: readonly Assignment[] = [
  {
    name: 'roundrobin',
    aliases: ['rr'],
    description: 'The next node with room after the one last used.',
    score: (node, { previous }) => Number(node.index > previous),
    explain: () => 'was the next in turn',
  },
  {
    name: 'fair',
    aliases: ['f'],
    description: 'The node with the largest share of its CPUs free after placement.',
    score: shareLeft,
    explain: (node, placing) =>
      `kept the largest share of its CPUs free (${Math.round(shareLeft(node, placing) * 100)}%)`,
  },
  {
    name: 'random',
    aliases: ['r'],
    description: 'A node with room, drawn from the seed.',
    score: (_node, { lot }, position, count) => Number(position === Math.floor(lot * count)),
    explain: () => 'was drawn at random',
  },
];
