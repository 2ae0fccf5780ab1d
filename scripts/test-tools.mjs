// The tests drive a real Chromium, and read PDFs back with pdftotext. This installs whichever is missing.
import { execSync } from 'node:child_process';
import { findChromium, onPath } from './find-tools.mjs';

const missing = [...(findChromium() ? [] : ['chromium']), ...(onPath('pdftotext') ? [] : ['poppler-utils'])];
const sudo = process.getuid?.() === 0 ? '' : 'sudo ';

if (missing.length > 0) {
  try {
    execSync(`${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq ${missing.join(' ')}`, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  } catch {
    console.error(
      `Could not install ${missing.join(' and ')}. Install that with your package manager. CHROMIUM_PATH can name any Chrome.`,
    );
    process.exit(1);
  }
}
