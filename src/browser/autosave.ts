import type { AnswerBox } from './answer-box.ts';
import type { Drafts } from './drafts.ts';
import { request } from './request.ts';

export type SaveState =
  'saved' | 'saving' | 'offline' | 'logged-out' | 'conflict' | 'closed' | 'refused';

interface Reply {
  version?: number;
  detail?: string;
  conflicts?: Record<string, { text: string; version: number }>;
}

interface Listener {
  stateChanged(state: SaveState, detail?: string): void;
  textChanged(box: AnswerBox): void;
}

/** From the first key that is not yet sent, however the typing goes on. */
const SAVE_WITHIN_MS = 800;
const RETRY_MS = 3000;

/**
 * Sends what has been typed, one request at a time, and keeps trying until the server confirms it.
 */
export class Autosave {
  /** False when the device will not store drafts, as in some private windows. */
  keptOnDevice = true;

  private timer = 0;
  private flushesWaiting = 0;
  private queue: Promise<SaveState> = Promise.resolve('saved');

  constructor(
    private readonly url: string,
    private readonly boxes: AnswerBox[],
    private readonly drafts: Drafts,
    private readonly listener: Listener,
  ) {}

  /** Puts back what an earlier visit could not send. */
  restore(): void {
    for (const box of this.boxes) {
      const draft = this.drafts.get(box.id);
      const { saved, seen } = box;
      if (box.serverFoundConflict) this.conflict(box, saved, seen);
      else if (draft?.text === saved) this.drafts.clear(box.id, saved);
      else if (draft) {
        box.text = draft.text;
        box.sent = draft.sent;
        box.serverHolds(saved, draft.seen);
        this.listener.textChanged(box);
      }
      // The browser may have put text back too, or the learner may have typed before this script
      // loaded.
      if (box.text !== saved) this.keep(box);
    }
    void this.flush();
  }

  typed(box: AnswerBox): void {
    this.keep(box);
    if (!this.timer) this.flushIn(SAVE_WITHIN_MS);
  }

  /** For the last moments before a deadline: sends at once, unless a save is under way. */
  hurry(): void {
    if (this.flushesWaiting === 0 && this.boxes.some((box) => box.unsaved && !box.conflicted))
      void this.flush();
  }

  /**
   * With `always`, asks the server even when there is nothing to send, to learn whether the paper
   * is still open.
   */
  flush(always = false): Promise<SaveState> {
    clearTimeout(this.timer);
    this.timer = 0;
    this.flushesWaiting++;
    this.queue = this.queue
      .then(async () => {
        const [state, detail] = await this.send(always);
        this.listener.stateChanged(state, detail);
        return state;
      })
      // Whatever went wrong, the saves after this one must still go.
      .catch((): SaveState => 'offline')
      .then((state) => {
        this.flushesWaiting--;
        if (state === 'offline' || state === 'logged-out') this.flushIn(RETRY_MS, always);

        return state;
      });
    return this.queue;
  }

  private flushIn(ms: number, always = false): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.flush(always), ms);
  }

  private keep(box: AnswerBox): void {
    box.unsaved = true;
    this.keptOnDevice = this.drafts.set(box.id, { text: box.text, seen: box.seen, sent: box.sent });
  }

  private conflict(box: AnswerBox, theirs: string, version: number): void {
    box.askWhichToKeep(theirs, (chosen) => {
      box.endConflict();
      box.serverHolds(theirs, version);
      box.text = chosen;
      this.listener.textChanged(box);
      this.typed(box);
    });
  }

  private put(sending: Map<AnswerBox, string>): Promise<[status: number, Reply]> {
    const byId = <Value>(value: (box: AnswerBox) => Value): Record<string, Value> =>
      Object.fromEntries([...sending.keys()].map((box) => [box.id, value(box)]));
    const body = JSON.stringify({
      answers: byId((box) => box.text),
      seen: byId((box) => box.seen),
    });
    // keepalive lets a save finish after the tab closes, but only for a small body.
    return request<Reply>(this.url, {
      method: 'PUT',
      headers: { 'Content-Type': 'application/json' },
      body,
      keepalive: body.length < 15_000,
    });
  }

  private async send(always: boolean): Promise<[SaveState, detail?: string]> {
    const sending = new Map(
      this.boxes.filter((box) => box.unsaved && !box.conflicted).map((box) => [box, box.text]),
    );
    if (sending.size === 0 && !always)
      return [this.boxes.some((box) => box.conflicted) ? 'conflict' : 'saved'];
    for (const [box, text] of sending) {
      box.sent = [...new Set([...box.sent, text])];
      this.keep(box);
    }

    const [status, { version, conflicts, detail }] = await this.put(sending);
    if (status === 200 && version !== undefined) {
      for (const [box, text] of sending) {
        box.serverHolds(text, version);
        box.sent = [];
        box.unsaved = false;
        if (box.text === text) this.drafts.clear(box.id, text);
        else this.keep(box);
      }
    } else if (conflicts) {
      for (const box of sending.keys()) {
        const theirs = conflicts[box.id];
        if (theirs && box.sent.includes(theirs.text)) box.serverHolds(theirs.text, theirs.version);
        else if (theirs) this.conflict(box, theirs.text, theirs.version);
      }
    } else if (status === 409) return ['closed'];
    // 404 means that someone else has logged in on this device.
    else if (status === 401 || status === 404) return ['logged-out'];
    else return status === 422 || status === 403 ? ['refused', detail] : ['offline'];
    return this.send(false);
  }
}
