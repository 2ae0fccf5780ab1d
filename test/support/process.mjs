// The built command as a real process, shared by the tests, the benchmark and the fault script.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PASSWORD } from './client.mjs';

const CLI = [process.execPath, resolve('dist/cli.js')];

const environmentWith = (settings) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(FITMARK_|DATABASE_URL|HOST$)/.test(name)),
  ),
  PORT: '0',
  ...settings,
});

/** Runs a command to its end. */
export const fitmarkCommand = (args, settings = {}) =>
  new Promise((done) => {
    execFile(
      CLI[0],
      [CLI[1], ...args],
      { env: environmentWith(settings) },
      (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

/** Starts a server, and waits until it prints its address and whatever else `ready` asks for. */
export async function spawnServer(
  settings,
  { command = [...CLI, 'serve'], ready = /serving at/, ...options } = {},
) {
  const child = spawn(command[0], command.slice(1), {
    env: environmentWith({ FITMARK_ADMIN_PASSWORD: PASSWORD, ...settings }),
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close').then(([code]) => code);
  await new Promise((started, failed) => {
    for (const stream of ['stdout', 'stderr']) {
      child[stream].on('data', (chunk) => {
        output[stream] = (output[stream] + chunk).slice(-200_000);
        if (ready.test(output.stdout)) started();
      });
    }
    exited.then(() => failed(new Error(output.stderr)));
  });
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  return {
    url: /http:\/\/[\d.]+:\d+/.exec(output.stdout)[0],
    pid: child.pid,
    output,
    exited,
    stop,
  };
}

/** The embedded server of a data folder. */
export function embeddedPostgres(dataDir) {
  const [pid, , , port] = readFileSync(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8').split(
    '\n',
  );
  return {
    pid: Number(pid),
    url: `postgres://fitmark:${readFileSync(join(dataDir, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`,
  };
}

/** The process that reads scans for a server, once it has been needed. Linux only. */
export const scanReadersOf = ({ pid }) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    .split(' ')
    .filter(
      (child) =>
        child && readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('scanning/worker'),
    )
    .map((child) => ({ pid: Number(child) }));
