import { createContext } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Stored } from '../data/storage.js';

export type Theme = 'light' | 'dark';

export const ThemeContext = createContext<Theme>('light');

const chosen = new Stored('localStorage', 'flowsift-theme');
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

function apply(): Theme {
  const choice = chosen.get();
  const theme = choice === 'light' || choice === 'dark' ? choice : systemTheme();
  document.documentElement.dataset.theme = theme;
  return theme;
}

/** The theme, and a switch. To switch back to the system's theme is to follow the system again. */
export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState(apply);
  useEffect(() => {
    prefersDark.onchange = () => setTheme(apply());
  }, []);
  const toggle = (): void => {
    const next = theme === 'dark' ? 'light' : 'dark';
    chosen.set(next === systemTheme() ? 'system' : next);
    setTheme(apply());
  };
  return [theme, toggle];
}
