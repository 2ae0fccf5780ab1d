import { echo, type NumberBox } from '../engine/echo.ts';
import type { Length, Unit } from '../engine/length.ts';
import type { DecimalMark } from '../engine/notation.ts';
import { fill } from './elements.ts';

type Control = HTMLInputElement | RadioNodeList;

/**
 * One answer on the page. What the server holds lives in the hidden fields, so a plain submit sends
 * the truth.
 */
export class AnswerBox {
  readonly id: string;
  sent: string[] = [];
  /**
   * Typed here, and not yet confirmed. It stays set when the text goes back to the saved one: an
   * earlier save may still be on its way.
   */
  unsaved = false;
  conflicted = false;

  private readonly element: HTMLElement;
  /** Where several options may be chosen. */
  private readonly ticks: HTMLInputElement[];
  private readonly controls: Record<'answer' | 'saved' | 'seen', Control>;

  constructor(element: HTMLElement, form: HTMLFormElement) {
    this.element = element;
    this.ticks = Array.from(element.querySelectorAll('input[type=checkbox]'));
    this.id = element.dataset.box ?? '';
    const named = (prefix: string): Control =>
      form.elements.namedItem(`${prefix}.${this.id}`) as Control;
    this.controls = { answer: named('answer'), saved: named('saved'), seen: named('seen') };
  }

  get text(): string {
    if (this.ticks.length === 0) return this.controls.answer.value;
    return this.ticks.map(({ checked, value }) => (checked ? value : '')).join('');
  }

  set text(text: string) {
    if (this.ticks.length === 0) this.controls.answer.value = text;
    for (const tick of this.ticks) tick.checked = text.toUpperCase().includes(tick.value);
  }

  get saved(): string {
    return this.controls.saved.value;
  }

  get seen(): number {
    return Number(this.controls.seen.value);
  }

  get serverFoundConflict(): boolean {
    return this.element.dataset.conflict !== undefined;
  }

  serverHolds(text: string, version: number): void {
    this.controls.saved.value = text;
    this.controls.seen.value = String(version);
  }

  /** `complain` is false while the learner is still typing, when half a number is no mistake. */
  showReading(mark: DecimalMark, complain: boolean): void {
    const line = this.element.querySelector('.read-as');
    if (!line) return;
    const { type = '', unit, otherUnit, resolution } = this.element.dataset;
    const box: NumberBox = {
      type,
      otherUnit,
      unit: unit as Unit | undefined,
      resolution: Number(resolution) as Length,
    };
    const { text, unreadable } = echo(box, this.text, mark);
    const refused = unreadable && (complain || /\d/.test(this.text));
    line.textContent = unreadable && !refused ? '' : text;
    line.classList.toggle('unreadable', refused);
    this.element.querySelector('input')?.setAttribute('aria-invalid', String(refused));
  }

  askWhichToKeep(theirs: string, choose: (text: string) => void): void {
    const button = (label: string, text: () => string): HTMLButtonElement =>
      Object.assign(document.createElement('button'), {
        type: 'button',
        className: 'button plain',
        textContent: label,
        onclick: () => choose(text()),
      });
    const question = Object.assign(document.createElement('p'), {
      textContent: `Another tab or device saved “${theirs}” here. Which answer do you want?`,
    });
    this.conflicted = true;

    fill(
      this.element.querySelector('.conflict'),
      question,
      button('Keep the saved one', () => theirs),
      button('Use mine', () => this.text),
    );
  }

  endConflict(): void {
    this.conflicted = false;
    fill(this.element.querySelector('.conflict'));
  }
}
