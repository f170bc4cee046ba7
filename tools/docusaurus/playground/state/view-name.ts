export type ViewName =
  'Output' | 'Graph' | 'Timeline' | 'Tasks' | 'Memory' | 'Lineage' | 'HTTP' | 'Resumed' | 'Comparison';
