process WORDS {
    tag "${poem.baseName}"

    input:
    path poem

    output:
    path '*.words'

    script:
    """
    grep -oE '[A-Za-z]+' $poem > ${poem.baseName}.words
    """
}

process TOP {
    publishDir 'results'

    input:
    path words

    output:
    path 'top.txt'

    script:
    """
    cat $words | tr A-Z a-z | sort | uniq -c > counts
    sort -rn counts | head -n 3 > top.txt
    """
}

workflow {
    words = WORDS(channel.fromPath('poems/*.txt'))
    TOP(words.toSortedList { file -> file.name })
        .view { top -> top.text }
}
