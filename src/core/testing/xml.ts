import { SaxesParser } from 'saxes';

/**
 * Every element in document order, with all the text inside it. The parser is strict, and throws
 * on anything that is not well formed.
 */
export function elementsOf(xml: string) {
  const elements = [];
  const openElements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, text: '' };
    elements.push(element);
    openElements.push(element);
  });
  parser.on('text', (text) => {
    for (const element of openElements) element.text += text;
  });
  parser.on('closetag', () => openElements.pop());
  parser.write(xml).close();
  return elements;
}

export function textsOf(xml: string, name: string): string[] {
  return elementsOf(xml)
    .filter((element) => element.name === name)
    .map(({ text }) => text);
}
