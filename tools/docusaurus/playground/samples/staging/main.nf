nextflow.enable.types = true

process GATHER {
    input:
    counts: List<Path>

    stage:
    stageAs(counts) { file -> "${file.parent.name}.tsv" }

    output:
    stdout()

    script:
    """
    grep TP53 ${counts.join(' ')}
    """
}

workflow {
    counts = channel.fromPath('runs/*/counts.tsv')
    GATHER(counts.toSortedList()).view()
}
