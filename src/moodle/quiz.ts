// This folder is for writing questions as Moodle XML.

import { Refusal } from '../engine/refusal.ts';
import { draw, type Figure } from '../figures/figure.ts';
import { escapeMarkup, toSvg } from '../figures/svg.ts';
import { LIMITS } from '../limits.ts';
import { isPresent } from '../present.ts';
import { type Paper, type Question, tablesUsedBy } from '../questions/question.ts';
import { kindNamed } from '../questions/registry.ts';
import type { Template } from '../questions/template.ts';
import { clozeText, html } from './cloze.ts';

const NOT_EXPORTABLE: Record<string, string> = {
  written: 'an assessor must mark it against a rubric',
  'own-written': 'an assessor must mark it against a rubric',
  'real-shaft-bore':
    'the bore is marked from the learner’s own measurement, and Moodle marks each gap alone',
};

/** For each kind in the template that Moodle cannot mark: its title and the reason. */
export function leftOutOfMoodle({ sections }: Template): string[] {
  const inBank = sections.some(
    ({ kind, parameters }) => kind === 'bank' && String(parameters.forms).includes('written'),
  );
  return [...new Set([...sections.map(({ kind }) => kind), ...(inBank ? ['own-written'] : [])])]
    .filter((kind) => NOT_EXPORTABLE[kind])
    .map((kind) => `${kindNamed(kind).title}: ${NOT_EXPORTABLE[kind]}.`);
}

export function exportablePart(template: Template): Template {
  const sections = template.sections.filter(({ kind }) => !NOT_EXPORTABLE[kind]);
  if (sections.length === 0)
    throw new Refusal(
      `Nothing in this template can go to Moodle. ${leftOutOfMoodle(template).join(' ')}`,
    );
  return { ...template, sections };
}

const legal = (text: string): string => text.replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, '');
const textElement = (text: string): string =>
  `<text><![CDATA[${legal(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]></text>`;

type Pictures = ReadonlyMap<string, Buffer>;

function picture(
  figure: Figure | undefined,
  stem: string,
  pictures: Pictures,
): { image: string; file: string } {
  if (!figure) return { image: '', file: '' };
  const drawing = draw(figure, '.');
  const png = figure.type === 'picture' ? pictures.get(figure.id) : undefined;
  const name = `${stem}.${png ? 'png' : 'svg'}`;
  return {
    image: `<p><img src="@@PLUGINFILE@@/${name}" width="${drawing.width}" alt="${html(drawing.description)}"></p>`,
    file: `<file name="${name}" path="/" encoding="base64">${(png ?? Buffer.from(toSvg(drawing))).toString('base64')}</file>`,
  };
}

function questionXml(paper: Paper, question: Question, name: string, pictures: Pictures): string {
  const asked = picture(question.figure, 'figure', pictures);
  const worked = picture(question.workedFigure, 'worked', pictures);
  const tables = tablesUsedBy(question)
    .map((index) => paper.tables[index])
    .filter(isPresent);
  const steps = `<ol>${question.steps.map((step) => `<li>${html(step)}</li>`).join('')}</ol>`;
  return `<question type="cloze">
<name>${textElement(name)}</name>
<questiontext format="html">${textElement(clozeText(question, tables, asked.image))}${asked.file}</questiontext>
<generalfeedback format="html">${textElement(steps + worked.image)}${worked.file}</generalfeedback>
<penalty>0.3333333</penalty>
<tags><tag><text>${escapeMarkup(question.kind)}</text></tag></tags>
</question>`;
}

/** Moodle strips from a name whatever looks like a tag, so the signs become their wide twins. */
const asName = (title: string): string => title.replaceAll('<', '＜').replaceAll('>', '＞');

/**
 * One category for each question number, holding its variants. A teacher adds one random question
 * from each.
 * Moodle makes a random question worth 1, so the category's name says what to set.
 */
export function moodleQuiz(title: string, papers: Paper[], pictures: Pictures): string {
  const numbered = (value: number, digits: number): string =>
    String(value + 1).padStart(digits, '0');
  const name = asName(title);
  let size = 0;
  function counted(xml: string): string {
    size += xml.length;
    if (size <= LIMITS.moodleBytes) return xml;
    throw new Refusal(
      `This file would be over ${LIMITS.moodleBytes / 1e6} MB. Ask for fewer variants.`,
    );
  }
  const questions = (papers[0]?.questions ?? []).flatMap((_, index) => {
    const variants = papers.flatMap((paper, variant) => {
      const question = paper.questions[index];
      // What the bank gives is known only once it is drawn.
      return question && !NOT_EXPORTABLE[question.kind] ? { paper, question, variant } : [];
    });
    if (variants.length === 0) return [];
    const marks = Math.max(...variants.map(({ question }) => question.fields.length));
    const category = `Question ${numbered(index, 2)} (${marks} ${marks === 1 ? 'mark' : 'marks'})`;
    return [
      `<question type="category"><category>${textElement(`$course$/top/${name.replaceAll('/', '//')} (Fitmark)/${category}`)}</category></question>`,
      ...variants.map(({ paper, question, variant }) =>
        counted(
          questionXml(
            paper,
            question,
            `${name}, question ${index + 1}, variant ${numbered(variant, 3)}`,
            pictures,
          ),
        ),
      ),
    ];
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n${questions.join('\n')}\n</quiz>\n`;
}
