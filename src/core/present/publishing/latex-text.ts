// Escapes any text as ASCII that pdflatex prints faithfully, with no package and in any font
// encoding.
import { codePointLabel } from '../drawing/markup';

type Replacement = [character: string, latex: string];

/** Reads a list of the form "character name character name …". */
function parseReplacements(list: string, toLatex: (name: string) => string): Replacement[] {
  const pairs = [...list.matchAll(/(\S) (\S+)/gu)];
  return pairs.map(([, character, name]) => [character!, toLatex(name!)]);
}

function replaceEach(
  characters: string,
  toLatex: (character: string, index: number) => string,
): Replacement[] {
  return [...characters].map((character, index) => [character, toLatex(character, index)]);
}

function inMathMode(formula: string): string {
  return `\\ensuremath{${formula}}`;
}

/** The default encoding lacks a few letters, but LaTeX always has T1 loaded beside it. */
function inT1(command: string): string {
  return `{\\fontencoding{T1}\\selectfont${command}}`;
}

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

const REPLACEMENTS = new Map([
  ...parseReplacements(MATH_COMMANDS, (name) => inMathMode(`\\${name}`)),
  ...parseReplacements(TEXT_COMMANDS, (name) => `\\${name}{}`),
  ...parseReplacements(T1_COMMANDS, (name) => inT1(`\\${name}`)),
  ...parseReplacements(GREEK_LIKE_LATIN, (letter) => letter),
  ...parseReplacements('− - ᵍ ^{g}', inMathMode),
  ...replaceEach('⁰¹²³⁴⁵⁶⁷⁸⁹', (_, digit) => inMathMode(`^{${digit}}`)),
  ...replaceEach('₀₁₂₃₄₅₆₇₈₉', (_, digit) => inMathMode(`{}_{${digit}}`)),
  ...replaceEach('#$%&_{}', (special) => `\\${special}`),
  // At the start of a row, these two would be read as arguments of the line break before them.
  ...replaceEach('[*', (special) => `{${special}}`),
  ...replaceEach('\t\n\r', () => ' '),
  ['\u00a0', '~'],
]);

/** The command for each combining accent. */
const ACCENT_COMMANDS = new Map(
  parseReplacements(
    '\u0300 ` \u0301 \' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H ' +
      '\u030c v \u0323 d \u0326 textcommabelow \u0327 c \u0328 k',
    (name) => `\\${name}`,
  ),
);

/** The ogonek is not in the default encoding. */
const OGONEK_COMMAND = '\\k';
const PRINTABLE_ASCII = /^[ -~]$/;
/** TeX would join two hyphens into a dash, and two commas into a quotation mark. */
const LIGATURE_START = /([-,])(?=\1)/g;

function simpleLatex(character: string): string | undefined {
  const replacement = REPLACEMENTS.get(character);
  if (replacement !== undefined) return replacement;
  return PRINTABLE_ASCII.test(character) ? character : undefined;
}

/** Decomposes a character into a letter and its accents, if LaTeX has all of them. */
function accentedLatex(character: string): string | undefined {
  const [letter, ...accents] = character.normalize('NFD');
  let latex = simpleLatex(letter!);
  if (latex === undefined) return undefined;
  const commands = accents.map((accent) => ACCENT_COMMANDS.get(accent));
  if (commands.includes(undefined)) return undefined;
  for (const command of commands) latex = `${command}{${latex}}`;
  return commands.includes(OGONEK_COMMAND) ? inT1(latex) : latex;
}

/** A character that pdflatex has no glyph for is spelled out by its code, and so is not lost. */
function characterLatex(character: string): string {
  return simpleLatex(character) ?? accentedLatex(character) ?? `{${codePointLabel(character)}}`;
}

export function latexText(text: string): string {
  return [...text.normalize('NFC')].map(characterLatex).join('').replace(LIGATURE_START, '$1{}');
}
