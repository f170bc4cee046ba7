/** The limits that docs/references.mdx states. */
export const limits = {
  fileBytes: 64 * 2 ** 20,
  /** Levels of nesting in a JSON or YAML file. */
  documentDepth: 256,
  /** Values that YAML aliases may add to one document. */
  aliasValues: 1_000_000,
  /** Levels of properties, and of `$ref`, `allOf`, `oneOf` and `anyOf` at one level. */
  schemaDepth: 64,
  /** Properties in one input. */
  entries: 100_000,
  /** Subschemas visited in one input. */
  schemaVisits: 5_000_000,
  /** `$ref`s are expanded in place while that gives at most this many entries, or twice as many as linking. */
  expandedEntries: 500,
  /** Likewise for the subschemas visited on the way. */
  expandedSteps: 50_000,
} as const;
