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
import { classPage } from './classes/overview.tsx';
import { classSettingsPage } from './classes/settings.tsx';
import { correctionsPage } from './corrections/corrections.tsx';
import { regradePage } from './corrections/regrade.tsx';
import { coursePage } from './courses/course.tsx';
import { courseEditorPage } from './courses/course-editor.tsx';
import { lessonPage } from './courses/lesson.tsx';
import { libraryPage } from './courses/library.tsx';
import { verifyPage } from './evidence/verify.tsx';
import { calculatorPage } from './fits/calculator.tsx';
import { homePage } from './home.tsx';
import { ltiArrivalPage, ltiLaunchPage, ltiLoginPage } from './lms/launch.tsx';
import { ltiRegisterPage } from './lms/register.tsx';
import { OLD_ADDRESSES } from './old-addresses.ts';
import { peoplePage } from './people/people.tsx';
import { personPage } from './people/person.tsx';
import { practicePage } from './practice/practice.tsx';
import { queuePage } from './queues/queue.tsx';
import { reportsPage } from './reports/reports.tsx';
import { boxPage, readingsPage } from './scans/checking.tsx';
import { scanDeskPage } from './scans/scan-desk.tsx';
import { scannedPagePage } from './scans/scanned-page.tsx';
import { issuePage } from './sittings/issue.tsx';
import { sittingPage } from './sittings/live.tsx';
import { builderPage } from './templates/builder.tsx';
import { templatePage } from './templates/template.tsx';
import { SHORTCUTS } from './typing/shortcuts.ts';
import { shaftsPage } from './workshop/shafts.tsx';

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
  homePage,
  accountPage,
  lessonPage,
  practicePage,
  peoplePage,
  personPage,

  classPage,
  classListPage,
  classSettingsPage,
  issuePage,
  sittingPage,
  regradePage,
  queuePage,
  attemptPage,
  correctionsPage,
  reportsPage,

  scanDeskPage,
  readingsPage,
  boxPage,
  scannedPagePage,

  libraryPage,
  coursePage,
  courseEditorPage,
  templatePage,
  builderPage,
  bankPage,
  questionEditorPage,
  shaftsPage,
  calculatorPage,

  centrePage,
  auditPage,
];

/** These show nothing of their own. */
export const REDIRECTS: Page[] = [...SHORTCUTS, ...OLD_ADDRESSES];
