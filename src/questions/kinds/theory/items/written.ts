import { WORKSHOP_FITS } from '../../../../engine/workshop.ts';

export const WRITTEN_SUBJECTS = [
  'five-fits',
  'allowance-and-tolerance',
  'hole-and-shaft-basis',
  'types-of-fit',
  'selective-assembly',
  'form-and-position',
  'measuring',
  'standards',
] as const;

interface WrittenQuestion {
  subject: (typeof WRITTEN_SUBJECTS)[number];
  facts: string[];
  prompt: string;
  rubric: string[];
}

export const WRITTEN_QUESTIONS: WrittenQuestion[] = [
  {
    subject: 'five-fits',
    facts: [...WORKSHOP_FITS.flatMap((fit) => [`${fit}-assembly`, `${fit}-use`]), 'allowance-sign'],
    prompt:
      'Explain the five workshop fits in your own words. For each one, say how the parts go together.',
    rubric: [
      'Running fit: the bore is larger than the shaft, so the shaft turns freely.',
      'Push fit: a very small gap; it goes together with moderate pressure.',
      'Drive fit: it goes together with light hammer blows or medium pressure.',
      'Force fit: the bore is smaller than the shaft; it needs a press.',
      'Shrink fit: the outer part is heated, and grips as it cools.',
    ],
  },
  {
    subject: 'allowance-and-tolerance',
    facts: ['allowance', 'tolerance'],
    prompt: 'Explain the difference between an allowance and a tolerance. Why is each one needed?',
    rubric: [
      'An allowance is the planned difference between two mating parts.',
      'A tolerance is how much the size of one part may vary.',
      'The allowance gives the kind of fit; the tolerance is needed because no part is exact.',
    ],
  },
  {
    subject: 'hole-and-shaft-basis',
    facts: ['basis'],
    prompt: 'Explain the hole basis and the shaft basis. Which is used more, and why?',
    rubric: [
      'Hole basis: the hole stays the same and the shaft is changed.',
      'Shaft basis: the shaft stays the same and the hole is changed.',
      'The hole basis is used more, because drills and reamers come in fixed sizes.',
    ],
  },
  {
    subject: 'types-of-fit',
    facts: ['types-of-fit'],
    prompt: 'Explain clearance, transition and interference fits. Give one use for each.',
    rubric: [
      'Clearance: the shaft is never larger than the hole; a use where parts move.',
      'Transition: there may be a small gap or a small grip; a use where parts are located.',
      'Interference: the shaft is never smaller than the hole; a use where parts must hold.',
    ],
  },
  {
    subject: 'selective-assembly',
    facts: ['selective-assembly'],
    prompt: 'Explain selective assembly, and why a factory would use it.',
    rubric: [
      'Parts are measured and sorted into size groups.',
      'Only matching groups are put together.',
      'It gives a close fit from wider, cheaper tolerances.',
    ],
  },
  {
    subject: 'form-and-position',
    facts: ['form-and-position'],
    prompt:
      'Explain the difference between a tolerance of form and a tolerance of position. Name one of each.',
    rubric: [
      'Form controls the shape of one feature, with no datum.',
      'Position compares a feature with a datum.',
      'One right example of each is named.',
    ],
  },
  {
    subject: 'five-fits',
    facts: ['measured-size', 'nominal-size', 'allowance-sign'],
    prompt: 'Describe how you work out the bore of a bush for a shaft on your bench.',
    rubric: [
      'Measure the shaft, and use its nominal size to find the row.',
      'Apply the allowance to the measured size.',
      'Apply the tolerance, to get a maximum and a minimum.',
    ],
  },
  {
    subject: 'five-fits',
    facts: ['shrink-assembly', 'shrink-use', 'heat', 'permanent'],
    prompt: 'Describe how a shrink fit is put together, and why it holds.',
    rubric: [
      'Cold, the bore is smaller than the shaft.',
      'The outer part is heated until it slips on.',
      'It shrinks as it cools, and grips.',
    ],
  },
  {
    subject: 'five-fits',
    facts: ['running-use', 'running-assembly', 'allowance-sign'],
    prompt: 'What goes wrong when a running fit is too tight? And when it is too loose?',
    rubric: [
      'Too tight: there is no room for oil.',
      'So it gets hot, and can seize.',
      'Too loose: it knocks, runs out of true, or wears fast.',
    ],
  },
  {
    subject: 'five-fits',
    facts: ['rework'],
    prompt: 'You bore one bush too small and another too large. What do you do with each, and why?',
    rubric: [
      'The small bore can be machined again.',
      'The large bore is scrap for this shaft.',
      'Metal can be taken off, but not put back.',
    ],
  },
  {
    subject: 'allowance-and-tolerance',
    facts: ['tolerance', 'tolerance-cost'],
    prompt: 'Why does a designer not give every size the smallest tolerance?',
    rubric: [
      'A small tolerance needs better machines or more time.',
      'It also needs better measuring, and makes more scrap.',
      'So it costs more, and is used only where the job needs it.',
    ],
  },
  {
    subject: 'allowance-and-tolerance',
    facts: ['sides', 'why-unilateral'],
    prompt: 'Explain unilateral and bilateral tolerances. Give an example of each.',
    rubric: [
      'Unilateral: the tolerance lies on one side of the basic size.',
      'Bilateral: it lies on both sides.',
      'One right example of each is given.',
    ],
  },
  {
    subject: 'allowance-and-tolerance',
    facts: ['basic-size', 'actual-size', 'tolerance'],
    prompt: 'Explain basic size, limits and actual size.',
    rubric: [
      'The basic size is the size from which the limits are worked out.',
      'The limits are the largest and smallest sizes allowed.',
      'The actual size is the one that is measured on the part.',
    ],
  },
  {
    subject: 'allowance-and-tolerance',
    facts: ['material-limit', 'allowance'],
    prompt: 'Explain the maximum material limit, for a shaft and for a hole.',
    rubric: [
      'It is the limit at which the part has the most metal.',
      'For a shaft it is the upper limit.',
      'For a hole it is the lower limit.',
    ],
  },
  {
    subject: 'hole-and-shaft-basis',
    facts: ['basis'],
    prompt:
      'A long shaft of bright bar carries a bearing, a collar and a pulley. Which basis do you choose, and why?',
    rubric: [
      'The shaft basis.',
      'The bar is used at one size, with no steps to machine.',
      'Each part gets its own fit from the size of its hole.',
    ],
  },
  {
    subject: 'types-of-fit',
    facts: ['types-of-fit', 'least-clearance'],
    prompt: 'You have the limits of a hole and a shaft. How do you find the type of fit?',
    rubric: [
      'Compare the smallest hole with the largest shaft.',
      'Compare the largest hole with the smallest shaft.',
      'Two gaps are clearance, two grips are interference, and one of each is transition.',
    ],
  },
  {
    subject: 'types-of-fit',
    facts: ['choice-of-fit'],
    prompt:
      'Name three things that you think about when you choose a fit. Say why each one matters.',
    rubric: [
      'One thing, such as movement or speed, with its reason.',
      'A second, such as load, heat or material, with its reason.',
      'A third, such as taking it apart or cost, with its reason.',
    ],
  },
  {
    subject: 'selective-assembly',
    facts: ['interchangeable'],
    prompt: 'Explain interchangeable parts. How do they help a factory, and a mechanic?',
    rubric: [
      'Any part fits any mating part, with no hand fitting.',
      'A factory can make them in large numbers, or in different places.',
      'A mechanic can fit a spare part at once.',
    ],
  },
  {
    subject: 'form-and-position',
    facts: ['datum', 'form-and-position', 'size-datum'],
    prompt: 'What is a datum? Why do some tolerances need one?',
    rubric: [
      'It is a face, line or axis from which others are checked.',
      'A tolerance of position compares one feature with another.',
      'An example is given, such as squareness to a base.',
    ],
  },
  {
    subject: 'form-and-position',
    facts: ['straightness', 'roundness', 'flatness', 'cylindricity'],
    prompt:
      'A shaft is inside its size limits everywhere, but will not go into its bush. Explain why this can happen.',
    rubric: [
      'A size check looks at only two points at a time.',
      'The shaft may be bent, or not round.',
      'A geometric tolerance is needed to control that.',
    ],
  },
  {
    subject: 'measuring',
    facts: ['zero-error', 'ratchet', 'cleaning', 'heat'],
    prompt: 'Describe how you get a true reading with a micrometer.',
    rubric: [
      'Clean the faces and the part.',
      'Check the zero, and allow for any error.',
      'Hold it square, and close it with the ratchet.',
    ],
  },
  {
    subject: 'measuring',
    facts: ['several-places'],
    prompt: 'Describe how you check a used journal for wear.',
    rubric: [
      'Measure across two directions, to find if it is oval.',
      'Measure at both ends, to find if it is tapered.',
      'Compare the readings with the limits.',
    ],
  },
  {
    subject: 'measuring',
    facts: ['gauges', 'wear', 'material-limit'],
    prompt: 'Explain how a GO and NO-GO plug gauge checks a hole.',
    rubric: [
      'GO is made to the lower limit, and must go in.',
      'NO-GO is made to the upper limit, and must not go in.',
      'It tells good from bad, but does not give the size.',
    ],
  },
  {
    subject: 'measuring',
    facts: ['slip-wringing', 'slip-few'],
    prompt: 'Describe how you build a stack of slip gauges to a size.',
    rubric: [
      'Choose the slips from the last decimal first.',
      'Use as few as you can.',
      'Clean them, and wring them together.',
    ],
  },
  {
    subject: 'standards',
    facts: ['capital-for-hole', 'letter-and-grade'],
    prompt: 'Explain each part of the size 50 H7/g6.',
    rubric: [
      '50 is the basic size in millimetres.',
      'H7 is the hole and g6 is the shaft.',
      'The letter places the zone, and the number gives its width.',
    ],
  },
  {
    subject: 'standards',
    facts: ['general-tolerance'],
    prompt: 'A size on a drawing has no tolerance beside it. How do you find its limits?',
    rubric: [
      'Find the general tolerance class in the title block.',
      'Look up the size and that class in the table.',
      'Add the value and take it off, to get the two limits.',
    ],
  },
  {
    subject: 'standards',
    facts: ['ansi-codes', 'ansi-table', 'stacked-limits'],
    prompt: 'Describe how you find the limits of an RC fit from the ANSI table.',
    rubric: [
      'Find the row for the basic size, and the columns for the class.',
      'Change the values from thousandths to inches.',
      'Add each value to the basic size, with its sign.',
    ],
  },
];
