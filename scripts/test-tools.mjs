// The tests drive a real Chromium, and read PDFs back with pdftotext. This installs whichever is
// missing.
import { execSync } from 'node:child_process';
import { findChromium, onPath } from './find-tools.mjs';

const missing = [
  ...(findChromium() ? [] : ['chromium']),
  ...(onPath('pdftotext') ? [] : ['poppler-utils']),
];
const sudo = process.getuid?.() === 0 ? '' : 'sudo ';

function aptGet(command) {
  try {
    execSync(`${sudo}apt-get -y -qq ${command}`, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
    return true;
  } catch {
    return false;
  }
}

if (missing.length > 0 && !(aptGet('update') && aptGet(`install ${missing.join(' ')}`))) {
  console.error(
    `Could not install ${missing.join(' and ')}. Install that with your package manager. CHROMIUM_PATH can name any Chrome.`,
  );
  process.exit(1);
}
if (missing.includes('chromium') && !aptGet('install chromium-headless-shell'))
  console.warn('There is no chromium-headless-shell here, so the browser tests will take longer.');
