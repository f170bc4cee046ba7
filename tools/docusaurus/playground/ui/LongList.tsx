import { type ReactNode, useState } from 'react';
import { Button } from './Button.tsx';
import styles from './ui.module.css';

const pageLength = 100;

interface LongListProps<Item> {
  items: Item[];
  children(item: Item): ReactNode;
}

export function LongList<Item>({ items, children }: LongListProps<Item>): ReactNode {
  const [shown, setShown] = useState(pageLength);
  const rest = items.length - shown;
  return (
    <>
      <ul className={styles.list}>
        {items.slice(0, shown).map((item, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a trace's lists never change their order.
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      {rest > 0 && (
        <Button icon="add" label={`Show more (${rest} left)`} onClick={() => setShown(shown * 2)} />
      )}
    </>
  );
}
