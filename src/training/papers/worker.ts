// Makes, tries and marks papers off the main thread: an author's template can ask for seconds of
// work.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal } from '../../engine/refusal.ts';
import { pictureIdsIn } from '../../figures/picture.ts';
import { moodleQuiz } from '../../moodle/quiz.ts';
import { correctedKeysFor } from '../../questions/corrected-keys.ts';
import { ifDefined } from '../../questions/drafting/parameters.ts';
import { questionId } from '../../questions/identity.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { EMPTY_WORKSHOP } from '../../questions/kind.ts';
import { markCorrection, markPaper } from '../../questions/marking/marking.ts';
import type { GeneratedPaper } from '../../questions/paper.ts';
import { checkPapers, checkSection, generatePaper } from '../../questions/paper.ts';
import type { Wish } from '../../questions/practice.ts';
import { drawFirstOf } from '../../questions/practice.ts';
import type { Paper } from '../../questions/question.ts';
import { fieldsOf } from '../../questions/question.ts';
import { kindNamed } from '../../questions/registry.ts';
import type { Section, Template } from '../../questions/template.ts';
import {
  checkedByKind,
  oneQuestion,
  parseAuthored,
  parseTemplate,
  releaseWarnings,
  sampleTemplate,
} from '../../questions/template.ts';
import { PARCEL_TASKS } from '../../workers/parcels.ts';
import { serveTasks } from '../../workers/serve.ts';
import { readDefinition } from '../definitions/reading.ts';
import { digestOf } from '../records/digest.ts';
import type { StoredWorkshop } from './stored-workshop.ts';
import { withDefaults } from './stored-workshop.ts';

export interface Order {
  template: Template;
  workshop: StoredWorkshop;
  papers: { seed: string; givenDiameters: boolean }[];
  /** Fingerprints of papers not to make again. */
  avoid?: string[];
}

/** Tasks take turns between papers, so that one learner's never waits for a whole class's. */
async function generate({ template, workshop, papers, avoid }: Order): Promise<GeneratedPaper[]> {
  const ready = withDefaults(workshop);
  const seen = new Set(avoid);
  const made: GeneratedPaper[] = [];
  for (const { seed, givenDiameters } of papers) {
    const generated = generatePaper(template, seed, { ...ready, givenDiameters }, seen);
    seen.add(generated.fingerprint);
    made.push(generated);
    await nextTurn();
  }
  return made;
}

/**
 * Ready to store, so that the main thread need not read through a paper that may run to megabytes.
 */
export interface PackedPaper {
  json: string;
  digest: string;
  fingerprint: string;
  fieldIds: string[];
  shaftIds: string[];
}

async function generatePacked(order: Order): Promise<PackedPaper[]> {
  return (await generate(order)).map(({ paper, fingerprint }) => {
    const fields = fieldsOf(paper);
    const shaftIds = fields.map((field) => (field.type === 'length' ? field.shaftId : undefined));
    return {
      json: JSON.stringify(paper),
      digest: digestOf(paper),
      fingerprint,
      fieldIds: fields.map(({ id }) => id),
      shaftIds: shaftIds.filter((id) => id !== undefined),
    };
  });
}

const MOST_SECTIONS_REMEMBERED = 5000;
/** An editor previews at each pause in the typing, and most of its sections have not changed. */
const sectionWarnings = new Map<string, string[]>();

async function check({
  template,
  workshop,
  isSaved,
}: {
  template: Template;
  workshop: StoredWorkshop;
  isSaved?: boolean;
}): Promise<string[]> {
  const warnings: string[] = [];
  for (const [index, section] of isSaved ? [] : template.sections.entries()) {
    const digest = digestOf([section.kind, section.parameters]);
    const found = sectionWarnings.get(digest) ?? checkSection(section, index);
    if (sectionWarnings.size >= MOST_SECTIONS_REMEMBERED) sectionWarnings.clear();
    sectionWarnings.set(digest, found);
    warnings.push(...found);
    await nextTurn();
  }
  // It brings a font library, which the learners' paper maker has no use for.
  const { printWarnings } = await import('../../pdf/coverage.ts');
  return [
    ...new Set(warnings),
    ...checkPapers(template, withDefaults(workshop)),
    ...releaseWarnings(template),
    ...printWarnings(template),
  ];
}

