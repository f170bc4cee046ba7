import {
  type AdvanceReply,
  type AdvanceRequest,
  type ClusterConfig,
  createScheduler,
  type ExecutionConfig,
  type Pod,
  type TaskConfig,
} from '../../tools/scheduler/index.ts';

export const MiB = 2 ** 20;
export const GiB = 2 ** 30;

export type Send = (request: Request) => Promise<Response>;
export type TaskSpec = Partial<TaskConfig & Pod> & { id: number };

export interface Setup extends Partial<ExecutionConfig>, ClusterConfig {
  send?: Send;
  origin?: string;
  name?: string;
  /** Paths of vertex labels. Those in capitals are processes, and the rest operators. */
  paths?: string[][];
}

export function nodesWith(...cpus: number[]) {
  return cpus.map((count, index) => ({ name: `n${index + 1}`, cpus: count, memoryInBytes: 16 * GiB }));
}

export function connect({
  send = createScheduler().fetch,
  origin = 'http://localhost',
  name = 'run',
}: Setup = {}) {
  /** A leading `S` or `D` stands for the execution's scheduler or demo path. */
  async function call(method: string, path: string, body?: unknown) {
    const url = origin + path.replace(/^S/, `/v1/scheduler/${name}`).replace(/^D/, `/demo/${name}`);
    const response = await send(new Request(url, { method, body: JSON.stringify(body) }));
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : undefined };
  }
  async function must(method: string, path: string, body?: unknown) {
    const reply = await call(method, path, body);
    if (reply.status !== 200) throw new Error(`${method} ${path}: ${reply.status} ${reply.body.error}`);
    return reply.body;
  }
  /** Registers tasks, and returns their pods. */
  async function register(tasks: TaskSpec[]) {
    const pods: Pod[] = [];
    for (const { id, duration = 1000, peakMemory = 0, exitCode, timeLimit, ...config } of tasks) {
      await must('POST', `S/task/${id}`, { task: 'A', runName: `pod-${id}`, cpus: 1, ...config });
      pods.push({ name: `pod-${id}`, duration, peakMemory, exitCode, timeLimit });
    }
    return pods;
  }
  async function run(tasks: TaskSpec[], until: AdvanceRequest['until'] = 'idle'): Promise<AdvanceReply> {
    return must('POST', 'D/advance', { pods: await register(tasks), until });
  }
  return { call, must, register, run };
}

export async function startExecution(setup: Setup = {}) {
  const { paths = [['A']], nodes, seed, strategy = 'fifo', memoryPredictor, minMemory, maxMemory } = setup;
  const client = connect(setup);
  const labels = [...new Set(paths.flat())];
  const vertices = labels.map((label, uid) => ({
    uid,
    label,
    type: /^[A-Z]/.test(label) ? 'PROCESS' : 'OPERATOR',
  }));
  const edges = paths
    .flatMap((path) =>
      path.slice(1).map((to, index) => ({ from: labels.indexOf(path[index]), to: labels.indexOf(to) })),
    )
    .map((edge, uid) => ({ uid, ...edge }));
  await client.must('POST', 'S', { strategy, memoryPredictor, minMemory, maxMemory });
  await client.must('POST', 'S/DAG/vertices', vertices);
  await client.must('POST', 'S/DAG/edges', edges);
  await client.must('PUT', 'D/cluster', { nodes, seed });
  return client;
}

export const starts = ({ events }: Pick<AdvanceReply, 'events'>) =>
  events.filter((event) => event.type === 'started');
export const ends = ({ events }: Pick<AdvanceReply, 'events'>) =>
  events.filter((event) => event.type === 'ended');
