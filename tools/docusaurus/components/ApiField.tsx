import type { ReactNode } from 'react';

/** One of an object's facts, such as its parameters or what it returns. */
export default function ApiField({ name, children }: { name: string; children?: ReactNode }): ReactNode {
  return (
    <dl className="api-field">
      <dt>
        {name}
        <span className="api-field__colon">:</span>
      </dt>
      <dd>{children}</dd>
    </dl>
  );
}
