/** The command was called wrongly: the CLI prints the message and exits with 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}
