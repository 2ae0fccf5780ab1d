const GIVE_UP_MS = 12_000;

/** Never throws: status 0 stands for no proper answer. */
export async function request<Reply>(
  url: string,
  init: RequestInit = {},
): Promise<[status: number, Partial<Reply>]> {
  const patience = new AbortController();
  const timeout = setTimeout(() => patience.abort(), GIVE_UP_MS);
  try {
    const response = await fetch(url, { ...init, signal: patience.signal });
    return [response.status, await response.json()];
  } catch {
    return [0, {}];
  } finally {
    clearTimeout(timeout);
  }
}
