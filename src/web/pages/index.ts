import type { OpenPage, Page } from '../page.ts';
import { accountPage } from './access/account.tsx';
import { loginPage } from './access/login.tsx';
import { setupPage } from './access/setup.tsx';
import { verifyPage } from './access/verify.tsx';
import { auditPage } from './admin/audit.tsx';
import { centrePage } from './admin/centre.tsx';
import { capturePage } from './assessment/capture.tsx';
import { assessmentPage } from './assessment/live.tsx';
import { moderationPage } from './assessment/moderation.tsx';
import { regradePage } from './assessment/regrade.tsx';
import { attemptPage } from './attempt/attempt.tsx';
import { correctionsPage } from './attempt/corrections.tsx';
import { findPaperPage, paperCodePage, pilePage } from './attempt/find-paper.tsx';
import { retypePage } from './attempt/retype.tsx';
import { cohortAssessmentsPage } from './cohort/assessments.tsx';
import { classListPage } from './cohort/class-list.tsx';
import { cohortsPage } from './cohort/cohorts.tsx';
import { gridPage } from './cohort/grid.tsx';
import { insightPage } from './cohort/insight.tsx';
import { issuePage } from './cohort/issue.tsx';
import { onPaperPage } from './cohort/on-paper.tsx';
import { coursePage } from './course/course.tsx';
import { courseEditorPage } from './course/course-editor.tsx';
import { coursesPage } from './course/courses.tsx';
import { queuePage } from './desk/queue.tsx';
import { homePage } from './learn/home.tsx';
import { lessonPage } from './learn/lesson.tsx';
import { allowanceTablesPage } from './library/allowance-tables.tsx';
import { bankPage } from './library/bank.tsx';
import { builderPage } from './library/builder.tsx';
import { CALCULATOR_PAGES } from './library/calculator.tsx';
import { questionEditorPage } from './library/question-editor.tsx';
import { shaftPage, shaftsPage } from './library/shafts.tsx';
import { templatePage } from './library/template.tsx';
import { templatesPage } from './library/templates.tsx';
import { gradebookPage } from './lms/gradebook.tsx';
import { ltiArrivalPage, ltiLaunchPage, ltiLoginPage } from './lms/launch.tsx';
import { platformsPage } from './lms/platforms.tsx';
import { ltiRegisterPage } from './lms/register.tsx';
import { peoplePage } from './people/people.tsx';
import { personPage } from './people/person.tsx';
import { boxPage, wallPage } from './scans/checking.tsx';
import { scanDeskPage } from './scans/scan-desk.tsx';
import { scannedPagePage } from './scans/scanned-page.tsx';
import { signaturesPage } from './scans/signatures.tsx';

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
  assessmentPage,
  moderationPage,
  regradePage,
  attemptPage,
  correctionsPage,
  findPaperPage,
  paperCodePage,
  pilePage,
  retypePage,
  onPaperPage,
  cohortAssessmentsPage,
  classListPage,
  cohortsPage,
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
  wallPage,
  boxPage,
  signaturesPage,
  scannedPagePage,
  queuePage,
  platformsPage,
  gradebookPage,
  peoplePage,
  personPage,
];
