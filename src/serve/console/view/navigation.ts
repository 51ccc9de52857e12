import { createContext } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import { hrefOf, parseView, type View } from './view.js';

export const ViewContext = createContext<View>(parseView(''));

export function useView(): View {
  return useContext(ViewContext);
}

/** Changes the view, as a step that Back undoes. */
export function navigate(change: Partial<View>): void {
  const view = parseView(location.search);
  const href = hrefOf({ ...view, ...change });
  if (href === hrefOf(view)) return;
  history.pushState(null, '', href);
  dispatchEvent(new PopStateEvent('popstate'));
}

export function useAddressBar(): View {
  const [query, setQuery] = useState(location.search);
  useEffect(() => {
    const read = (): void => setQuery(location.search);
    addEventListener('popstate', read);
    return () => removeEventListener('popstate', read);
  }, []);
  return useMemo(() => parseView(query), [query]);
}
