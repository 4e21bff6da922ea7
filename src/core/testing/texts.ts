// Generators of text for property tests.
import fc from 'fast-check';

/** Names that some spreadsheet, browser or TeX would run or mangle. */
const AWKWARD = [
  '=1+1',
  '<b>',
  "'=1",
  '-x',
  '@SUM(A1)',
  '+1;=2',
  'a,"b"',
  '</td></svg><script>alert(1)</script>',
  '&amp;',
  '\\input{x} 50% $a_b$ #1 ^~',
  '[1] São João γ 北',
];

/** Any text at all, control characters and lone surrogates included. */
export const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(...'=+-@\'"\t\r\n ,;<>&\\{}%$a1') }),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom('\ud800', '\udc00', '\0', '\u202e', 'x'), maxLength: 4 }),
);

/** A name as the app stores one: on one line, trimmed, and in Unicode's composed form (NFC). */
export const anyName = fc
  .oneof(
    fc.constantFrom(...AWKWARD),
    fc.string({ unit: fc.constantFrom(...'=+-@\'" ,;<>&\\{}%$aã1γ'), minLength: 1 }),
  )
  .map((text) => text.trim())
  .filter((text) => text !== '');
