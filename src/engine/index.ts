// The public engine: `import { isoFit, mm } from 'fitmark'`. It needs no database.
export { type Angle, angle, formatAngle, readAngle } from './angle.ts';
export { ANSI_CLASSES, ansiFit } from './ansi.ts';
export { type Calculation, calculate, calculateDesign, calculateDeviations } from './calculator.ts';
export * from './fit.ts';
export {
  type GeneralClass,
  type GeneralTable,
  generalAngleTolerance,
  generalTolerance,
} from './general-tolerances.ts';
export {
  className,
  equivalentFit,
  ISO_GRADES,
  ISO_LETTERS,
  readClass,
  readDesignation,
  type ToleranceClass,
} from './iso-designation.ts';
export { gradeWidth, isoDeviations, isoFit, isoLimits } from './iso286.ts';
export {
  add,
  inches,
  type Length,
  microns,
  mm,
  roundTo,
  subtract,
  toDecimal,
  type Unit,
} from './length.ts';
export { readLength } from './read-length.ts';
export { Refusal } from './refusal.ts';
export type { DesignProblem, DeviationProblem } from './typed-sizes.ts';
export type { Reading } from './typed-text.ts';
export {
  type AllowanceRow,
  type BushBore,
  bushBore,
  WORKSHOP_FITS,
  WORKSHOP_TABLE,
  type WorkshopFit,
} from './workshop.ts';
