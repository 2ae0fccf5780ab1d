// Answers that the server has not yet confirmed, kept on the device.
// They are encrypted with the learner's own key, so they outlast a log-out without the next user
// being able to read them.
// The browser's own crypto.subtle is missing on a classroom network without TLS.
import { xchacha20poly1305 } from '@noble/ciphers/chacha';
import { bytesToHex, bytesToUtf8, hexToBytes, utf8ToBytes } from '@noble/ciphers/utils';

export interface Draft {
  text: string;
  /** The version of the field that this text replaces. */
  seen: number;
  /** Texts that this device sent without hearing back. Finding one on the server is no conflict. */
  sent: string[];
}

export interface Drafts {
  get(field: string): Draft | undefined;
  /** False if the device would not store it. */
  set(field: string, draft: Draft): boolean;
  /** Leaves a draft with other text alone: it belongs to another tab. */
  clear(field: string, text: string): void;
}

export function draftsFor(attemptId: string, hexKey: string): Drafts {
  const slot = (field: string): string => `fitmark ${attemptId} ${field}`;
  const cipher = (nonce: Uint8Array): ReturnType<typeof xchacha20poly1305> =>
    xchacha20poly1305(hexToBytes(hexKey), nonce);

  function get(field: string): Draft | undefined {
    try {
      const stored = hexToBytes(localStorage.getItem(slot(field)) ?? '');
      return JSON.parse(bytesToUtf8(cipher(stored.slice(0, 24)).decrypt(stored.slice(24))));
    } catch {
      return undefined;
    }
  }

  return {
    get,
    set(field, draft) {
      try {
        const nonce = crypto.getRandomValues(new Uint8Array(24));
        localStorage.setItem(
          slot(field),
          bytesToHex(nonce) + bytesToHex(cipher(nonce).encrypt(utf8ToBytes(JSON.stringify(draft)))),
        );
        return true;
      } catch {
        return false;
      }
    },
    clear(field, text) {
      if (get(field)?.text === text) localStorage.removeItem(slot(field));
    },
  };
}
