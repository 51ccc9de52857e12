import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { reference } from '../scripts/reference.js';
import { packagePath } from '../src/base/paths.js';
import { loadSettings } from '../src/base/settings/settings.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');

test('the generated parts of the manual are current', async () => {
  for (const [path, content] of await reference()) assert.ok(read(path) === content, `${path} is stale: npm run docs`);
});

test('the example settings are the defaults', async () => {
  assert.deepEqual(await loadSettings(packagePath('config/flowsift.yaml')), await loadSettings());
});

const prose = (page) => read(page).replace(/^```[\s\S]*?^```/gm, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every relative link and anchor in the manual resolves', () => {
  const manual = readdirSync(packagePath('docs'), { recursive: true }).map((name) => `docs/${name}`);
  const pages = ['README.md', 'CONTRIBUTING.md', ...manual].filter(
    (page) => page.endsWith('.md') && existsSync(packagePath(page)),
  );
  const links = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map(([, link]) => ({ page, link })),
  );
  const broken = links.filter(({ page, link }) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(packagePath(target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  assert.ok(links.length > 0);
  assert.deepEqual(broken, []);
});
