import { WORKSHOP_FITS } from '../../engine/workshop.ts';

export const WRITTEN_SUBJECTS = [
  'five-fits',
  'allowance-and-tolerance',
  'hole-and-shaft-basis',
  'types-of-fit',
  'selective-assembly',
  'form-and-position',
] as const;

export const WRITTEN_QUESTIONS: Record<
  (typeof WRITTEN_SUBJECTS)[number],
  { facts: string[]; prompt: string; rubric: string[] }
> = {
  'five-fits': {
    facts: [...WORKSHOP_FITS.flatMap((fit) => [`${fit}-assembly`, `${fit}-use`]), 'allowance-sign'],
    prompt: 'Explain the five workshop fits in your own words. For each one, say how the parts go together.',
    rubric: [
      'Running fit: the bore is larger than the shaft, so the shaft turns freely.',
      'Push fit: a very small gap; it goes together with moderate pressure.',
      'Drive fit: it goes together with light hammer blows or medium pressure.',
      'Force fit: the bore is smaller than the shaft; it needs a press.',
      'Shrink fit: the outer part is heated, and grips as it cools.',
    ],
  },
  'allowance-and-tolerance': {
    facts: ['allowance', 'tolerance'],
    prompt: 'Explain the difference between an allowance and a tolerance. Why is each one needed?',
    rubric: [
      'An allowance is the planned difference between two mating parts.',
      'A tolerance is how much the size of one part may vary.',
      'The allowance gives the kind of fit; the tolerance is needed because no part is exact.',
    ],
  },
  'hole-and-shaft-basis': {
    facts: ['basis'],
    prompt: 'Explain the hole basis and the shaft basis. Which is used more, and why?',
    rubric: [
      'Hole basis: the hole stays the same and the shaft is changed.',
      'Shaft basis: the shaft stays the same and the hole is changed.',
      'The hole basis is used more, because drills and reamers come in fixed sizes.',
    ],
  },
  'types-of-fit': {
    facts: ['types-of-fit'],
    prompt: 'Explain clearance, transition and interference fits. Give one use for each.',
    rubric: [
      'Clearance: the shaft is never larger than the hole; a use where parts move.',
      'Transition: there may be a small gap or a small grip; a use where parts are located.',
      'Interference: the shaft is never smaller than the hole; a use where parts must hold.',
    ],
  },
  'selective-assembly': {
    facts: ['selective-assembly'],
    prompt: 'Explain selective assembly, and why a factory would use it.',
    rubric: [
      'Parts are measured and sorted into size groups.',
      'Only matching groups are put together.',
      'It gives a close fit from wider, cheaper tolerances.',
    ],
  },
  'form-and-position': {
    facts: ['form-and-position'],
    prompt: 'Explain the difference between a tolerance of form and a tolerance of position. Name one of each.',
    rubric: [
      'Form controls the shape of one feature, with no datum.',
      'Position compares a feature with a datum.',
      'One right example of each is named.',
    ],
  },
};
