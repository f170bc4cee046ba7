import { describe, expect, onTestFinished, test } from 'vitest';
import { createScheduler, type SchedulerOptions } from '../../tools/scheduler/index.ts';
import { demyst } from '../support/cli.ts';
import { connect, nodesWith, startExecution } from './client.ts';
import { startSchedulerProcess } from './server.ts';

function host(options: SchedulerOptions) {
  const time = { now: 0 };
  const scheduler = createScheduler({ ...options, clock: () => time.now });
  const as = (client: string) => (request: Request) => scheduler.fetch(request, { client });
  const create = async (name: string, client = 'a') =>
    (await connect({ send: as(client), name }).call('POST', 'S', { strategy: 'fifo' })).status;
  return { time, as, create };
}

describe('limits', () => {
  test('on the body', async () => {
    const send = host({ limits: { bodyBytes: 20 } }).as('a');
    const post = (body: string) =>
      send(new Request('http://localhost/v1/scheduler/a', { method: 'POST', body }));
    expect((await post('{"strategy":"fifo"}  ')).status).toBe(413);
    expect(await (await post('{"strategy"')).json()).toEqual({ error: expect.stringContaining('not JSON') });
    expect((await post('{"strategy":"fifo"} ')).status).toBe(200);
  });

  test('on executions, which idle ones give way to', async () => {
    const { time, as, create } = host({ limits: { executions: 3, executionsPerClient: 2, idleSeconds: 60 } });
    expect([await create('1'), await create('2'), await create('3')]).toEqual([200, 200, 429]);
    expect([await create('3', 'b'), await create('4', 'b')]).toEqual([200, 429]);
    const status = async (name: string) => (await connect({ send: as('a'), name }).call('GET', 'D')).status;
    time.now = 50_000;
    await status('1');
    time.now = 70_000;
    expect([await status('1'), await status('2'), await create('4', 'b')]).toEqual([200, 400, 200]);
  });

  test('on tasks, vertices and nodes', async () => {
    const send = host({ limits: { tasks: 2, totalTasks: 3, vertices: 1, nodes: 1 } }).as('a');
    const first = await startExecution({ send, name: 'first' });
    const second = await startExecution({ send, name: 'second' });
    await expect(first.register([{ id: 1 }, { id: 2 }, { id: 3 }])).rejects.toThrow(
      /task\/3: 400 .* 2 tasks/,
    );
    await expect(second.register([{ id: 1 }, { id: 2 }])).rejects.toThrow(/task\/2: 429 .* 3 tasks/);
    await expect(first.must('POST', 'S/DAG/vertices', [{ uid: 5, type: 'NODE' }])).rejects.toThrow(
      'limit is 1',
    );
    await expect(first.must('PUT', 'D/cluster', { nodes: nodesWith(1, 1) })).rejects.toThrow(
      'at most 1 nodes',
    );
  });

  test("on each client's rate", async () => {
    const { time, as } = host({ limits: { requestsPerSecond: 1 } });
    const ask = (client: string) => as(client)(new Request('http://localhost/health'));
    for (let count = 0; count < 10; count++) expect((await ask('a')).status).toBe(200);
    const refused = await ask('a');
    expect([refused.status, refused.headers.get('Retry-After'), (await ask('b')).status]).toEqual([
      429,
      '1',
      200,
    ]);
    time.now = 1000;
    expect([(await ask('a')).status, (await ask('a')).status]).toEqual([200, 429]);
  });
});

test.each([
  [undefined, 'http://localhost:3000', true],
  [undefined, 'https://localhost.example.org', false],
  [['https://docs.example.org'], 'https://docs.example.org', true],
  [['https://docs.example.org'], 'http://localhost:3000', false],
  [['*'], 'https://example.org', true],
])('with the origins %j, %s is allowed: %s', async (origins, origin, allowed) => {
  const send = host({ origins }).as('a');
  for (const [method, status] of [
    ['OPTIONS', 204],
    ['DELETE', 400],
  ] as const) {
    const reply = await send(new Request('http://localhost/v1/scheduler/a', { method, headers: { origin } }));
    expect([reply.status, reply.headers.get('Access-Control-Allow-Origin')]).toEqual(
      allowed ? [status, origin] : [403, null],
    );
  }
});

describe('demyst scheduler', () => {
  test('serves on loopback under its flags, and stops cleanly', async () => {
    const server = await startSchedulerProcess(['--max-body', '30', '--rate-limit', '1', '--proxies', '1']);
    onTestFinished(async () => void (await server.stop()));
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const { call } = connect({ send: fetch, origin: server.url });
    expect((await call('POST', 'S', { strategy: 'fifo', padding: 'x'.repeat(30) })).status).toBe(413);

    const ask = async (chain: string) =>
      (await fetch(`${server.url}/health`, { headers: { 'X-Forwarded-For': chain } })).status;
    const statuses = await Promise.all(
      Array.from({ length: 30 }, (_, claim) => ask(`claim-${claim}, first`)),
    );
    expect([statuses.includes(429), await ask('second')]).toEqual([true, 200]);

    const rival = demyst(['scheduler', '--port', new URL(server.url).port]);
    expect(rival).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^demyst: .* the port is in use.*\n$/),
    });
    expect(await server.stop('SIGINT')).toBe(0);
  });

  test('tells clients apart by the header of --client-header', async () => {
    const server = await startSchedulerProcess(['--rate-limit', '1', '--client-header', 'X-Visitor']);
    onTestFinished(async () => void (await server.stop()));
    const ask = async (visitor: string) =>
      (await fetch(`${server.url}/health`, { headers: { 'x-visitor': visitor } })).status;
    const statuses = await Promise.all(Array.from({ length: 30 }, () => ask('first')));
    expect([statuses.includes(429), await ask('second')]).toEqual([true, 200]);
  });

  test.each([
    ['--port', '70000'],
    ['--cors', 'example.org'],
  ])('refuses %s %s', (...flags) => {
    expect(demyst(['scheduler', ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Expected'),
    });
  });
});
