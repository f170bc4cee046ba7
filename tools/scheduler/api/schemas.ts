import * as z from 'zod';
import type * as Wire from '../wire.ts';

/** The schemas that the OpenAPI document names. */
export const namedSchemas = z.registry<{ id: string }>();

/** Each caller states the wire type, so that the compiler keeps wire.ts and these schemas in step. */
function named<T>(id: string, schema: z.ZodType<T>): z.ZodType<T> {
  namedSchemas.add(schema, { id });
  return schema;
}

const label = z.string().max(512);
const podName = z.string().min(1).max(253);
const bytes = z.int().nonnegative();
const cpus = z.number().max(100_000);
const time = z.int().nonnegative().describe('Simulated milliseconds.');
// About three years, which keeps the clock exact however many pods follow each other.
const span = z.int().nonnegative().max(1e11);

export const pathParameters = {
  execution: z
    .string()
    .regex(/^[\w.-]{1,128}$/, 'expected 1 to 128 letters, digits, "_", "." or "-"')
    .describe('The name of the run. On a shared server it should be unguessable.'),
  id: z
    .string()
    .regex(/^\d{1,15}$/, 'expected a whole number')
    .describe('The id of the task: a whole number, new for every attempt.'),
};

export const errorReply = named<Wire.ErrorReply>(
  'ErrorReply',
  z.object({ error: z.string().describe('The reason.') }),
);

export const healthReply = named<Wire.HealthReply>(
  'HealthReply',
  z.object({ status: z.literal('UP'), demo: z.literal(1).describe('The version of the `/demo` routes.') }),
);

export const executionConfig = named<Wire.ExecutionConfig>(
  'ExecutionConfig',
  z.object({
    strategy: label.describe('`<priority>[-<assignment>]`, such as `rank_min-fair`.'),
    namespace: z.string().nullish().describe('Accepted, with no effect here.'),
    dns: z.string().nullish().describe('Accepted, with no effect here.'),
    costFunction: z.string().nullish().describe('Accepted, with no effect here.'),
    memoryPredictor: label
      .nullish()
      .describe('`<predictor>[-offset=<offset>]`, such as `linear-offset=2std`.'),
    minMemory: bytes.nullish().describe('The least that a prediction may be, in bytes.'),
    maxMemory: bytes.nullish().describe('The most that a prediction may be, in bytes.'),
  }),
);

export const vertex = named<Wire.Vertex>(
  'Vertex',
  z.object({
    uid: z.int(),
    label: label.nullish().describe('For a process, its qualified name.'),
    type: z.enum(['PROCESS', 'OPERATOR', 'ORIGIN', 'NODE']),
  }),
);

export const edge = named<Wire.Edge>(
  'Edge',
  z.object({
    uid: z.int(),
    label: label.nullish(),
    from: z.int().describe('The uid of the vertex that produces.'),
    to: z.int().describe('The uid of the vertex that consumes.'),
  }),
);

function inputsOf<T>(value: z.ZodType<T>): z.ZodType<Wire.NamedInput<T>[] | null | undefined> {
  return z.array(z.object({ name: z.string().nullish(), value })).nullish();
}

const fileInput = z.object({
  storePath: z.string().nullish(),
  sourceObj: z.string().nullish(),
  stageName: z.string().nullish(),
});

export const taskConfig = named<Wire.TaskConfig>(
  'TaskConfig',
  z.object({
    task: label.describe('The qualified process name: the label of a `PROCESS` vertex.'),
    name: z.string().nullish().describe('The display name.'),
    runName: podName.describe("The pod's name, unique in the execution."),
    cpus: cpus.nonnegative().nullish(),
    memoryInBytes: bytes.nullish().describe("With no request, the pod may use a whole node's memory."),
    inputSize: bytes.nullish().describe('The size of its input files, in bytes.'),
    repetition: z.int().nonnegative().nullish().describe('The count of failed attempts.'),
    workDir: z.string().nullish(),
    schedulerParams: z.record(z.string(), z.unknown()).nullish(),
    inputs: z
      .object({
        booleanInputs: inputsOf(z.boolean().nullable()),
        numberInputs: inputsOf(z.number().nullable()),
        stringInputs: inputsOf(z.string().nullable()),
        fileInputs: inputsOf(fileInput),
      })
      .nullish(),
  }),
);

