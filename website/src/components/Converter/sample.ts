export const sample = `# Retrying tasks

A failed task writes its log to {task}.log, if it used <8 GB.

:::{versionchanged} 2.1
Tasks now wait longer before each attempt.
:::

(retry-options)=

## Options

\`retries\`
: How often a failed task runs again.

\`strategy\`
: One of:

  \`finish\`
  : Let the running tasks end.

  \`ignore\`
  : Go on with the others.

:::{tip}
See {ref}\`retry-options\`, or press {kbd}\`Ctrl+C\` to stop.
:::

:::{gallery} images/
No directive has this name, so it is kept and reported.
:::
`;
