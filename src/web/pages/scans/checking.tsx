// The two ways to check readings: a screenful of those that are clear, and the rest one by one.

import { withDecimalMark } from '../../../engine/notation.ts';
import { pick } from '../../../pick.ts';
import { findField } from '../../../questions/marking/reading.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import {
  type BoxToCheck,
  boxName,
  boxToCheck,
  checkBoxes,
  checksInput,
  clearReadings,
} from '../../../training/scans/checking.ts';
import { scannedPapers } from '../../../training/scans/desk.ts';
import { requireScanner } from '../../../training/scans/uploads.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Card, counted, Figures } from '../../components/display.tsx';
import { Button, Form, Hidden, Input } from '../../components/forms.tsx';
import type { Page, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { Ink } from './pictures.tsx';

export const BACK_TO_SCANS = { href: '/scans', label: 'Scan papers' };

const nameOf = ({ pageId, fieldId }: Pick<BoxToCheck, 'pageId' | 'fieldId'>): string =>
  `${pageId} ${fieldId}`;

function named(name: string): Record<string, string | undefined> {
  const [pageId, fieldId] = name.split(' ');
  return { pageId, fieldId };
}

const leftToCheck = async (
  { db, actor }: Visit,
  which: 'uncheckedClear' | 'uncheckedDoubts',
): Promise<number> =>
  (await scannedPapers(db, actor)).reduce((sum, paper) => sum + paper[which], 0);

/** In points. A neighbour's answer must not come between the ink and its reading. */
const CLOSE_MARGIN = 8;

export const readingsPage: Page = {
  path: '/scans/matches',
  async show(visit) {
    const boxes = await clearReadings(visit.db, visit.actor);
    if (boxes.length === 0) return { goTo: '/scans/boxes' };
    const body = (
      <Form does="confirm">
        <div class="matches">
          {boxes.map((box) => (
            <label>
              <Ink {...box} label={`Ink of ${box.name}`} margin={CLOSE_MARGIN} />
              <Hidden fields={[['shown', `${nameOf(box)} ${box.reading}`]]} />
              <b>{box.reading ? <Figures text={box.reading} /> : <i>blank</i>}</b>
              <span>
                <input type="checkbox" name="differs" value={nameOf(box)} /> Not this
              </span>
            </label>
          ))}
        </div>
        <Button>The others are right, and next</Button>
      </Form>
    );
    return {
      title: 'Does the ink say this?',
      subtitle: `Tick any that differ, are crossed out, or have a correction. ${boxes.length} of ${await leftToCheck(visit, 'uncheckedClear')} are here.`,
      back: BACK_TO_SCANS,
      body,
    };
  },
  actions: {
    async confirm({ db, actor }, form) {
      requireScanner(actor);
      const boxes = form.list('shown').map((shown) => {
        const [pageId = '', fieldId = '', ...reading] = shown.split(' ');
        return {
          pageId,
          fieldId,
          answer: form.list('differs').includes(nameOf({ pageId, fieldId }))
            ? null
            : reading.join(' '),
        };
      });
      await checkBoxes(db, actor, parseInput(checksInput, { boxes }), { atAGlance: true });
      return {};
    },
  },
};

const WHY: Record<NonNullable<BoxToCheck['doubt']>, string> = {
  blank: 'This box looks empty.',
  unsure: 'Fitmark is not sure of this one. Look at each digit.',
  'decimal-mark': 'Check where the decimal mark belongs.',
  sign: 'Check whether there is a minus sign.',
  correction: 'There is a correction. Keep the learner’s last answer.',
  cancelled: 'This may be crossed out. If it is, leave it empty.',
  faint: 'This is faint. If it was rubbed out, leave it empty.',
  coloured: 'This has red or green ink. Keep only what the learner wrote.',
  'ink-nearby': 'There is ink near this box. It may be a correction.',
  'not-found': 'Fitmark could not find this box. Read it from the page.',
  queried: 'Someone said that the reading is not right.',
};

export const boxPage: Page = {
  path: '/scans/boxes',
  async show(visit) {
    const { db, actor, centre, query, refused } = visit;
    const wanted = refused?.form.text('about') ?? query.box;
    const box =
      (await boxToCheck(db, actor, boxName.safeParse(named(wanted ?? '')).data)) ??
      (await boxToCheck(db, actor));
    const previous = query.last && (
      <a href={`/scans/boxes?${new URLSearchParams({ box: query.last })}`}>Back to the last box</a>
    );
    if (!box) return { goTo: '/scans' };
    const { title, paper } = await requireAttempt(db, actor, box.attemptId);
    const number =
      paper.questions.findIndex(({ fields }) => fields.some(({ id }) => id === box.fieldId)) + 1;
    const field = findField(paper, box.fieldId);
    const label = `Question ${number}, ${field?.label}`;
    const doubtful = box.answer === null && !refused ? box.doubtful : [];
    const isOnlyDigits = box.doubt === 'unsure' && doubtful.length > 0;
    const why = isOnlyDigits
      ? 'Look at the marked digit. If it is wrong, type the right one.'
      : box.doubt && WHY[box.doubt];
    const body = (
      <Card class="one-box">
        <span
          id="doubtful"
          hidden
          data-places={isOnlyDigits ? doubtful.map(({ at }) => at).join(' ') : ''}
        />
        <Ink
          {...box}
          label={`Ink of ${label}`}
          margin={44}
          marked={doubtful.map(({ area }) => area)}
        />
        {why && <p class="message waiting">{why}</p>}
        {box.saved && (
          <p class="message waiting">
            This box already holds “{box.saved}”. What you keep here replaces it.
          </p>
        )}
        <Form does="check" about={nameOf(box)} edits={{ answer: box.answer }} class="inline">
          <Input
            name="answer"
            label={label}
            hint={`Type ${field && 'options' in field ? 'each letter that is ticked' : 'what the ink says'}, or leave it empty. Then press Enter.`}
            value={withDecimalMark(box.answer ?? box.reading, centre.decimalMark)}
            verbatim
            autofocus
          />
          <Button>Keep, and next</Button>
        </Form>
        <p class="row">
          {previous}
          <a href={`/scanned-pages/${box.pageId}`}>See the whole page</a>
        </p>
      </Card>
    );
    const left = counted(await leftToCheck(visit, 'uncheckedDoubts'), 'box', 'boxes');
    return {
      title: box.name,
      subtitle: `${title} · ${left} left`,
      back: BACK_TO_SCANS,
      script: 'scans.js',
      body,
    };
  },
  actions: {
    async check(visit, form) {
      const { db, actor } = visit;
      requireScanner(actor);
      const checked = { ...named(form.text('about')), answer: form.text('answer') };
      const input = parseInput(checksInput, { boxes: [checked] });
      const stored = async (): Promise<object> => ({
        answer: (await boxToCheck(db, actor, input.boxes[0]))?.answer ?? null,
      });
      await refuseStaleForm(visit, form, stored, () => pick(checked, ['answer']));
      await checkBoxes(db, actor, input);
      return { goTo: `/scans/boxes?${new URLSearchParams({ last: form.text('about') })}` };
    },
  },
};
