/** Chrome before 86 has no replaceChildren. */
export function fill(element: Element | null, ...children: Node[]): void {
  if (!element) return;
  element.textContent = '';
  element.append(...children);
}
