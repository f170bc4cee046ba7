import { describe, expect, test } from 'vitest';
import { connect, GiB, MiB, type Setup, startExecution, starts, type TaskSpec } from './client.ts';

type Samples = [size: number, peak: number][];

/** The MiB that a task of this input size gets, after those samples. All are in MiB. */
async function granted(
  memoryPredictor: string,
  samples: Samples,
  size: number,
  task: Partial<TaskSpec> = {},
  setup: Setup = {},
) {
  const client = await startExecution({ memoryPredictor, paths: [['A', 'B']], ...setup });
  await client.run(samples.map(([input], id) => ({ id, inputSize: input * MiB })));
  for (const [id, [, peak]] of samples.entries()) {
    await client.must('POST', `S/metrics/task/${id}`, { peakRss: peak * MiB });
  }
  const reply = await client.run([{ id: 99, inputSize: size * MiB, memoryInBytes: request * MiB, ...task }]);
  return starts(reply)[0].memoryInBytes / MiB;
}

const request = 16_000;
// The least-squares line is x + 166.67, with errors of -66.67, 133.33 and -66.67. The mean is 366.67.
const three: Samples = [
  [100, 200],
  [200, 500],
  [300, 400],
];

describe('models', () => {
  test.each([
    ['linear', 400, 567],
    ['LR', 0, 167],
    // The outer samples weigh 0.02: the slope stays 1, through (200, 512 / 1.04 = 492.31).
    ['linear2', 400, 693],
    ['lr2', 200, 493],
    ['mean', 400, 367],
    [`const${3 * MiB + 1}`, 400, 4],
    // The parabola through all three: 500 + (x - 200) - 0.02 (x - 200)².
    ['poly', 250, 500],
    ['poly2', 150, 400],
    ['poly1', 400, 567],
    ['poly3', 400, request],
  ])('%s at %i', async (predictor, size, expected) => {
    expect(await granted(`${predictor}-offset=none`, three, size)).toBe(expected);
  });

  test('a cubic keeps its precision on inputs of many gigabytes', async () => {
    const cubic: Samples = [1, 2, 3, 4, 5, 6].map((x) => [100_000 + x * 1000, x ** 3]);
    expect(await granted('poly3-offset=none', cubic, 110_000)).toBe(1000);
  });

  test.each(['linear', 'linear2'])('%s needs two distinct sizes', async (predictor) => {
    expect(
      await granted(
        predictor,
        [
          [100, 200],
          [100, 300],
        ],
        100,
      ),
    ).toBe(request);
  });

  test.each(['linear', 'mean', 'const', 'poly', 'ponder'])(
    '%s leaves the first task alone',
    async (predictor) => {
      expect(await granted(predictor, [], 100)).toBe(request);
    },
  );
});

describe('offsets', () => {
  test.each([
    ['linear', 700],
    ['linear-offset=max', 700],
    ['const', 500],
    [`const${GiB}-offset=max`, 1024],
    // Halfway from -66.67 to 133.33.
    ['linear-offset=75percentile', 600],
    ['linear-offset=100percentile', 700],
    ['linear-offset=1percentile', 567],
    // The errors' sample variance is 26,666.67 / 2, so their deviation is 115.47.
    ['linear-offset=std', 683],
    ['linear-offset=2.5std', 856],
  ])('%s', async (predictor, expected) => {
    expect(await granted(predictor, three, 400)).toBe(expected);
  });

  test('var is in squared bytes', async () => {
    // Errors of ±2 KiB have a sample variance of 2 × 2048² = 8 Mi.
    expect(
      await granted(
        'mean-offset=var',
        [
          [1, 100 - 1 / 512],
          [2, 100 + 1 / 512],
        ],
        1,
      ),
    ).toBe(108);
  });
});

