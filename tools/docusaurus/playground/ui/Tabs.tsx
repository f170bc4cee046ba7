import { type ReactNode, useEffect, useId, useRef } from 'react';
import { chooseWithArrows } from './arrow-keys.ts';
import styles from './ui.module.css';

interface TabsProps<Name extends string> {
  label: string;
  names: Name[];
  selected: Name;
  /** Tabs that hold an error. */
  flagged?: string[];
  /** Buttons beside the tabs. */
  extra?: ReactNode;
  panelClassName: string | undefined;
  /** Makes the panel a tab stop, so that the keyboard can scroll it. */
  scrolls?: boolean;
  children: ReactNode;
  onSelect(name: Name): void;
}

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactNode {
  const { label, names, selected, flagged = [], extra, panelClassName, scrolls, children, onSelect } = props;
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const position = names.indexOf(selected);

  // `scrollIntoView` would move the page too.
  useEffect(() => {
    const tab = list.current?.children[position] as HTMLElement | undefined;
    if (tab)
      list.current?.scrollTo({ top: tab.offsetTop - (list.current.clientHeight - tab.offsetHeight) / 2 });
    panel.current?.scrollTo(0, 0);
  }, [position]);

  return (
    <>
      <div className={styles.tabBar}>
        <div
          ref={list}
          role="tablist"
          aria-label={label}
          className={styles.tabs}
          onKeyDown={chooseWithArrows}
        >
          {names.map((name, index) => (
            <button
              key={name}
              id={`${id}-${index}`}
              type="button"
              role="tab"
              aria-selected={name === selected}
              aria-controls={id}
              tabIndex={name === selected ? 0 : -1}
              onClick={() => onSelect(name)}
            >
              {name}
              {flagged.includes(name) && (
                <span role="img" aria-label="has an error" className={styles.flag} />
              )}
            </button>
          ))}
        </div>
        {extra}
      </div>
      <div
        ref={panel}
        id={id}
        role="tabpanel"
        aria-labelledby={`${id}-${position}`}
        tabIndex={scrolls ? 0 : undefined}
        className={panelClassName}
      >
        {children}
      </div>
    </>
  );
}
