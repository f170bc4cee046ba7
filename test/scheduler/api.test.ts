import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { createScheduler, openApiDocument } from '../../tools/scheduler/index.ts';
import { connect, ends, GiB, nodesWith, startExecution, starts } from './client.ts';

const ranksOf = async (client: ReturnType<typeof connect>) =>
  Object.fromEntries((await client.must('GET', 'D')).ranks.map(({ label, rank }) => [label, rank]));

test("a real client's run gets exactly 200 throughout", async () => {
  const { call } = connect();
  const inputs = {
    fileInputs: [{ name: null, value: { storePath: '/a', sourceObj: '/a', stageName: 'a' } }],
  };
  const calls: [string, string, unknown?, unknown?][] = [
    ['POST', 'S', { strategy: 'FIFO', dns: null, memoryPredictor: null, minMemory: null, volumeClaims: [] }],
    [
      'POST',
      'S/DAG/vertices',
      [
        { uid: 0, label: null, type: 'ORIGIN' },
        { uid: 1, label: 'a:b', type: 'PROCESS' },
      ],
    ],
    ['POST', 'S/DAG/edges', [{ uid: 2, label: null, from: 0, to: 1 }]],
    ['PUT', 'S/startBatch'],
    ['PUT', 'S/endBatch', 0],
    ['PUT', 'S/startBatch'],
    ['POST', 'S/task/1', { task: 'a:b', runName: 'nf-1', cpus: 1.5, inputs, hash: 'x' }, {}],
    ['PUT', 'S/endBatch', 1],
    ['GET', 'S/task/1', undefined, { state: 'RECEIVED_CONFIG', error: null }],
    ['POST', 'S/metrics/task/1', { ramRequest: 1, peakVmem: 2, peakRss: 3, realtime: 4 }],
    ['DELETE', 'S/task/1'],
    ['GET', 'S/task/1', undefined, { state: 'DELETED', error: null }],
    ['DELETE', 'S/DAG/edges', [2]],
    ['DELETE', 'S/DAG/vertices', [0, 1]],
    ['POST', '/v1/file/run/publish'],
    ['DELETE', 'S'],
    ['GET', '/health', undefined, { status: 'UP', demo: 1 }],
  ];
  for (const [method, path, body, reply] of calls) {
    expect(await call(method, path, body), `${method} ${path}`).toEqual({ status: 200, body: reply });
  }
});

describe('refusals', () => {
  const pod = { name: 'pod-1', duration: 1, peakMemory: 0 };
  test.each<[string, string, unknown, number, string]>([
    ['POST', 'S', { strategy: 'fifo' }, 400, 'already exists'],
    ['DELETE', '/v1/scheduler/other', undefined, 400, 'no execution "other"'],
    ['POST', '/v1/scheduler/a%20b', { strategy: 'fifo' }, 400, "path's execution"],
    ['POST', '/v1/scheduler/other', { strategy: 'fifo', minMemory: 2, maxMemory: 1 }, 400, 'greater than'],
    [
      'POST',
      'S/DAG/vertices',
      [
        { uid: 8, label: 'X', type: 'PROCESS' },
        { uid: 0, type: 'NODE' },
      ],
      400,
      'uid 0',
    ],
    ['POST', 'S/DAG/vertices', [{ uid: 8, type: 'TASK' }], 400, 'at [0].type'],
    [
      'POST',
      'S/DAG/edges',
      [
        { uid: 8, from: 1, to: 2 },
        { uid: 9, from: 2, to: 0 },
      ],
      400,
      'A -> B -> C -> A',
    ],
    ['POST', 'S/DAG/edges', [{ uid: 8, from: 1, to: 1 }], 400, 'cycle: B -> B'],
    [
      'POST',
      'S/DAG/edges',
      [
        { uid: 8, from: 1, to: 2 },
        { uid: 9, from: 1, to: 7 },
      ],
      400,
      'unknown vertex 7',
    ],
    ['DELETE', 'S/DAG/vertices', [1, 7], 400, 'no vertex 7'],
    ['DELETE', 'S/DAG/edges', [0, 7], 400, 'no edge 7'],
    ['PUT', 'S/endBatch', undefined, 400, 'needs a JSON body'],
    ['POST', 'S/task/2', { task: 'a', runName: 'x' }, 400, 'Did you mean "A"?'],
    ['POST', 'S/task/2', { task: 'A', runName: 'x', cpus: -1 }, 400, 'at cpus'],
    ['POST', 'S/task/2', { task: 'A', runName: 'pod-1' }, 400, 'already has the runName'],
    ['POST', 'S/task/1', { task: 'A', runName: 'x' }, 400, 'already registered'],
    ['GET', 'S/task/one', undefined, 400, 'whole number'],
    ['DELETE', 'S/task/2', undefined, 404, 'no task 2'],
    ['POST', 'S/metrics/task/2', { peakRss: 1 }, 404, 'no task 2'],
    ['POST', 'D/pods', [pod, pod], 400, 'already exists'],
    ['POST', 'D/advance', { pods: [pod, { ...pod, name: 'x' }] }, 400, 'No registered task'],
    ['PUT', 'D/cluster', { nodes: [...nodesWith(1), ...nodesWith(2)] }, 400, 'Two nodes are named "n1"'],
    ['GET', 'S', undefined, 405, 'takes POST, DELETE'],
    ['GET', '/v1/scheduler', undefined, 404, 'no such route'],
  ])('%s %s %j changes nothing', async (method, path, body, status, reason) => {
    const client = await startExecution({ paths: [['A', 'B'], ['C']] });
    await client.register([{ id: 1 }]);
    const snapshot = () => Promise.all(['D', 'S/task/1', 'S/task/2'].map((path) => client.call('GET', path)));
    const before = await snapshot();
    expect(await client.call(method, path, body)).toEqual({
      status,
      body: { error: expect.stringContaining(reason) },
    });
    expect(await snapshot()).toEqual(before);
  });
});

