// SVG and HTML as a tree of plain data. All text is escaped when the tree is written out, so a
// user's text can never become markup.

export type Attributes = Record<string, string | number | null | undefined>;

export interface MarkupElement {
  tag: string;
  attributes: Attributes;
  children: (MarkupElement | string)[];
}

/** Null, undefined, false and '' draw nothing, so `condition && element` is valid content. */
export type Content = MarkupElement | string | null | undefined | false | Content[];

export function flattenContent(content: Content): (MarkupElement | string)[] {
  if (Array.isArray(content)) return content.flatMap(flattenContent);
  return content ? [content] : [];
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): MarkupElement {
  return { tag, attributes, children: flattenContent(content) };
}

/** Control characters and lone surrogates, which XML forbids, and overrides of text direction. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Spells out a character that cannot be printed, as in “[U+202E]”. */
export function codePointLabel(character: string): string {
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  return `[U+${hex.padStart(4, '0')}]`;
}

export function toPrintable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, codePointLabel);
}

function escapeMarkup(text: string): string {
  return toPrintable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

function attributeMarkup(name: string, value: Attributes[string]): string {
  if (value === null || value === undefined) return '';
  const text = typeof value === 'number' ? Number(value.toFixed(2)) : escapeMarkup(value);
  return ` ${name}="${text}"`;
}

function nodeMarkup(node: MarkupElement | string): string {
  if (typeof node === 'string') return escapeMarkup(node);
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => attributeMarkup(name, value))
    .join('');
  return `<${node.tag}${attributes}>${toMarkup(node.children)}</${node.tag}>`;
}

export function toMarkup(content: Content): string {
  return flattenContent(content).map(nodeMarkup).join('');
}
