import type { SidebarsConfig } from '@docusaurus/plugin-content-docs';

const group = (label: string, items: string[]) => ({
  type: 'category' as const,
  label,
  collapsible: false,
  items,
});

const sidebars: SidebarsConfig = {
  manual: [
    'index',
    group('Migrate a manual', [
      'migrating',
      'sphinx',
      'existing-site',
      'configuration',
      'custom-directives',
      'syntax-limits',
    ]),
    group('Go live', ['switching', 'verifying', 'migrating-again', 'porting', 'hosting', 'troubleshooting']),
    group('Keep a reference true', ['syncing', 'references']),
    group('Make examples run', [
      'examples',
      'playground',
      'pipelines',
      'pipeline-language',
      'lineage',
      'scheduler',
    ]),
    group('Build on demyst', ['library', 'performance', 'architecture']),
  ],
};

export default sidebars;
