// Docusaurus loads a page's code by the path in the address bar, so at a/b.html it would find none and
// hydration would fail. This runs first, and puts the page's own route there.
if (typeof document !== 'undefined') {
  const canonical = document.querySelector<HTMLLinkElement>('link[rel="canonical"]');
  const route = canonical && new URL(canonical.href).pathname;
  const requested = location.pathname.replace(/(\/index)?\.html$/, '');
  if (route && requested !== location.pathname && requested === route.replace(/\/$/, '')) {
    history.replaceState(history.state, '', route + location.search + location.hash);
  }
}

export {};
