// SVG and HTML as a tree of plain data. Text can only enter it as text, so nothing needs trusting.

export type Attributes = Record<string, string | number | null | undefined>;

export interface MarkupElement {
  tag: string;
  attributes: Attributes;
  children: (MarkupElement | string)[];
}

export type Content = MarkupElement | string | null | undefined | false | Content[];

export function flattenContent(content: Content): (MarkupElement | string)[] {
  if (Array.isArray(content)) return content.flatMap(flattenContent);
  return content ? [content] : [];
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): MarkupElement {
  return { tag, attributes, children: flattenContent(content) };
}

/** Control characters and broken surrogates, which XML forbids, and the overrides of text direction. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** How a character that cannot be printed is spelled out. */
export function codePointLabel(character: string): string {
  return `[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

export function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, codePointLabel);
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

export function toMarkup(content: Content): string {
  return flattenContent(content)
    .map((node) => {
      if (typeof node === 'string') return escaped(node);
      const attributes = Object.entries(node.attributes).map(([name, value]) => {
        if (value === null || value === undefined) return '';
        return ` ${name}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`;
      });
      return `<${node.tag}${attributes.join('')}>${toMarkup(node.children)}</${node.tag}>`;
    })
    .join('');
}
