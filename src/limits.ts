/** Every bound on input, in one place. docs/limits.md states them for users. */
export const LIMITS = {
  bodyBytes: 1_000_000,
  uploadBytes: 5_000_000,
  unpackedBytes: 20_000_000,
  sheetRows: 5_000,
  sheetColumns: 300,
  jsonDepth: 16,
  numberCharacters: 100,
  answerCharacters: 4_000,
  questionsPerPaper: 60,
  learnersPerIssue: 5_000,
  slipsPerPrint: 500,
  moodleVariants: 100,
  requestsPerMinute: 12_000,
  loginsWaiting: 500,
  pageSize: 50,
} as const;
