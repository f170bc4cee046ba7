import { HighlightStyle, StreamLanguage, type StreamParser, syntaxHighlighting } from '@codemirror/language';
import { groovy } from '@codemirror/legacy-modes/mode/groovy';
import { yaml } from '@codemirror/legacy-modes/mode/yaml';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { directives } from '../../../pipeline/schema/index.ts';

const declarations = /^(process|workflow|record|include|params|output)$/;
const sections =
  /^(input|output|stage|topic|when|script|shell|exec|stub|take|main|emit|publish|withName|withLabel)$/;
const builtIns = /^(channel|Channel|params|task|workflow|nextflow|log)$/;
const calls = new Set(
  ['val', 'path', 'env', 'eval', 'stdin', 'stdout', 'tuple', 'each', 'stageAs'].concat(
    directives.map(({ name }) => name),
  ),
);

/** Groovy's tokens, with Nextflow's words picked out of its plain names. */
const nextflow: StreamParser<unknown> = {
  ...groovy,
  name: 'nextflow',
  token(stream, state) {
    const style = groovy.token(stream, state);
    if (style !== 'variable' && style !== 'property') return style;
    const word = stream.current();
    const before = stream.string.slice(0, stream.start).trim();
    const after = stream.string.slice(stream.pos);
    if (/^(process|workflow|record)$/.test(before)) return 'def';
    if (before.endsWith('.')) return null;
    if (before === '' && declarations.test(word) && /^\s*(\w+\s*)?\{/.test(after)) return 'keyword';
    if (before === '' && sections.test(word) && after.startsWith(':')) return 'keyword';
    if (builtIns.test(word) && after.startsWith('.')) return 'atom';
    return calls.has(word) && (before === '' ? /^($|[ (])/ : /^\(/).test(after) ? 'def' : null;
  },
};

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.comment, tags.meta], color: 'var(--pg-comment)' },
    { tag: tags.keyword, color: 'var(--pg-keyword)' },
    { tag: tags.string, color: 'var(--pg-string)' },
    { tag: [tags.number, tags.atom, tags.bool], color: 'var(--pg-number)' },
    { tag: tags.definition(tags.variableName), color: 'var(--pg-name)' },
  ]),
);

const nextflowLanguage = StreamLanguage.define(nextflow);
const yamlLanguage = StreamLanguage.define(yaml);

export function languageFor(file: string): Extension {
  if (/\.(nf|config|groovy)$/.test(file)) return [nextflowLanguage, colours];
  return /\.(ya?ml|json)$/.test(file) ? [yamlLanguage, colours] : [];
}
