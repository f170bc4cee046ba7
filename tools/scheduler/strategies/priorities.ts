import { formatBytes } from '../bytes.ts';
import type { Choice } from '../choice.ts';

/** What a priority may know of a waiting task. */
export interface Candidate {
  id: number;
  inputSize: number;
  /** Drawn from the seed. */
  lot: number;
  process: { rank: number; finished: number };
}

interface Order {
  /** Negative if `a` runs first. The lowest id breaks ties. */
  compare(a: Candidate, b: Candidate): number;
  /** The facts that put this task first. */
  explain(task: Candidate): string;
}

export interface Priority extends Choice, Order {
  /** The count of finished tasks at which the order among one process's own tasks changes. */
  reordersAt?: number;
}

const samplesWanted = 5;

const lowestId: Order = { compare: (a, b) => a.id - b.id, explain: ({ id }) => `the lowest id (${id})` };
const highestRank: Order = {
  compare: (a, b) => b.process.rank - a.process.rank,
  explain: ({ process }) => `the highest rank (${process.rank})`,
};
const fewestFinished: Order = {
  compare: (a, b) => a.process.finished - b.process.finished,
  explain: ({ process }) => `the process with the fewest finished tasks (${process.finished})`,
};
const smallestInput: Order = {
  compare: (a, b) => a.inputSize - b.inputSize,
  explain: ({ inputSize }) => `the smallest input (${formatBytes(inputSize)})`,
};
const largestInput: Order = {
  compare: (a, b) => b.inputSize - a.inputSize,
  explain: ({ inputSize }) => `the largest input (${formatBytes(inputSize)})`,
};

function thenBy(first: Order, second: Order): Order {
  return {
    compare: (a, b) => first.compare(a, b) || second.compare(a, b),
    explain: (task) => `${first.explain(task)}, then ${second.explain(task)}`,
  };
}

const rankMin = thenBy(highestRank, smallestInput);
const rankMax = thenBy(highestRank, largestInput);
const lffMin = thenBy(fewestFinished, rankMin);
const lffMax = thenBy(fewestFinished, rankMax);

function samplesFirst(whileSampling: Order): Order & { reordersAt: number } {
  const isSampling = (task: Candidate): boolean => task.process.finished < samplesWanted;
  const orderOf = (task: Candidate): Order => (isSampling(task) ? whileSampling : rankMax);
  return {
    reordersAt: samplesWanted,
    compare: (a, b) => Number(isSampling(b)) - Number(isSampling(a)) || orderOf(a).compare(a, b),
    explain: (task) => orderOf(task).explain(task),
  };
}

export const priorities: readonly Priority[] = [
  { name: 'fifo', aliases: [], description: 'The lowest task id first.', ...lowestId },
  {
    name: 'rank',
    aliases: [],
    description: 'The highest rank first, then the lowest id.',
    ...thenBy(highestRank, lowestId),
  },
  { name: 'rank_min', aliases: [], description: 'The highest rank, then the smallest input.', ...rankMin },
  { name: 'rank_max', aliases: [], description: 'The highest rank, then the largest input.', ...rankMax },
  {
    name: 'lff_min',
    aliases: ['lff', 'leastfinishedfirst', 'leastfinishedfirstmin'],
    description: 'The process with the fewest finished tasks, then as rank_min.',
    ...lffMin,
  },
  {
    name: 'lff_max',
    aliases: ['leastfinishedfirstmax'],
    description: 'The process with the fewest finished tasks, then as rank_max.',
    ...lffMax,
  },
  {
    name: 'gs_min',
    aliases: ['gs', 'getsamples'],
    description: 'Processes with under five finished tasks as lff_min, then the rest as rank_max.',
    ...samplesFirst(lffMin),
  },
  {
    name: 'gs_max',
    aliases: ['gsm', 'getsamplesmax'],
    description: 'Processes with under five finished tasks as lff_max, then the rest as rank_max.',
    ...samplesFirst(lffMax),
  },
  { name: 'min', aliases: [], description: 'The smallest input first.', ...smallestInput },
  { name: 'max', aliases: [], description: 'The largest input first.', ...largestInput },
  {
    name: 'random',
    aliases: ['r'],
    description: 'An order drawn from the seed.',
    compare: (a, b) => a.lot - b.lot,
    explain: () => 'the first place in a random order',
  },
];
