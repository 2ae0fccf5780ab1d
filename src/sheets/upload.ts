import { Refusal } from '../engine/refusal.ts';

export interface Upload {
  bytes: Uint8Array;
  encoding?: string;
  /** Which sheet of a workbook, where more than one holds a list. */
  sheet?: string;
}

/** The file can be read in more than one way, so its sender must choose. */
export class Unsure extends Refusal {
  /** The parameter that takes the choice. */
  readonly parameter: string;
  readonly candidates: string[];
  readonly headings: string[];

  constructor(
    message: string,
    { parameter, candidates, headings }: Pick<Unsure, 'parameter' | 'candidates' | 'headings'>,
  ) {
    super(message);
    this.parameter = parameter;
    this.candidates = candidates;
    this.headings = headings;
  }
}

export function askingWhich(
  question: string,
  parameter: string,
  candidates: string[],
  headings: string[] = [],
): Unsure {
  const listed = candidates.slice(0, 12).map((each) => `“${each.slice(0, 40)}”`);
  return new Unsure(`${question} ${listed.join(', ')}.`, { parameter, candidates, headings });
}
