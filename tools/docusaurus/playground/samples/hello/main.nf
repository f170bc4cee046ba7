params.name = 'world'

process GREET {
    tag "$greeting"

    input:
    val greeting

    output:
    stdout

    script:
    """
    echo -n '${greeting}, ${params.name}!'
    """
}

workflow {
    channel.of('Hello', 'Bonjour', 'Hola', 'Ciao')
        | GREET
        | view
}