/** From each list of choices, the first that makes a paper together with those already chosen. */
async function fitSections({
  choices,
  workshop,
}: {
  choices: Section[][];
  workshop: StoredWorkshop;
}): Promise<Section[]> {
  const ready = withDefaults(workshop);
  const chosen: Section[] = [];
  function fits(section: Section): boolean {
    const sections = [...chosen, section];
    const trial = (): string[] =>
      checkPapers(parseTemplate({ key: 'trial', title: 'Trial', sections }), ready);
    return ifDefined(trial) !== undefined;
  }
  for (const sizes of choices) {
    const section = sizes.find(fits);
    if (section) chosen.push(section);
    await nextTurn();
  }
  return chosen;
}

export interface Chance {
  seed: string;
  workshop: StoredWorkshop;
}

function drawPractice({
  wishes,
  seed,
  workshop,
  tolerance,
}: Chance & { wishes: Wish[]; tolerance?: string }): Paper | undefined {
  return drawFirstOf(wishes, seed, withDefaults(workshop), { tolerance });
}

/** A paper for each, with no question twice. Null where that cannot be had. */
async function drawEach({
  questions,
  seed,
  workshop,
  mayRepeat,
}: Chance & { questions: OneQuestion[]; mayRepeat?: boolean }): Promise<(Paper | null)[]> {
  const ready = withDefaults(workshop);
  const besides: string[] = [];
  const papers: (Paper | null)[] = [];
  for (const [index, question] of questions.entries()) {
    const paper = drawFirstOf([{ ...question, besides }], `${seed} ${index}`, ready);
    if (!mayRepeat) besides.push(...(paper?.questions ?? []).map(questionId));
    papers.push(paper ?? null);
    await nextTurn();
  }
  return papers;
}

function verdictOn(found: OneQuestion): { question?: OneQuestion; reason?: string } {
  try {
    const question = parseAuthored(oneQuestion.transform(checkedByKind), found, 'Question');
    kindNamed(question.kind).check?.(question.parameters);
    generatePaper(sampleTemplate([question]), 'check', EMPTY_WORKSHOP);
    return { question };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { question: undefined, reason: error.message.replace(/^Section 1 \(.*?\): /, '') };
  }
}

/** For an import, where one bad question must not stop the rest. */
async function checkEach(
  questions: (OneQuestion | undefined)[],
): Promise<(ReturnType<typeof verdictOn> | null)[]> {
  const verdicts = [];
  for (const question of questions) {
    verdicts.push(question ? verdictOn(question) : null);
    await nextTurn();
  }
  return verdicts;
}

const picturesDrawn = async (order: Order): Promise<string[]> =>
  pictureIdsIn(await generate(order));

async function moodleFile({
  pictures,
  ...order
}: Order & { pictures: Map<string, Buffer> }): Promise<Uint8Array> {
  const papers = (await generate(order)).map(({ paper }) => paper);
  return Buffer.from(moodleQuiz(order.template.title, papers, pictures));
}

const TASKS = {
  generate,
  generatePacked,
  check,
  checkEach,
  correctedKeysFor: (inputs: Parameters<typeof correctedKeysFor>) => correctedKeysFor(...inputs),
  fitSections,
  drawPractice,
  drawEach,
  picturesDrawn,
  moodleFile,
  readDefinition,
  ...PARCEL_TASKS,
  markPaper: (inputs: Parameters<typeof markPaper>) => markPaper(...inputs),
  markCorrection: (inputs: Parameters<typeof markCorrection>) => markCorrection(...inputs),
};
export type PaperTasks = typeof TASKS;
serveTasks(TASKS);
