import type { ReactNode } from 'react';

const shapes = {
  run: 'M4.5 2.5v11l9-5.5z',
  stop: 'M3.5 3.5h9v9h-9z',
  resume: 'M3 3v10M7 3v10l7-5z',
  compare: 'M2.5 3.5h11M2.5 8h6M2.5 12.5h9',
  settings: 'M2 5h12M2 11h12M6 3v4M10 9v4',
  share:
    'M6.5 9.5l3-3M7 4.5l1.2-1.2a3.1 3.1 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.1 3.1 0 0 1-4.5-4.5L4.5 7',
  download: 'M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11',
  reset: 'M2.5 2.5v4h4M2.8 6.5A5.4 5.4 0 1 1 3.2 10.5',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',
  remove: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9',
  add: 'M8 3v10M3 8h10',
};

export type IconName = keyof typeof shapes;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg
      aria-hidden="true"
      width="14"
      height="14"
      viewBox="0 0 16 16"
      fill={name === 'run' || name === 'stop' ? 'currentColor' : 'none'}
      stroke="currentColor"
      strokeWidth="1.6"
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={shapes[name]} />
    </svg>
  );
}
