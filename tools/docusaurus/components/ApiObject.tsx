import { useMDXComponents } from '@mdx-js/react';
import { Children, cloneElement, isValidElement, type ReactNode } from 'react';
import './api.css';

/** A function, class or other object: its heading, its signatures, and its text. Members nest inside it. */
export default function ApiObject({ kind, children }: { kind: string; children: ReactNode }): ReactNode {
  const { h2, h3, h4, h5, h6 } = useMDXComponents();
  const headings: unknown[] = [h2, h3, h4, h5, h6];
  let hasHeading = false;
  const parts = Children.map(children, (child) => {
    const level = isValidElement(child) ? headings.indexOf(child.type) + 2 : 0;
    if (level < 2 || hasHeading || !isValidElement<Record<string, unknown>>(child)) return child;
    hasHeading = true;
    // The search index has no entry for a heading below h3. Screen readers go by the level.
    const deeper = level > 3 && { as: 'h3', 'aria-level': level };
    return cloneElement(child, { ...deeper, className: 'api-object__name', 'data-kind': kind });
  });
  return <section className="api-object">{parts}</section>;
}
