process WORDS {
    tag "${poem.baseName}"

    input:
    path poem

    output:
    path '*.words'

    script:
    """
    tr A-Z a-z < $poem | grep -oE '[a-z]+' > ${poem.baseName}.words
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
    sort $words | uniq -c | sort -rn | head -n 3 > top.txt
    """
}

workflow {
    words = WORDS(channel.fromPath('poems/*.txt'))
    TOP(words.toSortedList { file -> file.name })
        .view { top -> top.text }
}
