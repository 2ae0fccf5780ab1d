import { type ScryptOptions, scryptSync } from 'node:crypto';
import { serveTasks } from '../../background.ts';

export interface ScryptTask extends ScryptOptions {
  password: string;
  salt: string;
}

serveTasks(({ password, salt, ...cost }: ScryptTask) =>
  scryptSync(password, salt, 32, { ...cost, maxmem: 256 * 2 ** 20 }).toString('hex'),
);
