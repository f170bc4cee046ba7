declare module '@theme/Playground' {
  export default function Playground(
    props: import('./state/embedded.ts').PlaygroundProps,
  ): import('react').ReactNode;
}

declare module '@generated/demyst/default/reference-links.json' {
  const links: import('./editor/vocabulary.ts').ReferenceLinks;
  export default links;
}
