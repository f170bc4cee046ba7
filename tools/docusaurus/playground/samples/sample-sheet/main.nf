params.patients = []

process COUNT_LANE {
    tag "${meta.patient} ${meta.tissue} ${lane.id}"

    input:
    tuple val(meta), val(lane)

    output:
    tuple val(meta), path("${lane.id}.txt")

    script:
    "seq ${lane.reads} > ${lane.id}.txt"
}

process MERGE {
    tag "${meta.patient} ${meta.tissue}"

    input:
    tuple val(meta), path(lanes)

    output:
    stdout

    script:
    """
    echo -n "${meta.patient} ${meta.tissue}: \$(cat $lanes | wc -l) reads"
    """
}

workflow {
    lanes = channel.fromList(params.patients)
        .flatMap { patient ->
            patient.samples.collectMany { sample ->
                def meta = [patient: patient.id, tissue: sample.tissue]
                sample.lanes.collect { lane -> tuple(meta, lane) }
            }
        }

    MERGE(COUNT_LANE(lanes).groupTuple()).view()
}
