// SVG and HTML as a tree of plain data. Text can only enter it as text, so nothing needs trusting.

export type Attributes = Record<string, string | number | null | undefined>;

export interface Shape {
  tag: string;
  attributes: Attributes;
  children: (Shape | string)[];
}

export type Content = Shape | string | null | undefined | false | Content[];

export function flattened(content: Content): (Shape | string)[] {
  if (Array.isArray(content)) return content.flatMap(flattened);
  return content ? [content] : [];
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): Shape {
  return { tag, attributes, children: flattened(content) };
}

/** Control characters and broken surrogates, which XML forbids, and the overrides of text direction. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** How a character that cannot be printed is spelled out. */
export function codeOf(character: string): string {
  return `[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

export function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, codeOf);
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

export function markup(content: Content): string {
  return flattened(content)
    .map((node) => {
      if (typeof node === 'string') return escaped(node);
      const attributes = Object.entries(node.attributes).map(([name, value]) => {
        if (value === null || value === undefined) return '';
        return ` ${name}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`;
      });
      return `<${node.tag}${attributes.join('')}>${markup(node.children)}</${node.tag}>`;
    })
    .join('');
}
