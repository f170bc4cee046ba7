import type { Reporter, TestModule } from 'vitest/node';

/** Closes a run with one plain line, which any CI can read. */
export default class TallyReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const count = (state) => modules.flatMap(({ children }) => [...children.allTests(state)]).length;
    console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
  }
}
