// Plain definitions of the trade's words, for lessons and the back of a workbook.

const TRADE_WORDS: Record<string, string> = {
  'actual size': 'The size that you measure on the finished part.',
  allowance:
    'The planned difference between a hole and its shaft. It makes the fit loose or tight.',
  'basic size': 'The size on the drawing, from which the limits are worked out.',
  bilateral: 'With one limit above the basic size and one below it.',
  bore: 'The hole through a part, or the diameter of that hole.',
  burr: 'A rough edge of metal that cutting leaves behind.',
  bush: 'A sleeve that lines a hole. A shaft or a pin goes through it.',
  chamfer: 'A corner that is cut off at a slope.',
  clearance: 'The gap when a hole is larger than its shaft.',
  'datum line': 'The long line on a micrometer’s sleeve. You read the thimble against it.',
  datum: 'The face or axis from which other features are measured or checked.',
  deviation: 'How far a limit is above or below the basic size.',
  'dial gauge': 'A tool with a pointer that shows very small movements of its tip.',
  feature: 'One face, hole, slot or other piece of a part.',
  'fundamental deviation': 'The deviation that is nearer to the zero line.',
  grade: 'The number in an ISO class. It gives the width of the tolerance.',
  'gudgeon pin': 'The pin that joins a piston to its connecting rod.',
  interchangeable: 'Any good part fits any good mating part, with no hand fitting.',
  interference: 'The grip when a shaft is larger than its hole.',
  'least count': 'The smallest step that an instrument shows.',
  limit: 'The largest or the smallest size that is allowed.',
  'mating parts': 'Parts that go together, such as a shaft and its bush.',
  'maximum material limit':
    'The limit with the most metal: the largest shaft, or the smallest hole.',
  metrology: 'The science of measuring.',
  'nominal size':
    'The size by which a part is named. For a bush’s shaft, the nearest whole millimetre.',
  parallax: 'The error from reading a scale from one side.',
  pitch: 'How far a screw moves in one turn.',
  ratchet: 'The knob on a micrometer that slips when you press hard enough.',
  reamer: 'A tool that finishes a hole to one exact size.',
  'run-out': 'How much a surface wobbles as the part turns.',
  scrap: 'A part that cannot be used.',
  seize: 'To stick fast, when moving parts get hot or dry.',
  shaft: 'A round bar, or any part that goes into a hole.',
  sleeve: 'The fixed barrel of a micrometer, with the millimetre lines on it.',
  'slip gauge': 'A steel block of a very exact thickness.',
  spindle: 'The rod of a micrometer that moves as you turn it.',
  thimble: 'The part of a micrometer that you turn. It has a scale round its edge.',
  'title block': 'The box in the corner of a drawing, with its name and its notes.',
  'tolerance zone': 'The stretch between the two limits, as a diagram shows it.',
  tolerance: 'How much the size of one part may vary.',
  unilateral: 'With the whole tolerance on one side of the basic size.',
  vernier: 'The short sliding scale of a caliper. It shows parts of a millimetre.',
  wringing: 'Sliding and twisting two very flat faces together, so that they cling.',
  'zero error': 'What an instrument reads when it should read 0.',
  'zero line': 'The line in a diagram that stands for the basic size.',
};

const LONGEST_FIRST = Object.keys(TRADE_WORDS).sort((a, b) => b.length - a.length);
const ANY_WORD = new RegExp(
  `(?<![\\p{L}-])(${LONGEST_FIRST.join('|')})(?:e?s)?(?![\\p{L}-])`,
  'giu',
);

/** A stretch of a paragraph. `word` is set where it is a trade word. */
export interface Stretch {
  text: string;
  word?: string;
}

/** Marks only the first use of each word. `met` holds those met so far, and is added to. */
export function withTradeWords(paragraph: string, met: Set<string>): Stretch[] {
  const stretches: Stretch[] = [];
  let from = 0;
  for (const { 0: text, 1: stem = '', index } of paragraph.matchAll(ANY_WORD)) {
    const word = stem.toLowerCase();
    if (met.has(word) || !Object.hasOwn(TRADE_WORDS, word)) continue;
    met.add(word);
    stretches.push({ text: paragraph.slice(from, index) }, { text, word });
    from = index + text.length;
  }
  return [...stretches, { text: paragraph.slice(from) }];
}

export const definitionsOf = (words: Iterable<string>): [word: string, meaning: string][] =>
  [...words].sort().map((word) => [word, TRADE_WORDS[word] ?? '']);
