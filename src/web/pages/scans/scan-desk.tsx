// This folder is for the pages for uploading and checking scans.
// From the photocopier to the signatures, as one list of steps.

import type { Child } from 'hono/jsx';
import { Refusal } from '../../../engine/refusal.ts';
import { LIMITS } from '../../../limits.ts';
import { withFile } from '../../../scanning/files/temporary.ts';
import { checkAgain } from '../../../training/scans/checking.ts';
import {
  countScannedToSign,
  isReadyToMark,
  papersWithNoPage,
  type ScannedPaper,
  scannedPapers,
} from '../../../training/scans/desk.ts';
import { fileForTyping, markScanned } from '../../../training/scans/filing.ts';
import {
  pagesSetAside,
  problemPages,
  type ScannedPage,
} from '../../../training/scans/problem-pages.ts';
import { requireScanner, scansBeingRead, startScan } from '../../../training/scans/uploads.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import {
  Badge,
  Card,
  type Columns,
  counted,
  LinkButton,
  List,
  Warnings,
} from '../../components/display.tsx';
import { ActionButton, Button, FileInput, Form } from '../../components/forms.tsx';
import type { Page, Visit } from '../../page.ts';
import { undoBatchAction } from '../signing/ticking.tsx';
import { PROBLEMS } from './scanned-page.tsx';

const total = <Row,>(rows: Row[], count: (row: Row) => number): number =>
  rows.reduce((sum, row) => sum + count(row), 0);

const NO_PAGE_LOST =
  'Tell your admin. No page is lost: reading goes on by itself once this is put right.';

const FEW_DOUBTS = 5;
const COPIER_ADVICE =
  'Many boxes are hard to read. It may be quicker to scan again. Set the copier to colour or grey, and not to black and white. Turn on its setting against show-through.';

const PAGE_COLUMNS: Columns<ScannedPage> = {
  Page: ({ id, position }) => <a href={`/scanned-pages/${id}`}>Page {position} of its file</a>,
  Paper: ({ name, page }) => (name ? `${name}, page ${page}` : '–'),
  Why: ({ problem }) => (problem ? PROBLEMS[problem].name : 'Set aside by staff'),
};

function standingOf(paper: ScannedPaper): Child {
  const { missingPages, hasDoubledPage, uncheckedClear, uncheckedDoubts } = paper;
  if (missingPages.length > 0)
    return <Badge tone="bad">Page {missingPages.join(', ')} missing</Badge>;
  if (hasDoubledPage) return <Badge tone="bad">A page came twice</Badge>;
  return isReadyToMark(paper) ? (
    <Badge tone="good">Ready to mark</Badge>
  ) : (
    `${uncheckedClear + uncheckedDoubts} to check`
  );
}

const PAPER_COLUMNS: Columns<ScannedPaper> = {
  Learner: ({ name, username }) => [name, ' ', <small>{username}</small>],
  Paper: ({ title }) => title,
  Now: standingOf,
  Or: ({ attemptId }) => (
    <span class="row small">
      <ActionButton does="type" about={attemptId} look="plain">
        Type the rest
      </ActionButton>
      <ActionButton does="check-again" about={attemptId} look="plain">
        Check again
      </ActionButton>
    </span>
  ),
};

