/** Ctrl-C came before anything was written. */
export class Interrupted extends Error {
  constructor() {
    super('Interrupted. Nothing was written.');
  }
}
