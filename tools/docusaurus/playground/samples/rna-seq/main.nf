// Each script stands in for a real tool, and
// its hints say how long that tool would take.

workflow {
    samples = channel.fromList(params.samples)

    FASTQC(samples)
    TRIM(samples)
    ALIGN(TRIM.out)
    QUANTIFY(ALIGN.out)
    MULTIQC(FASTQC.out.mix(QUANTIFY.out).collect())

    MULTIQC.out.view { report -> report.text }
}

process FASTQC {
    tag "${sample.id}"
    cpus 2
    memory 2.GB
    hints 'demo/runtime': 14.min

    input:
    val sample

    output:
    path '*.qc.txt'

    script:
    "echo '${sample.id}: quality checked' > ${sample.id}.qc.txt"
}

process TRIM {
    tag "${sample.id}"
    cpus 2
    memory 4.GB
    hints 'demo/runtime': { 1.min * sample.gb },
          'demo/peakMemory': 1.GB,
          'demo/inputSize': { 1.GB * sample.gb }

    input:
    val sample

    output:
    tuple val(sample), path('trimmed.fq')

    script:
    "seq ${sample.gb * 100} > trimmed.fq"
}

process ALIGN {
    tag "${sample.id}"
    cpus 2
    memory 8.GB
    hints 'demo/runtime': { 4.min * sample.gb },
          'demo/peakMemory': 6.GB,
          'demo/inputSize': { 1.GB * sample.gb }

    input:
    tuple val(sample), path(reads)

    output:
    tuple val(sample), path('aligned.sam')

    script:
    "grep -v 7 $reads > aligned.sam"
}

process QUANTIFY {
    tag "${sample.id}"
    cpus 2
    memory 4.GB
    hints 'demo/runtime': 6.min

    input:
    tuple val(sample), path(alignments)

    output:
    path '*.counts.txt'

    script:
    """
    reads=\$(wc -l < $alignments)
    echo "${sample.id}: \$reads reads" > ${sample.id}.counts.txt
    """
}

process MULTIQC {
    memory 2.GB
    hints 'demo/runtime': 3.min
    publishDir 'results'

    input:
    path reports

    output:
    path 'report.txt'

    script:
    "sort $reports > report.txt"
}
