import type { Declaration } from './declaration.ts';

/** The prefix of the hints that are meant for the simulated cluster. */
export const executorName = 'demo';

export const hints: Declaration[] = [
  {
    name: 'demo/runtime',
    types: ['Duration'],
    description:
      'How long the task takes on a node of speed 1. By default 10 seconds and 1 more for each 10 kB of input, but at most half of `time`; to that is added any `sleep` in the script.',
    example: "hints 'demo/runtime': { 1.min * sample.lanes }",
  },
  {
    name: 'demo/peakMemory',
    types: ['MemoryUnit'],
    description:
      'The most memory that the task really uses. By default 128 MB and twice the input size, but at most `memory`.',
    example: "hints 'demo/peakMemory': 3.GB",
  },
  {
    name: 'demo/inputSize',
    types: ['MemoryUnit'],
    description:
      'The input size that the scheduler is told, so that a small file can stand for a large one. By default the size of the staged files.',
    example: "hints 'demo/inputSize': { 1.GB * sample.lanes }",
  },
];
