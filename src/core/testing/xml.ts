import { SaxesParser } from 'saxes';

/** Reads markup with a strict XML parser, which throws on anything that is not well formed. */
export function elementsOf(xml: string) {
  const [all, open] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, text: '' };
    all.push(element);
    open.push(element);
  });
  parser.on('text', (text) => open.forEach((element) => (element.text += text)));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all;
}

export function textsOf(xml: string, name: string): string[] {
  return elementsOf(xml)
    .filter((element) => element.name === name)
    .map(({ text }) => text);
}
