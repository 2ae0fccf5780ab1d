// This folder is for the pages that show how classes are doing.

import type { Child, FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import { pick } from '../../../pick.ts';
import { dayOf } from '../../../training/centre/centre.ts';
import { listClasses, requireClass } from '../../../training/classes/classes.ts';
import { listCourses } from '../../../training/courses/course.ts';
import type { LearnerInClass } from '../../../training/reports/across-classes.ts';
import { behindOrStuck, progressReport } from '../../../training/reports/across-classes.ts';
import type { ResultRow, ResultsQuery } from '../../../training/reports/results.ts';
import { listResults, resultsQuery } from '../../../training/reports/results.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import {
  addressWithQuery,
  Card,
  counted,
  Day,
  PagedList,
  Pager,
  PersonLink,
  Score,
  StateBadge,
  Tabs,
} from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, Hidden, Input, Select } from '../../components/forms.tsx';
import type { Page, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { ProgressSummary, StepChart } from './charts.tsx';
import { Troubles } from './grid.tsx';
import { whatToTeachAgain } from './insight.tsx';

const DAYS_SHOWN_AT_FIRST = 30;
const DAY_MS = 86_400_000;

const ExcelLink: FC<{ file: string; query: ResultsQuery }> = ({ file, query }) => (
  <p class="row files">
    <a href={addressWithQuery(`/reports/${file}.xlsx`, query)}>Download for Excel</a>
    <a href={addressWithQuery(`/reports/${file}.csv`, query)}>Download as CSV</a>
  </p>
);

async function progress({ db, actor, page }: Visit, query: ResultsQuery): Promise<Child> {
  const report = await progressReport(db, actor, query, page);
  const charts = report.items.flatMap(({ trainingClass: { id, name }, courses }) =>
    courses
      .filter(({ learners }) => learners.length > 0)
      .map((standing) => (
        <Card>
          <h2>
            <a href={classAddress(id, standing.course.key)}>{name}</a>
          </h2>
          <p class="subtitle">
            {standing.course.title} · {counted(standing.learners.length, 'learner')}
          </p>
          <StepChart standing={standing} />
          <ProgressSummary standing={standing} />
        </Card>
      )),
  );
  if (charts.length === 0 && !report.more)
    return <p class="empty">No running class here has learners.</p>;
  return [
    <ExcelLink file="progress" query={query} />,
    <div class="cards">{charts}</div>,
    <Pager of={report} />,
  ];
}

const BEHIND_COLUMNS: Columns<LearnerInClass> = {
  Learner: ({ learner }) => <PersonLink {...learner} />,
  Class: ({ trainingClass: { id, name }, learner: { course } }) => (
    <>
      <a href={classAddress(id, course.key)}>{name}</a>
      <small class="below">{course.title}</small>
    </>
  ),
  Step: ({ learner: { current } }) =>
    current && [current.name, ' ', <StateBadge state={current.state} />],
  Why: ({ learner }) => <Troubles progress={learner} />,
};

async function behind({ db, actor, page }: Visit, query: ResultsQuery): Promise<Child> {
  const all = await behindOrStuck(db, actor, query);
  const end = page * LIMITS.pageSize;
  const shown = { items: all.slice(end - LIMITS.pageSize, end), page, more: all.length > end };
  return (
    <Card>
      <p>
        Behind: a step is not finished by its due date. Stuck: three tries at one step were not
        passed.
      </p>
      {all.length > 0 && <ExcelLink file="behind" query={query} />}
      <PagedList of={shown} columns={BEHIND_COLUMNS} empty="No one is behind or stuck." />
    </Card>
  );
}

const RESULT_COLUMNS: Columns<ResultRow> = {
  Learner: ({ id, name, username }) => [
    <a href={`/attempts/${id}`}>{name}</a>,
    ' ',
    <small>{username}</small>,
  ],
  Test: ({ title }) => title,
  Class: ({ className, course }) => [
    className ?? 'No class',
    <small class="below">{course}</small>,
  ],
  Date: ({ submittedAt }) => <Day on={submittedAt} />,
  Score: (result) => <Score {...result} />,
  Status: ({ stage, assessor, decidedAt }) => (
    <>
      <StateBadge state={stage} />
      {decidedAt && (
        <small class="below">
          {assessor}, <Day on={decidedAt} />
        </small>
      )}
    </>
  ),
};

async function results({ db, actor, page }: Visit, query: ResultsQuery): Promise<Child> {
  const listed = await listResults(db, actor, query, page);
  return (
    <Card>
      {listed.items.length > 0 && <ExcelLink file="results" query={query} />}
      <PagedList
        of={listed}
        columns={RESULT_COLUMNS}
        empty="No paper was submitted or decided on those days."
      />
    </Card>
  );
}

async function teach(visit: Visit, { cohortId }: ResultsQuery): Promise<Child> {
  return cohortId ? (
    whatToTeachAgain(visit, cohortId)
  ) : (
    <p class="empty">Choose a class, and press Show.</p>
  );
}

const REPORTS = {
  progress: { label: 'Progress', draw: progress },
  behind: { label: 'Behind or stuck', draw: behind },
  results: { label: 'Results', draw: results },
  teach: { label: 'What to teach again', draw: teach },
};

type ReportName = keyof typeof REPORTS;
const NAMES = Object.keys(REPORTS) as ReportName[];

/** An older class leads here from its own page. */
const ARCHIVED_OFFERED = 50;

async function filters(
  { db, actor }: Visit,
  name: ReportName,
  query: ResultsQuery,
): Promise<Child> {
  const running = await listClasses(db, actor);
  const looksBack = name === 'results' || name === 'teach';
  const latest = { archived: true, most: ARCHIVED_OFFERED };
  const archived = looksBack ? await listClasses(db, actor, latest) : [];
  const chosen = query.cohortId ? [await requireClass(db, actor, query.cohortId)] : [];
  const names = new Map([...running, ...archived, ...chosen].map(({ id, name }) => [id, name]));
  const classes: Options = [...names];
  const courses: Options = (await listCourses(db, actor)).map(({ key, title }) => [key, title]);
  return (
    <form class="inline filters">
      <Hidden fields={[['show', name]]} />
      <Select
        name="cohortId"
        label="Class"
        value={query.cohortId}
        options={name === 'teach' ? classes : [['', 'All'], ...classes]}
      />
      {name !== 'teach' && (
        <Select
          name="course"
          label="Course"
          value={query.course}
          options={[['', 'All'], ...courses]}
        />
      )}
      {name === 'results' && [
        <Input name="from" type="date" label="From" value={query.from} />,
        <Input name="to" type="date" label="To" value={query.to} />,
      ]}
      <Button look="plain">Show</Button>
    </form>
  );
}

export const reportsPage: Page = {
  path: '/reports',
  async show(visit) {
    const name = NAMES.find((each) => each === visit.query.show) ?? 'progress';
    const query = parseInput(resultsQuery, visit.query);
    if (name === 'results' && !query.from && !query.to)
      query.from = dayOf(new Date(Date.now() - DAYS_SHOWN_AT_FIRST * DAY_MS), visit.centre);

    const kept = pick(query, ['cohortId', 'course']);
    const tabs = NAMES.map((show): [string, string] => [
      REPORTS[show].label,
      addressWithQuery('/reports', { show, ...kept }),
    ]);
    const body = [
      <Tabs label="Reports" tabs={tabs} current={REPORTS[name].label} />,
      await filters(visit, name, query),
      await REPORTS[name].draw(visit, query),
    ];
    return { title: 'Reports', body };
  },
};
