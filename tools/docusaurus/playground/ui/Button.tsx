import type { ReactNode } from 'react';
import { Icon, type IconName } from './Icon.tsx';
import styles from './ui.module.css';

interface ButtonProps {
  icon: IconName;
  label: string;
  /** `quiet` loses its label or its icon where there is little room, and `icon` never shows it. */
  look?: 'primary' | 'plain' | 'quiet' | 'icon';
  title?: string;
  disabled?: boolean;
  expanded?: boolean;
  onClick(): void;
}

/** A disabled one keeps the focus, which a keyboard user would otherwise lose on pressing it. */
export function Button({
  icon,
  label,
  look = 'plain',
  title = label,
  disabled,
  expanded,
  onClick,
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={styles.button}
      data-look={look}
      title={title}
      aria-label={label}
      aria-disabled={disabled}
      aria-expanded={expanded}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
      <span>{label}</span>
    </button>
  );
}
