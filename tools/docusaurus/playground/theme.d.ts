declare module '@theme/Playground' {
  export default function Playground(
    props: import('./state/embedded.ts').PlaygroundProps,
  ): import('react').ReactNode;
}
