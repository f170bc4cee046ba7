nextflow.enable.types = true

record Sample {
    id: String
    reads: Path
    adapter: String?
}

process COUNT {
    tag "${sample.id}"

    input:
    sample: Sample

    output:
    record(id: sample.id, count: file('count.txt'))

    script:
    def trim = sample.adapter ? "grep -v ${sample.adapter}" : 'cat'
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
        record(id: 'gut', reads: file('reads/gut.txt'), adapter: 'AGATC'),
        record(id: 'skin', reads: file('reads/skin.txt'), adapter: null),
    )
    REPORT(COUNT(samples)).view()
}
