import {
  placeInput,
  placePage,
  requirePage,
  rivalOf,
  type ScannedPage,
  setPageAside,
} from '../../../training/scans/problem-pages.ts';
import { Card, LinkButton } from '../../components/display.tsx';
import { ActionButton, Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { BACK_TO_SCANS } from './checking.tsx';
import { WholePage } from './pictures.tsx';

export const PROBLEMS: Record<
  NonNullable<ScannedPage['problem']>,
  { name: string; advice: string }
> = {
  doubled: {
    name: 'This page came twice',
    advice:
      'Keep the copy that is this learner’s own. If another learner wrote on a photocopy, set theirs aside and give them a fresh paper: their own has other questions.',
  },
  unknown: {
    name: 'Not one of your papers',
    advice: 'Its code is not that of a paper in your classes.',
  },
  unreadable: {
    name: 'Its code cannot be read',
    advice: 'Type the paper code and the page from the foot of the page, or scan it again.',
  },
  damaged: {
    name: 'Its picture is damaged',
    advice: 'The file was cut short here. Scan this sheet again.',
  },
  blank: { name: 'Blank', advice: 'Nothing seems to be on this side.' },
  'not-open': {
    name: 'Its paper is closed',
    advice: 'The paper is already marked, or is not open. Nothing on it was changed.',
  },
  'no-layout': { name: 'Printed without scanning marks', advice: 'This paper must be typed in.' },
};

export const scannedPagePage: Page = {
  path: '/scanned-pages/:id',
  async show({ db, actor, id }) {
    const scanned = await requirePage(db, actor, id);
    const { attemptId, name, code, page, problem, state, position, hasImage, hasCode } = scanned;
    const rival = await rivalOf(db, actor, scanned);
    const isUsed = state === 'new' && !problem;
    const body = (
      <>
        <Card>
          {problem && (
            <p>
              {hasImage
                ? PROBLEMS[problem].advice
                : 'This page of the file is damaged, or has too many pixels. Scan it again.'}
            </p>
          )}
          {state !== 'filed' && hasImage && !hasCode && (
            <Form does="place" class="inline">
              <Input name="code" label="Paper code" value={code} verbatim required />
              <Input name="page" type="number" label="Page" value={page} required />
              <Button>Place this page</Button>
            </Form>
          )}
          <div class="row">
            {state !== 'filed' && hasCode && code && !isUsed && (
              <ActionButton
                does="place"
                hidden={{ code, page: page ?? 1 }}
                look={rival ? 'plain' : 'primary'}
              >
                {rival ? 'Use this copy instead' : 'Use this page'}
              </ActionButton>
            )}
            {state === 'new' && (
              <ActionButton does="aside" look={rival ? 'primary' : 'plain'}>
                Set this one aside
              </ActionButton>
            )}
            {attemptId && <LinkButton href={`/attempts/${attemptId}`}>Open its paper</LinkButton>}
          </div>
        </Card>
        <div class="columns">
          {hasImage && (
            <Card title="This page">
              <WholePage pageId={id} label="The scanned page" />
            </Card>
          )}
          {rival && (
            <Card title="The copy in use">
              <WholePage pageId={rival.id} label="The other copy" />
            </Card>
          )}
        </div>
      </>
    );
    return {
      title: problem ? PROBLEMS[problem].name : 'A scanned page',
      subtitle: [
        name && `${name}, page ${page}`,
        `Page ${position} of its file`,
        state === 'aside' && 'Set aside',
      ]
        .filter(Boolean)
        .join(' · '),
      back: BACK_TO_SCANS,
      body,
    };
  },
  actions: {
    async place({ db, actor, id }, form) {
      await placePage(db, actor, id, form.as(placeInput, { page: form.number('page') }));
      return {
        goTo: '/scans',
        notice: 'The page is placed. Its readings are waiting to be checked.',
      };
    },
    async aside({ db, actor, id }) {
      await setPageAside(db, actor, id);
      return {
        goTo: '/scans',
        notice: 'The page is set aside. You can bring it back from the list below.',
      };
    },
  },
};
