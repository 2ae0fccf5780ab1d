/**
 * A click returns once the next page has begun. Its script must be there too. A frame has no such
 * state to wait for.
 */
async function click(page, control) {
  await control.first().click();
  await page.waitForLoadState?.();
}

export const press = (page, name) => click(page, page.getByRole('button', { name, exact: true }));
export const follow = (page, name) => click(page, page.getByRole('link', { name }));
