process ASSEMBLE {
    tag "${genome.id}"
    memory 12.GB
    errorStrategy 'retry'
    maxRetries 2

    // The scheduler is told the input's size. It
    // finds out the peak only when the task ends.
    hints 'demo/inputSize': { 1.GB * genome.gb },
          'demo/peakMemory': { 1.GB * genome.peak },
          'demo/runtime': { 5.min + 1.min * genome.gb }

    input:
    val genome

    output:
    stdout

    script:
    "echo -n '${genome.id}: attempt ${task.attempt}'"
}

workflow {
    channel.fromList(params.genomes) | ASSEMBLE | view
}
