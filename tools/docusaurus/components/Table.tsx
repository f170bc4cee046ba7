import type { ComponentProps, ReactNode } from 'react';

/** A wide table scrolls sideways, and the keyboard must be able to reach it for that. */
export default function Table(props: ComponentProps<'table'>): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region needs the focus
  return <table tabIndex={0} {...props} />;
}
