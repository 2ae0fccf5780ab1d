// A sample of each kind that an author writes.
export const OWN_SAMPLES = {
  'own-choice': {
    prompt: 'Which tool checks a bore?',
    right: 'A plug gauge',
    why: 'A plug gauge goes into the hole.',
    wrong: ['A gap gauge', 'A feeler gauge', 'A ring gauge'],
  },
  'own-choices': {
    prompt: 'Which tools check a shaft?',
    right: ['A gap gauge', 'A ring gauge'],
    why: 'Both go round the shaft.',
    wrong: ['A plug gauge', 'A feeler gauge', 'A depth gauge'],
  },
  'own-matching': {
    prompt: 'Match each tool to what it checks.',
    why: 'Each gauge has the opposite shape to what it checks.',
    pairs: [
      { item: 'Plug gauge', match: 'A hole' },
      { item: 'Gap gauge', match: 'A shaft' },
      { item: 'Feeler gauge', match: 'A narrow gap' },
    ],
  },
  'own-ordering': {
    prompt: 'Put the steps in order, first to last.',
    why: 'Each cut is finer than the last.',
    order: ['Drill', 'Bore', 'Ream'],
  },
  'own-written': {
    prompt: 'Why is a reamer never turned backwards?',
    rubric: ['It blunts the edges.', 'It marks the hole.'],
  },
  bank: { subject: 'Samples' },
  formula: {
    prompt:
      'A steel ring with a bore of {d} mm is heated by {t} °C. It grows by 0.000012 of its size for each degree.',
    variables: {
      d: { from: '40', to: '90', step: '5' },
      t: { from: '100', to: '250', step: '10' },
    },
    answers: [
      {
        name: 'growth',
        label: 'Growth',
        formula: 'd * t * 0.000012',
        resolution: '0.001',
        mistakes: [
          {
            name: 'Radius used',
            formula: 'd / 2 * t * 0.000012',
            advice: 'Use the whole diameter.',
          },
        ],
      },
      { name: 'hot', label: 'Hot bore', formula: 'd + growth', resolution: '0.001' },
    ],
  },
};
