// Makes a lesson's instruments move, and opens a trade word's meaning where it stands.

import { type DecimalMark, withDecimalMark } from '../engine/notation.ts';
import { draw } from '../figures/figure.ts';
import { toSvg } from '../figures/svg.ts';
import { SCALES, type Scale } from '../questions/kinds/measuring/scales.ts';
import { fill } from './elements.ts';

interface Movable {
  scale: Scale;
  /** How far the slider reaches on each side of the lesson's own reading. */
  reach: number;
  verb: string;
}

const MOVABLE: Record<string, Movable> = {
  micrometer: { scale: SCALES.micrometer, reach: 200, verb: 'Turn the thimble' },
  'inch-micrometer': { scale: SCALES['inch-micrometer'], reach: 150, verb: 'Turn the thimble' },
  vernier: { scale: SCALES['vernier-0.05'], reach: 400, verb: 'Slide the vernier' },
  'fine-vernier': { scale: SCALES['vernier-0.02'], reach: 200, verb: 'Slide the vernier' },
};

const PIXELS_FOR_A_STEP = 8;

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Only sideways, so that a finger can still scroll the page. */
function followDrags(drawing: HTMLElement, moveBy: (steps: number) => void): void {
  let lastX: number | undefined;
  drawing.addEventListener('pointerdown', ({ clientX, pointerId }) => {
    lastX = clientX;
    drawing.setPointerCapture(pointerId);
  });
  drawing.addEventListener('pointermove', ({ clientX }) => {
    if (lastX === undefined) return;
    const steps = Math.trunc((clientX - lastX) / PIXELS_FOR_A_STEP);
    lastX += steps * PIXELS_FOR_A_STEP;
    if (steps !== 0) moveBy(steps);
  });
  drawing.addEventListener('lostpointercapture', () => {
    lastX = undefined;
  });
}

function makeMovable(holder: HTMLElement, { scale, reach, verb }: Movable): void {
  const mark = holder.dataset.mark as DecimalMark;
  const start = Number(holder.dataset.reading);
  const drawing = holder.querySelector('.drawing') as HTMLElement;
  const range = {
    min: String(start - reach),
    max: String(start + reach),
    step: String(scale.graduation),
  };
  const slider = make('input', { type: 'range', ...range, value: String(start) });
  const steps = make('ol', {});

  function show(): void {
    const reading = Number(slider.value);
    const lines = scale.steps(reading).map((step) => withDecimalMark(step, mark));
    drawing.innerHTML = toSvg(draw(scale.figure(reading), mark));
    fill(steps, ...lines.map((textContent) => make('li', { textContent })));
    slider.setAttribute('aria-valuetext', lines[lines.length - 1] ?? '');
  }
  function moveBy(count: number): void {
    slider.value = String(Number(slider.value) + count * scale.graduation);
    show();
  }
  function button(sign: string, label: string, count: number): HTMLButtonElement {
    const made = make('button', {
      type: 'button',
      className: 'button plain',
      textContent: sign,
      onclick: () => moveBy(count),
    });
    made.setAttribute('aria-label', label);
    return made;
  }

  slider.setAttribute('aria-label', verb);
  slider.addEventListener('input', show);
  followDrags(drawing, moveBy);
  const controls = [button('−', 'One step smaller', -1), slider, button('+', 'One step larger', 1)];
  holder.append(
    make('b', { textContent: verb }),
    make('div', { className: 'slider' }, ...controls),
    steps,
  );
  show();
}

function toggleMeaning(link: HTMLAnchorElement): void {
  const paragraph = link.closest('p') as HTMLElement;
  const wasOpen = link.getAttribute('aria-expanded') === 'true';
  document.querySelector('.meaning')?.remove();
  document.querySelector('.word[aria-expanded=true]')?.setAttribute('aria-expanded', 'false');
  if (wasOpen) return;
  const entry = document.getElementById(link.hash.slice(1));
  const [word, meaning] = Array.from(entry?.children ?? [], ({ textContent }) => textContent);
  const shown = make('p', {
    className: 'message quiet meaning',
    textContent: `${word}: ${meaning}`,
  });
  shown.setAttribute('role', 'status');
  paragraph.after(shown);
  link.setAttribute('aria-expanded', 'true');
}

for (const holder of Array.from(document.querySelectorAll<HTMLElement>('.instrument'))) {
  const movable = MOVABLE[holder.dataset.type ?? ''];
  if (movable) makeMovable(holder, movable);
}

for (const link of Array.from(document.querySelectorAll<HTMLAnchorElement>('a.word'))) {
  link.setAttribute('aria-expanded', 'false');
  link.addEventListener('click', (event) => {
    event.preventDefault();
    toggleMeaning(link);
  });
}
