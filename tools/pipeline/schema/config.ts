import type { Declaration } from './declaration.ts';

export const configOptions: Declaration[] = [
  {
    name: 'cws.strategy',
    types: ['String'],
    default: 'FIFO',
    description: 'Which task goes next, and to which node, as `<priority>[-<assignment>]`.',
    example: "cws.strategy = 'rank_min-fair'",
  },
  {
    name: 'cws.batchSize',
    types: ['Integer'],
    minimum: 1,
    default: 1,
    description: 'Above 1, tasks are sent to the scheduler in batches of at most this many.',
  },
  {
    name: 'cws.memoryPredictor',
    types: ['String'],
    description: 'Lowers memory requests to what finished tasks suggest, as `<predictor>[-offset=<offset>]`.',
    example: "cws.memoryPredictor = 'linear-offset=2std'",
  },
  { name: 'cws.minMemory', types: ['MemoryUnit'], description: 'The least memory that a prediction gives.' },
  { name: 'cws.maxMemory', types: ['MemoryUnit'], description: 'The most memory that a prediction gives.' },
  { name: 'cws.costFunction', types: ['String'], description: 'Passed on to the scheduler.' },
  {
    name: 'cws.dns',
    types: ['String'],
    description:
      "A real scheduler's address, for `--emit-launch`. A run never connects to it: use `--scheduler`.",
  },
  {
    name: 'demo.nodes',
    types: ['Integer', 'List'],
    minimum: 1,
    default: 3,
    options: [
      { name: 'name', types: ['String'], description: 'By default `node-1`, `node-2` and so on.' },
      { name: 'cpus', types: ['Integer'], minimum: 1, description: 'By default `demo.cpus`.' },
      { name: 'memory', types: ['MemoryUnit'], description: 'By default `demo.memory`.' },
      {
        name: 'speed',
        types: ['Float'],
        default: 1,
        description: 'A task takes its runtime divided by this.',
      },
    ],
    description: 'The simulated cluster: a count of like nodes, or a list with a map for each.',
    example: 'demo.nodes = [[cpus: 8, memory: 32.GB, speed: 2], [cpus: 2]]',
  },
  { name: 'demo.cpus', types: ['Integer'], minimum: 1, default: 4, description: 'The CPUs of each node.' },
  { name: 'demo.memory', types: ['MemoryUnit'], default: '16 GB', description: 'The memory of each node.' },
  {
    name: 'k8s.namespace',
    types: ['String'],
    description: 'The namespace that the scheduler is told, and that of the `--emit-launch` manifest.',
  },
  {
    name: 'k8s.storageClaimName',
    types: ['String'],
    default: 'nextflow-pvc',
    description: 'The volume claim in the `--emit-launch` manifest.',
  },
  {
    name: 'k8s.storageMountPath',
    types: ['String'],
    default: '/workspace',
    description: 'Where the `--emit-launch` manifest mounts that volume.',
  },
  {
    name: 'outputDir',
    types: ['String'],
    default: 'results',
    description: 'The folder that the `output` block publishes to.',
  },
  { name: 'resume', types: ['Boolean'], default: false, description: 'The same as `-resume`.' },
  {
    name: 'workflow.failOnIgnore',
    types: ['Boolean'],
    default: false,
    description: "Exits with 1 if any task failed under `errorStrategy 'ignore'`.",
  },
];

/** Scopes whose keys are the user's to choose. `process` takes the directives. */
export const openScopes = ['env', 'manifest', 'params'];

/** Nextflow's other scopes and top-level options: accepted, with no effect on the simulator. */
export const inertScopes = `
  agent appleContainer apptainer aws azure bucketDir charliecloud cleanup cloudcache conda dag docker executor
  fusion google k8s lineage mail nextflow notification plugins podman registry report sarus seqera shifter
  singularity smolvm spack timeline tower trace wave workDir workflow`
  .trim()
  .split(/\s+/);
