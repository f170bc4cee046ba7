nextflow.enable.types = true

record Sample {
    id: String
    reads: Path
    skip: String?
}

process COUNT {
    tag "${sample.id}"

    input:
    sample: Sample

    output:
    record(id: sample.id, count: file('count.txt'))

    script:
    def trim = sample.skip ? "grep -v ${sample.skip}" : 'cat'
    """
    $trim ${sample.reads} | wc -l > count.txt
    """
}

process REPORT {
    tag "$id"

    input:
    record(id: String, count: Path)

    output:
    stdout()

    script:
    """
    echo -n "$id has \$(cat $count) clean reads"
    """
}

workflow {
    samples = channel.of(
        record(id: 'gut', reads: file('gut.txt'), skip: 'AGATC'),
        record(id: 'skin', reads: file('skin.txt'), skip: null),
    )
    REPORT(COUNT(samples)).view()
}
