import { readQuestions } from '../../src/importing/read-questions.ts';

export const foundIn = (file) => readQuestions(Buffer.from(file));

/** One line for each question: its words, then its key and its wrong options, or why it is left. */
export function inShort(file) {
  return foundIn(file).map(({ prompt, question, reason, options }) => {
    if (!question) return `${prompt} ${options ? 'ASKS' : 'SKIPPED'} ${reason}`;
    const { right, wrong = [], rubric, answers = [], pairs = [], order } = question.parameters;
    const keys = [
      right,
      rubric,
      order,
      answers.map(({ formula, unit, tolerance }) => [formula, unit, tolerance && `±${tolerance}`]),
      pairs.map(({ item, match }) => `${item}→${match}`),
    ];
    return `${prompt} = ${keys.flat(2).filter(Boolean).join(' ')}${wrong.map((each) => ` ~ ${each}`).join('')}`;
  });
}