export const taskStatus = named<Wire.TaskStatus>(
  'TaskStatus',
  z.object({
    state: z.enum([
      'RECEIVED_CONFIG',
      'UNSCHEDULED',
      'SCHEDULED',
      'PREPARED',
      'PROCESSING_FINISHED',
      'FINISHED',
      'FINISHED_WITH_ERROR',
      'INIT_WITH_ERRORS',
      'ERROR',
      'DELETED',
    ]),
    error: z.string().nullable(),
  }),
);

export const taskMetrics = named<Wire.TaskMetrics>(
  'TaskMetrics',
  z.object({
    ramRequest: z.number().nullish(),
    peakVmem: z.number().nullish(),
    peakRss: bytes.describe('The memory predictor learns from this, unless it is 0.'),
    realtime: z.number().nullish(),
  }),
);

const node = z.object({
  name: podName,
  cpus: cpus.min(0.001),
  memoryInBytes: bytes.positive(),
  speed: z
    .number()
    .min(0.01)
    .max(1000)
    .optional()
    .describe('A pod takes its duration divided by this. Default 1.'),
});

export const clusterConfig = named<Wire.ClusterConfig>(
  'ClusterConfig',
  z.object({
    nodes: z.array(node).min(1).optional().describe('By default, three nodes of 4 CPUs and 16 GiB.'),
    seed: z.int().optional().describe('Drives the `random` priority and assignment. Default 0.'),
  }),
);

export const executionStatus = named<Wire.ExecutionStatus>(
  'ExecutionStatus',
  z.object({
    now: time,
    strategy: z.string().describe('With aliases and defaults spelled out.'),
    memoryPredictor: z.string().nullable(),
    seed: z.int(),
    nodes: z.array(node.required()),
    ranks: z.array(z.object({ uid: z.int(), label: z.string().nullable(), rank: z.int() })),
  }),
);

export const pod = named<Wire.Pod>(
  'Pod',
  z.object({
    name: podName.describe('The `runName` of a registered task.'),
    duration: span.describe('Milliseconds on a node of speed 1.'),
    peakMemory: bytes.describe('Usage grows evenly to this, and the pod is killed if it passes its memory.'),
    exitCode: z.int().optional().describe('What the script exits with, unless it is killed. Default 0.'),
    timeLimit: span.optional().describe('The pod is killed after this many milliseconds.'),
  }),
);

export const advanceRequest = named<Wire.AdvanceRequest>(
  'AdvanceRequest',
  z.object({
    pods: z.array(pod).optional().describe('Pods to create first.'),
    until: z
      .union([z.enum(['next', 'idle']), time], 'expected "next", "idle" or a whole number of milliseconds')
      .optional()
      .describe(
        '`next` (the default) stops when pods next end, `idle` when none runs, and a number at that time.',
      ),
  }),
);

const event = { time, task: z.int().describe("The task's id."), pod: z.string() };

const podStarted = named<Wire.PodStarted>(
  'PodStarted',
  z.object({
    type: z.literal('started'),
    ...event,
    node: z.string(),
    cpus: z.number(),
    memoryInBytes: bytes.describe('The request, or less if a prediction lowered it.'),
    reason: z.object({
      priority: z.string().describe('Why this task went next.'),
      assignment: z.string().describe('Why it went to this node.'),
      memory: z.string().optional().describe('How its memory was sized, when there is a predictor.'),
    }),
  }),
);

const podEnded = named<Wire.PodEnded>(
  'PodEnded',
  z.object({
    type: z.literal('ended'),
    ...event,
    node: z.string(),
    outcome: z.enum(['succeeded', 'failed', 'out-of-memory', 'timed-out']),
    exitCode: z.int().describe("The pod's own, or 137 when out of memory, or 143 when timed out."),
    peakRss: bytes,
    realtime: time,
  }),
);

const podRejected = named<Wire.PodRejected>(
  'PodRejected',
  z.object({
    type: z.literal('rejected'),
    ...event,
    reason: z.string().describe('Why no node could ever hold it.'),
  }),
);

export const advanceReply = named<Wire.AdvanceReply>(
  'AdvanceReply',
  z.object({
    now: time,
    events: z.array(z.union([podStarted, podEnded, podRejected])).describe('In order of time.'),
    waiting: z.int().describe('The count of pods that have not started.'),
    running: z.int(),
  }),
);