describe('ponder', () => {
  // Worked in exact fractions: linear2 is 803.24 + 8.889 x.
  const five: Samples = [
    [100, 1000],
    [200, 2600],
    [300, 2400],
    [400, 4400],
    [500, 4000],
  ];
  const exact: Samples = [1, 2, 3, 4, 5].map((x) => [x * 100, x * 1000]);
  const unrelated: Samples = [
    [100, 500],
    [200, 900],
    [300, 100],
    [400, 900],
    [500, 500],
  ];

  test.each<[string, Samples, number, number]>([
    ['few samples, one with a larger input', three, 299, 500 + 128],
    ['few samples, none larger', three, 300, request],
    ['no correlation', unrelated, 9000, 900 + 128],
    ['errors too small for more than the margin', exact, 250, 2500 + 128],
    ['the line, 3025.46 + 1179.80', five, 250, 4206],
    ['raised to the smallest peak, 1000 + 1042.41', five, 0, 2043],
    ['lowered to the largest peak, 4400 + 1435.23', five, 480, 5836],
    ['beyond the largest input, 7025.46 + 1437.06', five, 700, 8463],
  ])('%s', async (_, samples, size, expected) => {
    expect(await granted('ponder-offset=none', samples, size)).toBe(expected);
  });

  test('at the largest input it is never under the largest peak', async () => {
    // One peak of 1050 among 40 that rise to 1000 leaves the line under it, and a deviation under 64.
    const rising: Samples = Array.from({ length: 40 }, (_, index) => [index, 961 + index]);
    expect(await granted('ponder-offset=none', [...rising, [20, 1050]], 39)).toBe(1050 + 128);
  });

  test('N is the count of samples that it waits for', async () => {
    expect(await granted('ponder(6)-offset=none', five, 250)).toBe(4400 + 128);
    expect(await granted('ponder(2)-offset=none', exact.slice(0, 2), 300)).toBe(3000 + 128);
  });
});

describe('sizing', () => {
  test.each<[string, Partial<TaskSpec>, Setup, number]>([
    ['raised to minMemory', {}, { minMemory: GiB }, 1024],
    ['capped by maxMemory', {}, { maxMemory: 300 * MiB }, 300],
    ['capped by the request', { memoryInBytes: 100.5 * MiB }, { minMemory: GiB }, 100.5],
    ['a retry keeps its request', { repetition: 1 }, {}, request],
    ['no request stays none', { memoryInBytes: 0 }, {}, 0],
    ['each process has its own model', { task: 'B' }, {}, request],
  ])('%s', async (_, task, setup, expected) => {
    expect(await granted('linear', three, 400, task, setup)).toBe(expected);
  });

  test('a peak of 0 is ignored', async () => {
    expect(
      await granted(
        'mean-offset=none',
        [
          [1, 100],
          [2, 0],
        ],
        1,
      ),
    ).toBe(100);
  });

  test('a waiting task is sized again when the model changes', async () => {
    const client = await startExecution({
      memoryPredictor: 'linear',
      nodes: [{ name: 'n', cpus: 8, memoryInBytes: 4 * GiB }],
    });
    await client.run([1, 2].map((id) => ({ id, inputSize: id * GiB })));
    const sized = (id: number, size: number) => ({ id, inputSize: size * GiB, memoryInBytes: 3 * GiB });
    expect(await client.run([sized(3, 3), sized(4, 2), sized(5, 1)], 1000)).toMatchObject({
      running: 1,
      waiting: 2,
    });
    for (const id of [1, 2]) await client.must('POST', `S/metrics/task/${id}`, { peakRss: id * GiB });
    expect(starts(await client.run([], 1000))).toMatchObject([{ task: 5, memoryInBytes: GiB }]);
  });

  test.each([
    'cubic',
    'mean-offset=',
    'mean-offset=0percentile',
    'mean-offset=percentile',
    'poly99',
    'ponder(0)',
  ])('%s is refused', async (memoryPredictor) => {
    const { status, body } = await connect().call('POST', 'S', { strategy: 'fifo', memoryPredictor });
    expect(status).toBe(400);
    expect(body.error).toMatch(/Choose from|needs a number from/);
  });
});
