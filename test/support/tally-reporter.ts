import type { Reporter, TestModule } from 'vitest/node';

/** Closes a run with what it skipped and why, and with one plain line that any CI can read. */
export default class TallyReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const tests = (state) => modules.flatMap(({ children }) => [...children.allTests(state)]);
    const needs = tests('skipped').flatMap(({ name }) => (name.startsWith('needs ') ? name : []));
    for (const need of new Set(needs)) {
      const { length } = needs.filter((each) => each === need);
      console.log(`Skipped ${length === 1 ? '1 suite' : `${length} suites`}. Each ${need}.`);
    }
    const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((state) => tests(state).length);
    console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
  }
}
