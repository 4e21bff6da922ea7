// Any text as ASCII that pdflatex prints as that text, with no package and in any font encoding.
import { codePointLabel } from '../drawing/markup';

/** Reads "character command character command …". */
function pairs(list: string, wrap: (name: string) => string): [string, string][] {
  return [...list.matchAll(/(\S) (\S+)/gu)].map(([, character, name]) => [character!, wrap(name!)]);
}

const math = (formula: string): string => `\\ensuremath{${formula}}`;
/** The default encoding lacks a few letters, but LaTeX always has T1 loaded beside it. */
const inT1 = (command: string): string => `{\\fontencoding{T1}\\selectfont${command}}`;

const MATH_COMMANDS =
  'α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ' +
  'µ mu ν nu ξ xi π pi ρ rho ς varsigma σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega ' +
  'Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ≈ approx ' +
  '± pm × times ÷ div · cdot ≤ leq ≥ geq ≠ neq ∞ infty √ surd → rightarrow ← leftarrow';
const TEXT_COMMANDS =
  '\\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar ' +
  "' textquotesingle ` textasciigrave ‘ textquoteleft ’ textquoteright “ textquotedblleft " +
  '” textquotedblright – textendash — textemdash … dots ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ' +
  'ı i ¡ textexclamdown ¿ textquestiondown § S ¶ P £ pounds € texteuro © copyright • textbullet ' +
  '° textdegree º textordmasculine ª textordfeminine ½ textonehalf ¼ textonequarter';
const T1_COMMANDS = '" textquotedbl ð dh Ð DH þ th Þ TH đ dj Đ DJ « guillemotleft » guillemotright';
const GREEK_LIKE_LATIN = 'Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ο o';

const CHARACTERS = new Map([
  ...pairs(MATH_COMMANDS, (name) => math(`\\${name}`)),
  ...pairs(TEXT_COMMANDS, (name) => `\\${name}{}`),
  ...pairs(T1_COMMANDS, (name) => inT1(`\\${name}`)),
  ...pairs(GREEK_LIKE_LATIN, (letter) => letter),
  ...pairs('− - ᵍ ^{g}', math),
  ...[...'⁰¹²³⁴⁵⁶⁷⁸⁹'].map((digit, value): [string, string] => [digit, math(`^{${value}}`)]),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((digit, value): [string, string] => [digit, math(`{}_{${value}}`)]),
  ...[...'#$%&_{}'].map((special): [string, string] => [special, `\\${special}`]),
  // At the start of a row, these two would be read as arguments of the line break before them.
  ...[...'[*'].map((special): [string, string] => [special, `{${special}}`]),
  ...[...'\t\n\r'].map((blank): [string, string] => [blank, ' ']),
  ['\u00a0', '~'],
]);

const ACCENTS = new Map(
  pairs(
    '\u0300 ` \u0301 \' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H ' +
      '\u030c v \u0323 d \u0326 textcommabelow \u0327 c \u0328 k',
    (name) => `\\${name}`,
  ),
);

function plain(character: string): string | undefined {
  return CHARACTERS.get(character) ?? (/^[ -~]$/.test(character) ? character : undefined);
}

function accented(character: string): string | undefined {
  const [letter, ...marks] = character.normalize('NFD');
  const [base, accents] = [plain(letter!), marks.map((mark) => ACCENTS.get(mark))];
  if (base === undefined || accents.includes(undefined)) return undefined;
  const command = accents.reduce((inner, accent) => `${accent}{${inner}}`, base)!;
  return accents.includes('\\k') ? inT1(command) : command;
}

/** A character that pdflatex has no glyph for is spelled out by its code, and so is not lost. */
export function latexText(text: string): string {
  return [...text.normalize('NFC')]
    .map((character) => plain(character) ?? accented(character) ?? `{${codePointLabel(character)}}`)
    .join('')
    .replace(/([-,])(?=\1)/g, '$1{}');
}
