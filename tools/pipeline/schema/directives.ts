import type { Declaration } from './declaration.ts';

const publishOptions: Declaration[] = [
  { name: 'path', types: ['String', 'Closure'], description: 'The folder to publish to.' },
  { name: 'pattern', types: ['String'], description: 'A glob. Only the files that match are published.' },
  {
    name: 'saveAs',
    types: ['Closure'],
    description: "A closure from a file's name to its published name, or to `null` to leave it out.",
  },
  {
    name: 'mode',
    types: ['String'],
    choices: ['copy', 'copyNoFollow', 'link', 'move', 'rellink', 'symlink'],
    description: 'Every mode makes a copy here.',
  },
  {
    name: 'enabled',
    types: ['Boolean', 'Closure'],
    default: true,
    description: 'Whether to publish at all.',
  },
  { name: 'overwrite', types: ['Boolean', 'String'], description: 'If `false`, an existing file is kept.' },
  {
    name: 'failOnError',
    types: ['Boolean'],
    inert: true,
    description: 'Whether a failed copy ends the run.',
  },
  { name: 'contentType', types: ['Boolean', 'String'], inert: true, description: 'For object storage.' },
  { name: 'storageClass', types: ['String'], inert: true, description: 'For object storage.' },
  { name: 'tags', types: ['Map'], inert: true, description: 'For object storage.' },
];

const effective: Declaration[] = [
  {
    name: 'afterScript',
    types: ['String'],
    description: 'Shell commands to run after the script.',
    example: "afterScript 'rm -f *.tmp'",
  },
  {
    name: 'beforeScript',
    types: ['String'],
    description: 'Shell commands to run before the script.',
    example: "beforeScript 'export LC_ALL=C'",
  },
  {
    name: 'cache',
    types: ['Boolean', 'String'],
    choices: ['deep', 'lenient'],
    default: true,
    description:
      "Whether `-resume` may reuse the task. An input file counts by its path and contents; under `'deep'` by its name and contents; under `'lenient'` by its path and size.",
    example: 'cache false',
  },
  {
    name: 'cpus',
    types: ['Integer'],
    minimum: 1,
    default: 1,
    description: 'The CPUs that each task holds on its node while it runs.',
    example: 'cpus 2',
  },
  {
    name: 'debug',
    types: ['Boolean'],
    default: false,
    description: "Prints each task's standard output when it ends.",
    example: 'debug true',
  },
  {
    name: 'errorStrategy',
    types: ['String'],
    choices: ['terminate', 'finish', 'ignore', 'retry'],
    default: 'terminate',
    description:
      'What a failed task leads to: stop at once, stop when the submitted tasks have ended, carry on without its outputs, or try it again.',
    example: "errorStrategy { task.exitStatus == 137 ? 'retry' : 'terminate' }",
  },
  {
    name: 'ext',
    types: ['Map'],
    repeatable: true,
    description: 'Values of your own, which the script reads as `task.ext.<name>`.',
    example: "ext args: '--fast'",
  },
  {
    name: 'fair',
    types: ['Boolean'],
    default: false,
    description: 'Emits outputs in the order of the inputs, whichever task ends first.',
    example: 'fair true',
  },
  {
    name: 'hints',
    types: ['Map'],
    repeatable: true,
    description:
      'Settings for an executor, each keyed `name` or `executor/name`. The `demo/` hints set how long a task takes and how much memory it uses. Repeated directives add up, while a config setting replaces them all.',
    example: "hints 'demo/runtime': 5.min, 'demo/peakMemory': 3.GB",
  },
  {
    name: 'label',
    types: ['String'],
    repeatable: true,
    description: 'A name by which `withLabel` selects the process in a config file.',
    example: "label 'big_memory'",
  },
  {
    name: 'maxErrors',
    types: ['Integer'],
    minimum: -1,
    description: 'Retries stop once the tasks of the process have failed this many times in all.',
    example: 'maxErrors 5',
  },
  {
    name: 'maxForks',
    types: ['Integer'],
    minimum: 0,
    description: 'The most tasks of the process that are submitted at one time.',
    example: 'maxForks 1',
  },
  {
    name: 'maxRetries',
    types: ['Integer'],
    minimum: 0,
    default: 1,
    description: "How many times one task is tried again under `errorStrategy 'retry'`.",
    example: 'maxRetries 3',
  },
  {
    name: 'memory',
    types: ['MemoryUnit'],
    description:
      'The memory that each task holds on its node. A task that needs more is killed, with status 137.',
    example: 'memory { 2.GB * task.attempt }',
  },
  {
    name: 'publishDir',
    types: ['String'],
    options: publishOptions,
    repeatable: true,
    description: "Copies each task's output files to a folder.",
    example: "publishDir 'results', pattern: '*.txt'",
  },
  {
    name: 'resourceLimits',
    types: ['Map'],
    options: [
      { name: 'cpus', types: ['Integer'], minimum: 1, description: 'The most CPUs.' },
      { name: 'memory', types: ['MemoryUnit'], description: 'The most memory.' },
      { name: 'time', types: ['Duration'], description: 'The longest time.' },
      { name: 'disk', types: ['MemoryUnit'], inert: true, description: 'The most disk space.' },
    ],
    description: 'Lowers any request that is above these limits.',
    example: 'resourceLimits cpus: 4, memory: 16.GB',
  },
  {
    name: 'tag',
    types: ['String'],
    description: "Shown in each task's name, in place of its number.",
    example: 'tag "$sample"',
  },
  {
    name: 'time',
    types: ['Duration'],
    description: 'A task that runs for longer is killed, with status 143.',
    example: 'time 1.h',
  },
];

const inertPurposes: Record<string, string> = {
  accelerator: 'Requests GPUs or other accelerators.',
  arch: 'Names the processor architecture to build software for.',
  array: 'Submits tasks as job arrays.',
  clusterOptions: "Passes options to a grid's submit command.",
  conda: 'Names the Conda packages of a task. Changing it does not rerun a task here.',
  container: 'Names the image that a task runs in. It is part of the task hash.',
  containerOptions: 'Passes options to the container engine.',
  disk: 'Requests disk space.',
  executor: 'Chooses where tasks run. Unless it is set, `task.executor` is `demo`.',
  machineType: 'Chooses a kind of cloud machine.',
  maxSubmitAwait: 'Limits the time that a task waits in a queue.',
  module: 'Loads environment modules.',
  penv: "Chooses SGE's parallel environment.",
  pod: "Sets options of a task's Kubernetes pod.",
  queue: 'Chooses the queue to submit to.',
  resourceLabels: 'Labels the cloud resources of a task.',
  scratch: 'Runs a task in a folder local to its node.',
  secret: 'Gives a task a secret.',
  shell: 'Chooses the shell and its flags.',
  spack: 'Names the Spack packages of a task.',
  stageInMode: 'Chooses how inputs reach the work directory.',
  stageOutMode: 'Chooses how outputs leave a scratch folder.',
  storeDir: 'Keeps outputs in a permanent cache.',
};

const inert = Object.entries(inertPurposes).map(
  ([name, description]): Declaration => ({ name, types: [], description, inert: true }),
);

export const directives: Declaration[] = [...effective, ...inert];
