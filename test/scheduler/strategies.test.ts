import { describe, expect, test } from 'vitest';
import { connect, GiB, nodesWith, startExecution, starts } from './client.ts';

// Ranks: A 2, B 1, C 0.
const paths = [['A', 'map', 'B', 'C']];
const waiting = [
  { id: 1, task: 'C', inputSize: 60 },
  { id: 2, task: 'B', inputSize: 10 },
  { id: 3, task: 'A', inputSize: 30 },
  { id: 4, task: 'A', inputSize: 20 },
  { id: 5, task: 'B', inputSize: 50 },
  { id: 6, task: 'A', inputSize: 40 },
  { id: 7, task: 'C', inputSize: 5 },
];

/** The order in which the tasks run on one CPU, after some of each process have finished. */
async function order(strategy: string, finished: Record<string, number> = {}, seed = 0) {
  const client = await startExecution({ strategy, paths, nodes: nodesWith(1), seed });
  const earlier = Object.entries(finished).flatMap(([task, count]) => Array(count).fill(task));
  await client.run(earlier.map((task, index) => ({ id: 100 + index, task })));
  return starts(await client.run(waiting)).map((event) => event.task);
}

describe('priorities', () => {
  test.each([
    ['fifo', [1, 2, 3, 4, 5, 6, 7]],
    ['rank', [3, 4, 6, 2, 5, 1, 7]],
    ['rank_min', [4, 3, 6, 2, 5, 7, 1]],
    ['rank_max', [6, 3, 4, 5, 2, 1, 7]],
    ['min', [7, 2, 4, 3, 6, 5, 1]],
    ['max', [1, 5, 6, 3, 4, 2, 7]],
    // Each finished task sends its process to the back: A B C, A B C, A.
    ['lff_min', [4, 2, 7, 3, 5, 1, 6]],
    ['lff_max', [6, 5, 1, 3, 2, 7, 4]],
  ])('%s', async (strategy, expected) => {
    expect(await order(strategy)).toEqual(expected);
  });

  // C (3 finished) goes once, then A, B and C (4 each) by rank. That makes five each, so rank_max follows.
  test.each([
    ['gs_min', [7, 4, 2, 1, 6, 3, 5]],
    ['gs_max', [1, 6, 5, 7, 3, 4, 2]],
    ['lff_min', [7, 4, 2, 1, 3, 5, 6]],
  ])('%s near five samples', async (strategy, expected) => {
    expect(await order(strategy, { A: 4, B: 4, C: 3 })).toEqual(expected);
  });

  test('random is a shuffle that the seed decides', async () => {
    const orders = await Promise.all([0, 0, 1, 2, 3].map((seed) => order('random', {}, seed)));
    expect(orders[0]).toEqual(orders[1]);
    expect(new Set(orders.map(String)).size).toBe(4);
    expect(orders[2].toSorted()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  test('a task that fits nowhere is passed over', async () => {
    const client = await startExecution({ nodes: nodesWith(4) });
    const reply = await client.run([
      { id: 1, cpus: 2, memoryInBytes: 10 * GiB },
      { id: 2, cpus: 3 },
      { id: 3, memoryInBytes: 7 * GiB },
      { id: 4, memoryInBytes: 6 * GiB },
    ]);
    expect(starts(reply).map(({ task, time }) => `${task}@${time}`)).toEqual([
      '1@0',
      '4@0',
      '2@1000',
      '3@1000',
    ]);
  });
});

describe('assignments', () => {
  async function placements(strategy: string, nodes: number[], cpus: number[], seed = 0) {
    const client = await startExecution({ strategy, nodes: nodesWith(...nodes), seed });
    return starts(await client.run(cpus.map((count, id) => ({ id, cpus: count })))).map(({ node }) => node);
  }

  test('round robin skips full nodes and wraps', async () => {
    expect(await placements('fifo', [4, 1, 4], [1, 2, 1, 1, 1, 1])).toEqual([
      'n1',
      'n3',
      'n1',
      'n2',
      'n3',
      'n1',
    ]);
  });

  // Shares left for n1, n2, n3: 1/2 7/8 3/4; 0 5/8 2/4; 1/2 4/8 3/4; 1/2 4/8 2/4, a tie.
  test('fair compares shares after placement', async () => {
    expect(await placements('fifo-fair', [2, 8, 4], [1, 2, 1, 1])).toEqual(['n2', 'n2', 'n3', 'n1']);
  });

  test('random spreads evenly over the nodes with room', async () => {
    const chosen = await placements('fifo-random', [500, 0.5, 500], Array(200).fill(1));
    const first = chosen.filter((node) => node === 'n1').length;
    expect(chosen).not.toContain('n2');
    expect(Math.abs(first - 100)).toBeLessThan(25);
    expect(await placements('fifo-random', [500, 0.5, 500], Array(20).fill(1), 1)).not.toEqual(
      chosen.slice(0, 20),
    );
  });

  test('each placement has its reason', async () => {
    const client = await startExecution({ strategy: 'rank_min-fair', paths, nodes: nodesWith(2, 4) });
    expect(starts(await client.run([{ id: 1, inputSize: 1536 }]))[0].reason).toEqual({
      priority:
        'Of the waiting tasks that fitted, it had the highest rank (2), then the smallest input (1.5 KiB).',
      assignment: 'Of 2 nodes with room, n2 kept the largest share of its CPUs free (75%).',
    });
  });
});

describe('names', () => {
  test.each([
    ['FIFO', 'fifo-roundrobin'],
    ['Rank_Min-RR', 'rank_min-roundrobin'],
    ['lff-f', 'lff_min-fair'],
    ['leastfinishedfirst', 'lff_min-roundrobin'],
    ['leastfinishedfirstmin', 'lff_min-roundrobin'],
    ['leastfinishedfirstmax', 'lff_max-roundrobin'],
    ['gs', 'gs_min-roundrobin'],
    ['getsamples', 'gs_min-roundrobin'],
    ['gsm', 'gs_max-roundrobin'],
    ['getsamplesmax', 'gs_max-roundrobin'],
    ['r-r', 'random-random'],
  ])('%s is %s', async (strategy, name) => {
    const client = await startExecution({ strategy });
    expect((await client.must('GET', 'D')).strategy).toBe(name);
  });

  test.each([
    ['lifo', 'The priorities are fifo, rank,'],
    ['fifo-', 'The assignments are'],
    ['fifo-fair-fair', 'The assignments are'],
    ['constructor', 'Unknown strategy'],
    ['WOW', '"wow" needs a file-transfer daemon'],
    ['wowgroup', '"wowgroup" needs a file-transfer daemon'],
  ])('%s is refused', async (strategy, reason) => {
    expect(await connect().call('POST', 'S', { strategy })).toEqual({
      status: 404,
      body: { error: expect.stringContaining(reason) },
    });
  });
});
