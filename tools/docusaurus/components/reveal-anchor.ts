import type { ClientModule } from '@docusaurus/types';

const nextFrame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));

/** The tabs and summaries that must be pressed before an element shows, outermost first. */
function controlsHiding(target: Element): HTMLElement[] {
  const controls: (Element | null | undefined)[] = [];
  for (let box = target.parentElement; box; box = box.parentElement) {
    if (box.matches('details[data-collapsed="true"]')) {
      controls.unshift(box.querySelector('summary'));
    } else if (box.matches('[role="tabpanel"][hidden]') && box.parentElement) {
      const position = [...box.parentElement.children].indexOf(box);
      controls.unshift(box.closest('.tabs-container')?.querySelector('[role="tablist"]')?.children[position]);
    }
  }
  return controls.filter((control) => control instanceof HTMLElement);
}

function findTarget(hash: string): HTMLElement | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return document.getElementById(hash.slice(1));
  }
}

/** Details slide open, and clip their content until they have. */
async function untilOpen(target: Element): Promise<void> {
  const deadline = performance.now() + 3000;
  do await nextFrame();
  while (target.closest('details > [style*="hidden"]') && performance.now() < deadline);
}

async function reveal(hash: string): Promise<void> {
  // Tabs are mounted afresh after hydration, and only then take the reader's stored choice.
  do await nextFrame();
  while (document.documentElement.dataset.hasHydrated !== 'true');

  const target = findTarget(hash);
  if (!target) return;
  const controls = controlsHiding(target);
  for (const control of controls) {
    control.click();
    await nextFrame();
  }
  if (controls.length === 0 && !target.closest('[role="tabpanel"]')) return;
  await untilOpen(target);
  target.scrollIntoView();
}

/** Follows a link into a tab that is not selected, or into closed details. */
export const onRouteDidUpdate: ClientModule['onRouteDidUpdate'] = ({ location }) => {
  if (location.hash) void reveal(location.hash);
};