describe('ranks', () => {
  const paths = [
    ['A', 'map', 'B', 'mix', 'D'],
    ['A', 'mix'],
    ['E', 'C', 'B'],
    ['A', 'F'],
  ];

  test('count processes on the longest path, in whatever order edges arrive', async () => {
    for (const order of [paths, paths.toReversed()]) {
      expect(await ranksOf(await startExecution({ paths: order }))).toEqual({
        A: 2,
        B: 1,
        C: 2,
        D: 0,
        E: 3,
        F: 0,
      });
    }
  });

  test('follow removals, for waiting tasks too', async () => {
    const client = await startExecution({
      strategy: 'rank',
      paths: [
        ['A', 'B', 'C'],
        ['D', 'E'],
      ],
      nodes: nodesWith(1),
    });
    await client.run([{ id: 1 }, { id: 2 }, { id: 3, task: 'D' }], 'next');
    await client.must('DELETE', 'S/DAG/vertices', [1]);
    expect(await ranksOf(client)).toEqual({ A: 0, C: 0, D: 1, E: 0 });
    expect(starts(await client.run([])).map(({ task }) => task)).toEqual([3, 2]);
  });
});

describe('the cluster', () => {
  test('holds a batch until it is closed and all its pods exist', async () => {
    const { must, register } = await startExecution();
    await must('PUT', 'S/startBatch');
    const [first, second] = await register([{ id: 1 }, { id: 2 }, { id: 3 }]);
    expect(await must('POST', 'D/advance', { pods: [first] })).toEqual({
      now: 0,
      events: [],
      waiting: 1,
      running: 0,
    });
    await must('PUT', 'S/endBatch', 3);
    expect(await must('POST', 'D/advance', { pods: [second] })).toMatchObject({ events: [], waiting: 2 });
    await must('DELETE', 'S/task/3');
    expect(await must('POST', 'D/advance', {})).toMatchObject({ now: 1000, waiting: 0, running: 0 });
  });

  test('ends each pod by its speed, memory, time limit and exit code', async () => {
    const client = await startExecution({
      nodes: [{ name: 'n', cpus: 8, memoryInBytes: 8 * GiB, speed: 2 }],
    });
    const reply = await client.run([
      { id: 1, memoryInBytes: GiB, peakMemory: GiB },
      { id: 2, memoryInBytes: GiB, peakMemory: 4 * GiB },
      { id: 3, timeLimit: 100, peakMemory: 1000 },
      { id: 4, exitCode: 3 },
      { id: 5, peakMemory: 16 * GiB },
    ]);
    expect(ends(reply)).toMatchObject([
      { task: 3, time: 100, outcome: 'timed-out', exitCode: 143, peakRss: 200 },
      { task: 2, time: 125, outcome: 'out-of-memory', exitCode: 137, peakRss: GiB },
      { task: 5, time: 250, outcome: 'out-of-memory', peakRss: 8 * GiB },
      { task: 1, time: 500, outcome: 'succeeded', exitCode: 0 },
      { task: 4, time: 500, outcome: 'failed', exitCode: 3 },
    ]);
    expect((await client.must('GET', 'S/task/2')).state).toBe('FINISHED_WITH_ERROR');
  });

  test('rejects at once what no node could hold', async () => {
    const reply = await (await startExecution()).run(
      [{ id: 1, cpus: 5 }, { id: 2, memoryInBytes: 17 * GiB }, { id: 3 }],
      'next',
    );
    expect(reply).toMatchObject({
      now: 0,
      waiting: 1,
      events: [
        { type: 'rejected', reason: 'It asks for 5 CPUs, but the largest node has 4.' },
        { type: 'rejected', reason: 'It asks for 17 GiB of memory, but no node with 1 CPU has over 16 GiB.' },
      ],
    });
  });

  test('frees the room of a deleted task, and never turns the clock back', async () => {
    const client = await startExecution({ nodes: nodesWith(1) });
    expect(await client.run([{ id: 1 }, { id: 2 }, { id: 3 }], 400)).toMatchObject({ now: 400, waiting: 2 });
    for (const id of [1, 2]) await client.must('DELETE', `S/task/${id}`);
    expect(ends(await client.run([]))).toMatchObject([{ task: 3, time: 1400 }]);
    expect((await client.call('POST', 'D/advance', { until: 5 })).status).toBe(400);
    expect((await client.call('PUT', 'D/cluster', {})).status).toBe(400);
  });
});

describe('the API document', () => {
  test('is served, and describes real replies', async () => {
    const client = await startExecution({ memoryPredictor: 'mean' });
    const document = await client.must('GET', '/v3/api-docs');
    expect(document).toEqual(openApiDocument());
    expect(Object.values(document.paths).flatMap(Object.keys)).toHaveLength(18);
    const ajv = new Ajv2020({ strict: false }).addSchema(document, 'api');
    const conforms = (name: string, value: unknown) => ajv.validate(`api#/components/schemas/${name}`, value);
    expect(conforms('AdvanceReply', await client.run([{ id: 1 }, { id: 2, cpus: 9 }]))).toBe(true);
    expect(conforms('ExecutionStatus', await client.must('GET', 'D'))).toBe(true);
    expect(conforms('Vertex', { uid: 1, type: 'TASK' })).toBe(false);
  });

  test('has a page', async () => {
    const page = await (
      await createScheduler().fetch(new Request('http://localhost/swagger-ui.html'))
    ).text();
    expect(page).toContain('<b>PUT</b> <code>/v1/scheduler/{execution}/endBatch</code>');
    expect(page).toContain('&lt;priority&gt;');
  });
});
