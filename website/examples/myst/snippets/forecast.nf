params.readings = 'readings/*.csv'

process FIT {
    memory 2.GB

    input:
    path readings

    output:
    path 'model.json'

    script:
    """
    tidepool fit ${readings} > model.json
    """
}

workflow {
    FIT(channel.fromPath(params.readings))
}
