import { type ScryptOptions, scryptSync } from 'node:crypto';
import { serveTasks } from '../../workers/serve.ts';

export interface ScryptTask extends ScryptOptions {
  password: string;
  salt: string;
}

function scrypt({ password, salt, ...cost }: ScryptTask): string {
  return scryptSync(password, salt, 32, { ...cost, maxmem: 256 * 2 ** 20 }).toString('hex');
}

export type ScryptTasks = { scrypt: typeof scrypt };
serveTasks({ scrypt });
