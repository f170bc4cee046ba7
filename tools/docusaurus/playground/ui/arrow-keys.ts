import type { KeyboardEvent } from 'react';

/** For a group that is one tab stop: arrow keys, Home and End choose among its buttons. */
export function chooseWithArrows(event: KeyboardEvent<HTMLElement>): void {
  const buttons = Array.from(event.currentTarget.querySelectorAll('button'));
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
  if (at < 0 || to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  buttons.at(to)?.focus();
  buttons.at(to)?.click();
}
