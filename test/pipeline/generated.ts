export interface Step {
  /** The steps whose files it reads, each reduced to an earlier one. With none, it starts from the samples. */
  after: number[];
  cpus: number;
  gigabytes: number;
  peakGigabytes: number;
  seconds: number;
}

/** A pipeline in which every step has one task for each sample. A task that needs more memory is retried. */
export function generatePipeline(steps: Step[], samples: number) {
  const processes = steps.map(
    ({ cpus, gigabytes, peakGigabytes, seconds }, index) => `process S${index} {
      cpus ${cpus}
      memory { task.attempt > 1 ? 8.GB : ${gigabytes}.GB }
      errorStrategy 'retry'
      hints 'demo/runtime': ${seconds}.s * (1 + id % 3), 'demo/peakMemory': ${peakGigabytes}.GB
      input: tuple val(id), path('in?')
      output: tuple val(id), path('out')
      script: "cat in* | sort > out; echo S${index} $id \\$RANDOM >> out"
    }`,
  );
  const calls = steps.map((step, index) => {
    const [head = 'samples', ...rest] = parentsOf(step, index).map((parent) => `S${parent}.out`);
    return `S${index}(${head}${rest.map((other) => `.join(${other})`).join('')}.map { [it.head(), it.tail()] })`;
  });
  return `${processes.join('\n')}
    workflow {
      samples = channel.of(1..${samples}).map { [it, file('main.nf')] }
      ${calls.join('\n')}
      S${steps.length - 1}.out.view { id, out -> out.readLines().last() }
    }`;
}

export function parentsOf({ after }: Step, index: number) {
  return index === 0 ? [] : [...new Set(after.map((parent) => parent % index))];
}
