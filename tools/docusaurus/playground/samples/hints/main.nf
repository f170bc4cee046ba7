process SIMULATE {
    tag "$steps steps"

    // Repeated directives add up, and a hint may be a closure.
    hints 'demo/runtime': { 1.min * steps }
    hints 'demo/peakMemory': 2.GB

    // This one is for another executor, so it is ignored.
    hints 'awsbatch/consumableResources': 'licence=1'

    input:
    val steps

    output:
    val steps

    script:
    "echo simulated $steps steps"
}

process PLOT {
    tag "$steps steps"

    // The config replaces this.
    hints 'demo/runtime': 1.h

    input:
    val steps

    output:
    stdout

    script:
    "echo -n plotted $steps steps"
}

workflow {
    channel.of(2, 5, 9, 14) | SIMULATE | PLOT | view
}
