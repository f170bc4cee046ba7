import type * as PrismNamespace from 'prismjs';

const sections =
  'input|output|stage|topic|when|script|shell|exec|stub|take|main|emit|publish|onComplete|onError';
const qualifiers = 'val|path|file|env|eval|stdin|stdout|tuple|each';

/** Adds Nextflow, as an extension of Groovy, which must be loaded first. */
export function addNextflow({ languages }: typeof PrismNamespace): void {
  languages.nextflow = languages.extend('groovy', {});
  languages.insertBefore('nextflow', 'keyword', {
    definition: {
      pattern: /(^[ \t]*(?:process|workflow|record)[ \t]+)[A-Za-z_]\w*(?=\s*\{)/m,
      lookbehind: true,
      alias: 'class-name',
    },
    declaration: {
      pattern: /(^[ \t]*)(?:process|workflow|record|include|params|output)(?=[ \t]*\{|[ \t]+$)/m,
      lookbehind: true,
      alias: 'keyword',
    },
    'include-source': { pattern: /(\}\s*)from\b/, lookbehind: true, alias: 'keyword' },
    section: {
      pattern: new RegExp(`(^[ \\t]*)(?:${sections})(?=:[ \\t]*$)`, 'm'),
      lookbehind: true,
      alias: 'keyword',
    },
    qualifier: {
      pattern: new RegExp(`(^|[^.\\w])(?:${qualifiers})(?=[ (]|$)`, 'm'),
      lookbehind: true,
      alias: 'function',
    },
    implicit: { pattern: /\b(?:[cC]hannel|params|task|workflow|nextflow|log)(?=\.)/, alias: 'builtin' },
    quantity: {
      pattern: /\b\d+(?:\.\d+)?\.(?:[KMGTP]?B|ms|s|sec|m|min|h|hours?|d|days?)\b/,
      alias: 'number',
    },
  });
  languages.nf = languages.nextflow;
}
