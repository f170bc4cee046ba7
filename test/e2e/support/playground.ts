import type { Page } from 'playwright';

/** A page's one open playground, by the names that a reader sees. */
export function playgroundOn(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name });
  const status = page.getByRole('status', { name: 'Run' });
  const editor = page.getByRole('textbox', { name: /^Contents of/ });
  const results = page.getByRole('region', { name: 'Playground' }).getByRole('tabpanel').last();
  const outcome = () =>
    status.filter({ hasText: /^(Succeeded|Failed|Compared|Stopped)/ }).innerText({ timeout: 55_000 });
  return {
    button,
    tab,
    status,
    editor,
    results,
    outcome,
    scheduler: page.getByRole('status', { name: 'Scheduler' }),
    /** Gives the status once the work has ended. */
    async press(name: string | RegExp) {
      await button(name).click();
      return outcome();
    },
    /** Opens a view, and gives its text. */
    async read(view: string) {
      await tab(view).click();
      return results.filter({ hasNotText: 'Loading…' }).innerText();
    },
    async write(file: string, text: string) {
      await tab(file).click();
      await editor.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    },
  };
}
