// The migrated example imports it from here, as the pages of any migrated site do.
export { default } from '../../../tools/docusaurus/components/CodeExcerpt.tsx';
