// This folder is for the pages, in a folder for each noun.

import type { OpenPage, Page } from '../page.ts';
import { accountPage } from './access/account.tsx';
import { loginPage } from './access/login.tsx';
import { attemptPage } from './attempts/attempt.tsx';
import { auditPage } from './audit/audit.tsx';
import { bankPage } from './bank/bank.tsx';
import { questionEditorPage } from './bank/question-editor.tsx';
import { centrePage } from './centre/centre.tsx';
import { setupPage } from './centre/setup.tsx';
import { classListPage } from './classes/class-list.tsx';
import { classesPage } from './classes/classes.tsx';
import { correctionsPage } from './corrections/corrections.tsx';
import { regradePage } from './corrections/regrade.tsx';
import { coursePage } from './courses/course.tsx';
import { courseEditorPage } from './courses/course-editor.tsx';
import { coursesPage } from './courses/courses.tsx';
import { lessonPage } from './courses/lesson.tsx';
import { verifyPage } from './evidence/verify.tsx';
import { CALCULATOR_PAGES } from './fits/calculator.tsx';
import { homePage } from './home.tsx';
import { gradebookPage } from './lms/gradebook.tsx';
import { ltiArrivalPage, ltiLaunchPage, ltiLoginPage } from './lms/launch.tsx';
import { platformsPage } from './lms/platforms.tsx';
import { ltiRegisterPage } from './lms/register.tsx';
import { peoplePage } from './people/people.tsx';
import { personPage } from './people/person.tsx';
import { queuePage } from './queues/queue.tsx';
import { gridPage } from './reports/grid.tsx';
import { insightPage } from './reports/insight.tsx';
import { boxPage, matchesPage } from './scans/checking.tsx';
import { scanDeskPage } from './scans/scan-desk.tsx';
import { scannedPagePage } from './scans/scanned-page.tsx';
import { signaturesPage } from './scans/signatures.tsx';
import { moderationPage } from './signing/moderation.tsx';
import { issuePage } from './sittings/issue.tsx';
import { sittingPage } from './sittings/live.tsx';
import { classSittingsPage } from './sittings/sittings.tsx';
import { builderPage } from './templates/builder.tsx';
import { templatePage } from './templates/template.tsx';
import { templatesPage } from './templates/templates.tsx';
import { capturePage } from './typing/answer-sheet.tsx';
import { findPaperPage, paperCodePage, pilePage } from './typing/find-paper.tsx';
import { onPaperPage } from './typing/on-paper.tsx';
import { retypePage } from './typing/retype.tsx';
import { allowanceTablesPage } from './workshop/allowance-tables.tsx';
import { shaftPage, shaftsPage } from './workshop/shafts.tsx';

export const OPEN_PAGES: OpenPage[] = [
  loginPage,
  setupPage,
  verifyPage,
  ltiLoginPage,
  ltiLaunchPage,
  ltiArrivalPage,
  ltiRegisterPage,
];

export const PAGES: Page[] = [
  accountPage,
  auditPage,
  centrePage,
  capturePage,
  sittingPage,
  moderationPage,
  regradePage,
  attemptPage,
  correctionsPage,
  findPaperPage,
  paperCodePage,
  pilePage,
  retypePage,
  onPaperPage,
  classSittingsPage,
  classListPage,
  classesPage,
  gridPage,
  insightPage,
  issuePage,
  homePage,
  lessonPage,
  allowanceTablesPage,
  builderPage,
  bankPage,
  questionEditorPage,
  coursesPage,
  coursePage,
  courseEditorPage,
  ...CALCULATOR_PAGES,
  shaftsPage,
  shaftPage,
  templatePage,
  templatesPage,
  scanDeskPage,
  matchesPage,
  boxPage,
  signaturesPage,
  scannedPagePage,
  queuePage,
  platformsPage,
  gradebookPage,
  peoplePage,
  personPage,
];
