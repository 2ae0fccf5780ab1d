import { choiceField } from '../../drafting/fields.ts';
import type { Draw } from '../../kind.ts';
import { defineKind } from '../../kind.ts';
import { drawIsoFit, isoParameters, pairName, setIsoFit } from './iso.ts';

const MEANINGS = {
  size: 'The basic size',
  holeLetter: 'Where the hole’s zone lies',
  holeGrade: 'How wide the hole’s zone is',
  shaftLetter: 'Where the shaft’s zone lies',
  shaftGrade: 'How wide the shaft’s zone is',
};
type Piece = keyof typeof MEANINGS;
const PIECES = Object.keys(MEANINGS) as Piece[];
const ON_THE_OTHER_PART: Partial<Record<Piece, Piece>> = {
  holeLetter: 'shaftLetter',
  shaftLetter: 'holeLetter',
  holeGrade: 'shaftGrade',
  shaftGrade: 'holeGrade',
};

/** Three of the five are asked, so that the last cannot be found by crossing out the others. */
const shuffled = (draw: Draw): { asked: Piece[]; options: string[] } => ({
  asked: draw.shuffle(PIECES).slice(0, 3),
  options: draw.shuffle(Object.values(MEANINGS)),
});

export const isoDesignationKind = defineKind({
  id: 'iso-designation',
  title: 'The parts of a designation',
  topic: 'iso',
  parameters: isoParameters,
  shows: ['capital-for-hole', 'letter-and-grade'],
  generate: (draw, parameters) => ({ ...drawIsoFit(draw, parameters), ...shuffled(draw) }),
  set: {
    numbers: setIsoFit.numbers,
    given: (numbers, draw) => ({ ...setIsoFit.given(numbers), ...shuffled(draw) }),
  },

  describe({ size, hole, shaft, asked, options }) {
    const name = pairName({ hole, shaft });
    const capital = hole.letter.toUpperCase();
    const small = shaft.letter;
    const labels: Record<Piece, string> = {
      size: `The first number, ${size}`,
      holeLetter: `The ${capital}`,
      holeGrade: `The ${hole.grade} after ${capital}`,
      shaftLetter: `The ${small}`,
      shaftGrade: `The ${shaft.grade} after ${small}`,
    };
    return {
      given: { size: String(size), fit: name },
      prompt: `A drawing says ${size} ${name}. What does each part of this tell you?`,
      fields: asked.map((piece, index) => {
        const other = ON_THE_OTHER_PART[piece];
        return choiceField(`part${index + 1}`, labels[piece], options, MEANINGS[piece], {
          'parts-swapped': other && MEANINGS[other],
        });
      }),
      steps: [
        `${size} is the basic size of both parts, in millimetres.`,
        `The capital letter is for the hole, and the small letter is for the shaft.`,
        'A letter is the fundamental deviation: where the zone lies. The number after it is the tolerance grade: how wide the zone is.',
      ],
    };
  },
});
