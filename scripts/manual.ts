// Builds the pages of docs/ into the app, in the order of the README's tables.
import { readFileSync } from 'node:fs';
import { Marked, type Renderer, type Tokens } from 'marked';
import type { Plugin } from 'vite';
import type { ManualPage } from '../src/ui/manual/page.js';

const MODULE = 'virtual:manual';

/** As GitHub names a heading, so that one link works in both places. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
}

function htmlOf(id: string, markdown: string): string {
  const marked = new Marked({
    renderer: {
      // The app has the first heading, and the dialog the second.
      heading(this: Renderer, { depth, text, tokens }: Tokens.Heading): string {
        const tag = `h${depth + 2}`;
        const words = this.parser.parseInline(tokens);
        return `<${tag} data-section="${slugOf(text)}" tabindex="-1">${words}</${tag}>`;
      },
    },
    walkTokens(token): void {
      if (token.type === 'image') token.href = token.href.replace('../public/', '');
      if (token.type !== 'link' || /^https?:/.test(token.href)) return;
      const [file, section] = token.href.split('#');
      token.href = ['#/manual', file.replace(/\.md$/, '') || id, section].filter(Boolean).join('/');
    },
  });
  // Whatever scrolls sideways has to be reachable from the keyboard.
  return marked.parse(markdown, { async: false }).replace(/<(table|pre)>/g, '<$1 tabindex="0">');
}

export function readManual(): ManualPage[] {
  const [, ...parts] = readFileSync('README.md', 'utf8').split(/^### /m);
  return parts.flatMap((text) => {
    const [part] = text.split('\n');
    const rows = [...text.matchAll(/^\| \[(.+?)\]\(docs\/([\w-]+)\.md\)/gm)];
    return rows.map(([, title, id]) => ({
      id: id!,
      title: title!,
      part: part!,
      html: htmlOf(id!, readFileSync(`docs/${id}.md`, 'utf8')),
    }));
  });
}

export function manualPlugin(): Plugin {
  return {
    name: 'manual',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load: (id) => (id === `\0${MODULE}` ? `export default ${JSON.stringify(readManual())}` : null),
  };
}
