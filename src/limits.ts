/**
 * Every bound that a user can meet. docs/limits.md states them. The fields of a protocol, such as
 * an LTI message, are bounded in its schema.
 */
export const LIMITS = {
  // Sizes of requests and files
  bodyBytes: 1_000_000,
  uploadBytes: 5_000_000,
  unpackedBytes: 20_000_000,
  picturePixels: 60_000_000,
  heicPixels: 26_000_000,
  scanBytes: 1_000_000_000,
  scanPages: 3_000,
  /** A browser without scripts sends its files in a form, which is held in memory. */
  scanFormBytes: 40_000_000,
  sheetRows: 5_000,
  sheetColumns: 300,
  jsonDepth: 16,
  courseFileBytes: 20_000_000,
  importBytes: 20_000_000,
  moodleBytes: 40_000_000,
  lmsReplyBytes: 5_000_000,
  sheetsPerWorkbook: 200,

  // Lengths of text
  numberCharacters: 100,
  answerCharacters: 4_000,
  formulaCharacters: 300,
  /** One course or template, without what its file carries. Learners' pages read it. */
  definitionCharacters: 2_000_000,
  nameCharacters: 120,
  sizeCharacters: 30,
  remarkCharacters: 2_000,
  fieldIdCharacters: 60,
  passwordCharacters: 200,
  tableNameCharacters: 60,
  shaftNumberCharacters: 20,
  seedCharacters: 200,
  searchCharacters: 100,

  // How many of a thing
  questionsPerPaper: 60,
  questionsPerSubject: 5_000,
  questionsPerImport: 5_000,
  picturesPerImport: 1_000,
  stepsPerCourse: 20,
  coursesPerClass: 12,
  questionsPerFile: 5_000,
  templatesPerFile: 50,
  tablesPerFile: 50,
  learnersPerIssue: 5_000,
  loginCardsPerPrint: 500,
  moodleVariants: 100,
  triesPerSitting: 20,
  papersSignedAtOnce: 500,
  queriesPerPaper: 20,
  resultsPerExport: 50_000,
  papersCheckedForKeys: 2_000,
  papersPerRecord: 200,
  rubricPoints: 50,
  variablesPerFormula: 12,
  allowanceRowsPerFit: 30,
  staffPerClass: 500,
  boxesPerCheck: 1_000,
  extraDays: 14,

  // Lists on a page
  learnersListed: 500,
  pageSize: 50,
  problemPagesListed: 200,
  scansListed: 200,
  scannedPapersListed: 500,

  subjectsListed: 500,
  tablesListed: 50,
  templatesListed: 500,
  coursesListed: 200,
  classesListed: 500,
  classesPerPage: 20,
  papersInATask: 200,

  // Load, and an LMS
  lmsReplySeconds: 10,
  requestsPerMinute: 12_000,
  loginsWaiting: 500,
  lmsRosterPages: 200,
} as const;
