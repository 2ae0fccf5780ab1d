import { join, resolve } from 'node:path';
import { z } from 'zod';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { readSettingsFile } from './settings-file.ts';

/** The descriptions are what `fitmark --help` prints. */
const environment = z.object({
  PORT: z.coerce
    .number()
    .int()
    .min(0)
    .max(65535)
    .default(3000)
    .describe('port to listen on (3000)'),
  HOST: z
    .string()
    .default('127.0.0.1')
    .describe('address to listen on (127.0.0.1); 0.0.0.0 serves the network'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'It must start with postgres://')
    .optional()
    .describe('an outside Postgres, 15 or later, in place of the embedded one'),
  FITMARK_DATA_DIR: z
    .string()
    .default('fitmark-data')
    .describe('folder of the embedded database (./fitmark-data)'),
  FITMARK_BACKUPS_KEPT: z.coerce
    .number()
    .int()
    .min(0)
    .max(1000)
    .default(7)
    .describe('daily back-ups of the embedded database to keep; 0 takes none (7)'),
  FITMARK_BACKUP_DIR: z
    .string()
    .optional()
    .describe('folder for them (backups, in the data folder)'),
  FITMARK_ADMIN_PASSWORD: z
    .string()
    .optional()
    .describe('creates the user admin on an empty database'),
  FITMARK_PUBLIC_URL: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('the address that people use, for QR codes and secure cookies'),
  FITMARK_TRUST_PROXY: z
    .stringbool()
    .default(false)
    .describe('true takes the caller’s address from X-Forwarded-For (false)'),
  FITMARK_REQUESTS_PER_MINUTE: z.coerce
    .number()
    .int()
    .min(1)
    .default(LIMITS.requestsPerMinute)
    .describe(`limit for each log-in (${LIMITS.requestsPerMinute})`),
  FITMARK_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('debug, info, warn, error or silent (info)'),
});

export interface Settings {
  port: number;
  host: string;
  databaseUrl?: string;
  dataDir: string;
  backupDir: string;
  backupsKept: number;
  adminPassword?: string;
  publicUrl?: string;
  trustProxy: boolean;
  requestsPerMinute: number;
  logLevel: string;
}

export function readSettings(variables: Record<string, string | undefined>): Settings {
  const parsed = environment.safeParse(
    Object.fromEntries(Object.entries(variables).filter(([, value]) => value)),
  );
  if (!parsed.success)
    throw new Refusal(
      parsed.error.issues.map(({ path, message }) => `${path.join()}: ${message}`).join('\n'),
    );
  const { data } = parsed;
  return {
    port: data.PORT,
    host: data.HOST,
    databaseUrl: data.DATABASE_URL,
    dataDir: resolve(data.FITMARK_DATA_DIR),
    backupDir: resolve(data.FITMARK_BACKUP_DIR ?? join(data.FITMARK_DATA_DIR, 'backups')),
    backupsKept: data.FITMARK_BACKUPS_KEPT,
    adminPassword: data.FITMARK_ADMIN_PASSWORD,
    publicUrl: data.FITMARK_PUBLIC_URL && new URL(data.FITMARK_PUBLIC_URL).origin,
    trustProxy: data.FITMARK_TRUST_PROXY,
    requestsPerMinute: data.FITMARK_REQUESTS_PER_MINUTE,
    logLevel: data.FITMARK_LOG_LEVEL,
  };
}

export const SETTINGS_FILE = 'fitmark-settings.txt';

/** The environment has the last word, so that one command can use another data folder. */
export const settingsOfThisRun = (): Settings =>
  readSettings({
    ...readSettingsFile(SETTINGS_FILE, Object.keys(environment.shape)),
    ...process.env,
  });

export const SETTINGS_HELP: string = Object.entries(environment.shape)
  .map(([name, schema]) => `  ${name.padEnd(29)}${schema.description}`)
  .join('\n');
