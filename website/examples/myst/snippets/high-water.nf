process HIGH_WATER {
    cpus 1
    memory 1.GB

    input:
    path readings

    output:
    stdout

    script:
    """
    sort -t, -k2 -rn ${readings} | head -1 | sed 's/^/${readings.baseName} at /; s/,/: /'
    """
}

workflow {
    HIGH_WATER(channel.fromPath('readings/*.csv')).view { line -> line.trim() + ' m' }
}
