// Sends each chosen file as it is, so that a pile of any size needs no form, and shows how far it
// has got.
import './live.ts';

function send(file: File, onProgress: (share: number) => void): Promise<string | undefined> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('PUT', '/scans/upload');
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      resolve(
        request.status === 202
          ? undefined
          : (request.response?.detail ??
              'It did not arrive. Check the connection, and send it again.'),
      );
    request.send(file);
  });
}

function enhance(form: HTMLFormElement, status: HTMLElement): void {
  const chooser = form.elements.namedItem('file') as HTMLInputElement;
  const button = form.querySelector('button') as HTMLButtonElement;
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    button.disabled = true;
    const files = Array.from(chooser.files ?? []);
    const refusals: string[] = [];
    for (const [index, file] of files.entries()) {
      const refusal =
        file.size > Number(status.dataset.mostBytes)
          ? 'It is too large. Scan the pile in parts.'
          : await send(file, (share) => {
              status.textContent = `Sending file ${index + 1} of ${files.length}: ${Math.round(share * 100)}%`;
            });
      if (refusal) refusals.push(`${file.name}: ${refusal}`);
    }
    status.textContent = [
      `${files.length - refusals.length} of ${files.length} sent.`,
      ...refusals,
    ].join('\n');
    status.className = `message ${refusals.length > 0 ? 'bad' : 'good'}`;
    form.reset();
    button.disabled = false;
  });
}

const upload = document.getElementById('upload');
const sending = document.getElementById('sending');
if (upload && sending) enhance(upload as HTMLFormElement, sending);

/** Each doubtful digit is selected in turn, so that one key replaces it. With none, all of it is. */
function selectDoubts(input: HTMLInputElement, places: number[]): void {
  function selectNext(): void {
    const at = places.shift();
    if (at !== undefined) input.setSelectionRange(at, at + 1);
  }
  const { length } = input.value;
  input.select();
  selectNext();
  input.addEventListener('input', () => input.value.length === length && selectNext());
}

const answer = document.querySelector<HTMLInputElement>('input[name=answer]');
const doubtful = document.getElementById('doubtful')?.dataset.places?.match(/\d+/g) ?? [];
if (answer) selectDoubts(answer, doubtful.map(Number));