async function standing({ db, actor }: Visit): Promise<Child> {
  const [reading, papers, problems, aside, absent, toSign] = await Promise.all([
    scansBeingRead(db, actor),
    scannedPapers(db, actor),
    problemPages(db, actor),
    pagesSetAside(db, actor),
    papersWithNoPage(db, actor),
    countScannedToSign(db, actor),
  ]);
  const read = total(reading, ({ pagesRead }) => pagesRead);
  const pages = total(reading, ({ pageCount }) => pageCount);
  const uncheckedClear = total(papers, (paper) => paper.uncheckedClear);
  const uncheckedDoubts = total(papers, (paper) => paper.uncheckedDoubts);
  const ready = papers.filter(isReadyToMark).length;
  const isUntouched = papers.every((paper) => !paper.isAnyChecked);
  const steps: [name: string, waiting: number, action: Child][] = [
    [
      'Fitmark reads the pages',
      pages,
      [
        <progress value={read} max={pages} aria-label="Pages read" />,
        ` ${read} of ${pages} read. You can leave this page.`,
      ],
    ],
    [
      'Confirm the clear readings',
      uncheckedClear,
      <LinkButton href="/scans/matches" primary>
        Confirm {counted(uncheckedClear, 'reading')}
      </LinkButton>,
    ],
    [
      'Look at the others, one by one',
      uncheckedDoubts,
      <LinkButton href="/scans/boxes" primary={uncheckedClear === 0}>
        Look at {counted(uncheckedDoubts, 'box', 'boxes')}
      </LinkButton>,
    ],
    [
      'Mark the papers',
      ready,
      <ActionButton does="mark" repeatable>
        Mark {counted(ready, 'paper')}
      </ActionButton>,
    ],
    [
      'Record the signatures',
      toSign,
      <LinkButton href="/queues/ink?sort=cohort" primary={ready === 0}>
        Sign off the passes
      </LinkButton>,
    ],
  ];
  const faults = new Set(reading.map(({ problem }) => problem).filter(Boolean));
  const now = steps.findIndex(([, waiting]) => waiting > 0);
  return (
    <>
      <Warnings warnings={[...faults].map((fault) => `${fault} ${NO_PAGE_LOST}`)} />
      {uncheckedDoubts > FEW_DOUBTS && uncheckedDoubts > uncheckedClear && isUntouched && (
        <Warnings warnings={[COPIER_ADVICE]} />
      )}
      <Card title="What to do">
        <ol class="path">
          {steps.map(([name, waiting, action], index) => (
            <li aria-current={index === now ? 'step' : undefined}>
              <b>{name}</b>
              {waiting > 0 && <div class="row">{action}</div>}
            </li>
          ))}
        </ol>
      </Card>
      {problems.length > 0 && (
        <Card class="next" title="Pages that need you">
          <List rows={problems} columns={PAGE_COLUMNS} />
        </Card>
      )}
      {pages === 0 && absent.length > 0 && (
        <Card title="No page has come for these papers">
          <p>Scan them, type them in, or mark the learner absent.</p>
          <List
            rows={absent}
            columns={{
              Learner: ({ attemptId, name }) => <a href={`/attempts/${attemptId}`}>{name}</a>,
              Paper: ({ title }) => title,
            }}
          />
        </Card>
      )}
      {papers.length > 0 && (
        <Card title="Papers that are not marked yet">
          <List rows={papers} columns={PAPER_COLUMNS} />
        </Card>
      )}
      {aside.length > 0 && (
        <details class="card">
          <summary>{counted(aside.length, 'page')} set aside</summary>
          <List rows={aside} columns={PAGE_COLUMNS} />
        </details>
      )}
    </>
  );
}

export const scanDeskPage: Page = {
  path: '/scans',
  mostBytes: LIMITS.scanFormBytes,
  async show(visit) {
    const body = (
      <>
        <Card>
          <Form does="upload" id="upload" class="inline" upload repeatable>
            <FileInput
              name="file"
              label="Scans or photos"
              hint="Both sides, in colour or grey, at 200 or 300 dpi. In a photo, show all four black dots."
              accept="application/pdf,image/jpeg,image/png,image/tiff,image/heic,.heic"
              multiple
              required
            />
            <Button>Upload</Button>
          </Form>
          <p id="sending" role="status" data-most-bytes={LIMITS.scanBytes} />
        </Card>
        <div id="live" data-refresh={2}>
          {await standing(visit)}
        </div>
      </>
    );
    return {
      title: 'Scan papers',
      back: { href: '/', label: 'Home' },
      subtitle: 'Any order, any way up, and any mix of your classes.',
      script: 'scans.js',
      body,
    };
  },
  actions: {
    // This form was on this page in earlier releases.
    'undo-batch': undoBatchAction,
    async upload({ db, actor }, { files }) {
      requireScanner(actor);
      if (files.length === 0) throw invalid('Choose a file.');
      const refusals: string[] = [];
      for (const [index, [, bytes]] of files.entries()) {
        await withFile([bytes], (path) => startScan(db, actor, path)).catch((error) => {
          if (!(error instanceof Refusal)) throw error;
          refusals.push(`File ${index + 1}: ${error.message}`);
        });
      }
      return {
        notice: `${files.length - refusals.length} of ${files.length} sent.`,
        warning: refusals.join(' '),
      };
    },
    async mark({ db, actor }) {
      const { marked, skipped } = await markScanned(db, actor);
      const [passed, waiting] = [true, null].map(
        (outcome) => marked.filter((paper) => paper.passed === outcome).length,
      );
      return {
        notice: `Marked ${counted(marked.length, 'paper')}: ${passed} passed${waiting ? `, and ${waiting} with written answers for an assessor` : ''}.`,
        warning: skipped.map(({ name, reason }) => `Not marked: ${name}. ${reason}`).join(' '),
      };
    },
    async type({ db, actor }, form) {
      const attemptId = parseInput(idSchema, form.text('about'));
      await fileForTyping(db, actor, attemptId);
      return { goTo: `/attempts/${attemptId}?capture=yes` };
    },
    async 'check-again'({ db, actor }, form) {
      await checkAgain(db, actor, parseInput(idSchema, form.text('about')));
      return { notice: 'Its readings are waiting to be checked again.' };
    },
  },
};
