import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { GLOSSARY } from '../src/core/present/results/glossary';
import { readManual } from './manual';

const pages = readManual();

it('has every page of docs/', () => {
  const files = readdirSync('docs').map((name) => name.replace('.md', ''));
  expect(pages.map(({ id }) => id).sort()).toEqual(files.sort());
});

it('links only to pages and sections that exist', () => {
  const links = [
    ...pages.flatMap(({ html }) => [...html.matchAll(/href="#\/manual\/([^"/]+)\/?([^"]*)"/g)]),
    ...readFileSync('README.md', 'utf8').matchAll(/\(docs\/([\w-]+)\.md#?([\w-]*)\)/g),
  ];
  const isBroken = ([, page, section]) =>
    !pages.find(({ id }) => id === page)?.html.includes(section && `data-section="${section}"`);
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});

it('shows only pictures that exist', () => {
  const sources = pages.flatMap(({ html }) =>
    [...html.matchAll(/<img src="([^"]+)"/g)].map(([, source]) => source),
  );
  expect(sources.length).toBeGreaterThan(5);
  expect(sources.filter((source) => !existsSync(`public/${source}`))).toEqual([]);
});

it('has the screens’ definition of every term in its glossary', () => {
  const page = readFileSync('docs/glossary.md', 'utf8');
  expect(Object.values(GLOSSARY).filter(({ definition }) => !page.includes(definition))).toEqual(
    [],
  );
});
