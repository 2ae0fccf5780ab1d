// Word stores a sign of its Symbol font as a private character, which no other font can show.

const FIRST_PRIVATE = 0xf000;

/** From Adobe's Symbol encoding: each string starts at its code. */
const RUNS: [code: number, signs: string][] = [
  [0x20, ' !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_'],
  [0x61, 'αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}~'],
  [0xa2, '′≤⁄∞'],
  [0xab, '↔←↑→↓°±″≥×∝∂•÷≠≡≈…'],
  [0xc6, 'Ø'],
  [0xd0, '∠'],
  [0xd6, '√·'],
  [0xe5, '∑'],
];

const SIGNS = new Map(
  RUNS.flatMap(([code, signs]) =>
    Array.from(signs, (sign, index) => [String.fromCharCode(FIRST_PRIVATE + code + index), sign]),
  ) as [string, string][],
);

export const fromSymbolFont = (text: string): string =>
  text.replace(/[\uf020-\uf0ff]/g, (sign) => SIGNS.get(sign) ?? sign);
