// What an author types. `widget` tells the editor how to show a value that its type alone would
// not.

import { z } from 'zod';
import type { Figure } from '../../../figures/figure.ts';
import { PICTURE_ID } from '../../../figures/picture.ts';
import { fromSymbolFont } from './symbol-font.ts';

const textOf = (most: number): z.ZodString =>
  z
    .string({
      error: ({ input }) =>
        input === undefined ? 'This is missing.' : 'Write this as text, in quotes.',
    })
    .trim()
    .overwrite(fromSymbolFont)
    .min(1, 'This is missing.')
    .max(most, `Use at most ${most} characters.`);

export const words = (most: number): z.ZodString =>
  textOf(most).regex(/^(?:\P{Cc}|\t)*$/u, 'Use one line of plain text.');

export const prose = (title: string, most = 2000, description?: string): z.ZodString =>
  textOf(most)
    .regex(/^(?:\P{Cc}|[\n\t])*$/u, 'Use plain text.')
    .meta({ title, description, widget: 'prose' });

/** A list that is typed with one item on each line. */
export function lineList(
  title: string,
  least: number,
  most: number,
  length = 300,
): z.ZodArray<z.ZodString> {
  return z
    .array(words(length), 'This is missing.')
    .min(least, `Give at least ${least}.`)
    .max(most, `Give at most ${most}.`)
    .meta({ title, description: 'One on each line.', widget: 'lines' });
}

export const allDiffer = (texts: string[]): boolean => new Set(texts).size === texts.length;

export const pictureInput = z
  .strictObject({
    id: z.string('Choose a picture.').regex(new RegExp(`^${PICTURE_ID}$`), 'Choose a picture.'),
    description: words(500).meta({
      title: 'What the picture shows',
      widget: 'wide',
      description: 'It is read out to a learner who cannot see it. Do not give the answer.',
    }),
  })
  .optional()
  .meta({ title: 'Picture', widget: 'picture' });

export const figureOf = (picture: z.output<typeof pictureInput>): Figure | undefined =>
  picture && { type: 'picture', ...picture };

export const subjectName = words(60).meta({ title: 'Subject' });
