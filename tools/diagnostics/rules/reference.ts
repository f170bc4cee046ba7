import type { Rule } from '../rule.ts';

export const referenceRules = {
  'schema-syntax': {
    severity: 'error',
    summary: 'A schema is not valid JSON or YAML, or an annotated source cannot be read.',
    remedy: 'Correct the syntax at this place.',
  },
  'schema-invalid': {
    severity: 'error',
    summary: 'A value in a schema is not what its format requires there.',
    remedy: 'Correct the value at this JSON pointer.',
  },
  'schema-unknown-format': {
    severity: 'error',
    summary: 'An input is in no format, or no version of one, that demyst reads.',
    remedy:
      'Give a JSON Schema, nextflow_schema.json, a plugin spec, a CRD, OpenAPI or Swagger, a saved schema or annotated Nextflow sources.',
  },
  'schema-unknown-type': {
    severity: 'warning',
    summary: 'A schema names a type that JSON Schema does not have. It is shown as written.',
    remedy: 'Use string, number, integer, boolean, object, array or null.',
  },
  'schema-limit': {
    severity: 'error',
    summary: 'A schema nests too deeply, or its aliases or $refs expand beyond the stated limit.',
    remedy: 'Move the repeated part to a named definition, and refer to it with $ref.',
  },
  'schema-ref-broken': {
    severity: 'error',
    summary: 'A local $ref leads to nothing.',
    remedy: 'Correct the $ref, or add what it names.',
  },
  'schema-ref-remote': {
    severity: 'info',
    summary: 'A $ref leads to a URL, which is shown as a link and never fetched.',
    remedy: 'To document its properties too, keep a copy beside the schema and refer to that.',
  },
  'schema-part-skipped': {
    severity: 'warning',
    summary: 'Part of an input has no place in the reference, and was left out.',
    remedy: 'Correct the part if it belongs in the reference.',
  },
  'overlay-unknown-name': {
    severity: 'error',
    summary: 'An overlay names an entry that the schema does not have.',
    remedy: 'Rename the overlay after its entry, or delete it.',
  },
  'overlay-invalid': {
    severity: 'error',
    summary: 'An .mdx overlay is not valid MDX.',
    remedy: 'Correct the overlay at this place.',
  },
  'history-unnamed-version': {
    severity: 'warning',
    summary: 'The current schema states no version of its own, so its changes are listed under "next".',
    remedy: 'Name the version with --current-version.',
  },
  'reference-not-generated': {
    severity: 'error',
    summary: 'A page would replace a file that demyst did not generate.',
    remedy: 'Move the file, turn it into an overlay, or choose another --out.',
  },
  'reference-unwritable': {
    severity: 'error',
    summary: 'A generated file cannot be written.',
    remedy: 'Check the folder and its permissions, then run the command again.',
  },
  'reference-stale': {
    severity: 'error',
    summary: 'A generated page or a synced region is missing, out of date or left over.',
    remedy: 'Run the same command without --check.',
  },
  'drift-undocumented': {
    severity: 'warning',
    summary: 'The schema declares a name that the hand-written pages do not document.',
    remedy: 'Document it, or generate the page.',
  },
  'drift-gone': {
    severity: 'warning',
    summary: 'The hand-written pages document a name that the schema does not declare.',
    remedy: 'Remove or rename it, or declare it in the schema.',
  },
  'sync-added': {
    severity: 'info',
    summary: 'An entry that the pages lacked was added, with the description from the schema.',
    remedy: 'Write your own text below its region. To leave an entry out, delete it and pass --ignore.',
  },
  'sync-disagrees': {
    severity: 'warning',
    summary: 'A page and the schema give different defaults, types or allowed values for one entry.',
    remedy: "Correct the one that is wrong. If you delete the page's statement, --sync shows the schema's.",
  },
  'sync-region-broken': {
    severity: 'error',
    summary: "A synced region's markers do not pair up, or a newer demyst wrote them. No page was changed.",
    remedy: 'Restore the missing marker, or delete the region with both of its markers.',
  },
  'page-invalid': {
    severity: 'error',
    summary: 'A hand-written page is not valid MDX.',
    remedy: 'Correct the page at this place.',
  },
  'page-unwritable': {
    severity: 'error',
    summary: 'A hand-written file needs an edit, and cannot be written.',
    remedy: 'Check the file and its permissions, then run the command again.',
  },
} as const satisfies Record<string, Rule>;
