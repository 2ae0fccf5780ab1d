// PDFium, reading one file from disk. Left alone it wants the whole file in its memory, and a pile
// can be a gigabyte.

import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PDFiumModule } from '@hyzyla/pdfium';

export type Pdfium = Awaited<ReturnType<typeof PDFiumModule>> & {
  _FPDF_LoadDocument(name: number, password: number): number;
  _FPDF_CloseDocument(document: number): void;
  _FPDFImageObj_GetImageMetadata(image: number, page: number, metadata: number): number;
};

type SystemCall = (...values: never[]) => number;
type Imports = Record<string, Record<string, SystemCall>>;
declare const WebAssembly: {
  instantiate(code: Uint8Array, imports: Imports): Promise<{ instance: object }>;
};

/** The one name, and the one descriptor, that stand for the real file. */
const NAME = '/pile.pdf\0';
const DESCRIPTOR = 1000;
const SIZE_IN_STAT = 24;

let starting: Promise<Pdfium> | undefined;
let pdfium: Pdfium;
let file = -1;
let position = 0;

const memory = (): DataView => new DataView(pdfium.HEAPU8.buffer);

const ON_THE_FILE: Record<string, SystemCall> = {
  __syscall_fstat64(stat: number) {
    memory().setBigInt64(stat + SIZE_IN_STAT, BigInt(fstatSync(file).size), true);
    return 0;
  },
  fd_seek(offset: bigint, whence: number, result: number) {
    position = Number(offset) + ([0, position, fstatSync(file).size][whence] ?? 0);
    memory().setBigInt64(result, BigInt(position), true);
    return 0;
  },
  // PDFium reads into one buffer at a time.
  fd_read(buffers: number, _count: number, result: number) {
    const read = readSync(
      file,
      pdfium.HEAPU8,
      memory().getUint32(buffers, true),
      memory().getUint32(buffers + 4, true),
      position,
    );
    position += read;
    memory().setUint32(result, read, true);
    return 0;
  },
  fd_close: () => 0,
};

function withRealFile(calls: Record<string, SystemCall>): Record<string, SystemCall> {
  const isOurs = (name: number): boolean =>
    Buffer.from(pdfium.HEAPU8.subarray(name, name + NAME.length)).toString() === NAME;
  const usual = (name: string, values: unknown[]): number =>
    (calls[name] as SystemCall)(...(values as never[]));
  const diverted = Object.entries(ON_THE_FILE).map(([name, call]) => [
    name,
    (descriptor: number, ...rest: never[]) =>
      descriptor === DESCRIPTOR ? call(...rest) : usual(name, [descriptor, ...rest]),
  ]);
  return {
    ...calls,
    ...Object.fromEntries(diverted),
    __syscall_openat: (...values: number[]) =>
      isOurs(values[1] ?? 0) ? DESCRIPTOR : usual('__syscall_openat', values),
  };
}

async function start(): Promise<Pdfium> {
  const code = readFileSync(createRequire(import.meta.url).resolve('@hyzyla/pdfium/pdfium.wasm'));
  const instantiateWasm = (imports: Imports, done: (instance: object) => void): object => {
    const own = Object.fromEntries(
      Object.entries(imports).map(([group, calls]) => [group, withRealFile(calls)]),
    );
    void WebAssembly.instantiate(code, own).then(({ instance }) => done(instance));
    return {};
  };
  pdfium = (await PDFiumModule({ instantiateWasm })) as Pdfium;
  pdfium._FPDF_InitLibraryWithConfig({});
  return pdfium;
}

/**
 * Opens the document afresh each time, because it keeps every picture that it has read. `document`
 * is 0 if it will not open.
 */
export async function withPdf<Result>(
  path: string,
  use: (library: Pdfium, document: number) => Result,
): Promise<Result> {
  starting ??= start();
  const library = await starting;
  file = openSync(path, 'r');
  const name = library.wasmExports.malloc(NAME.length);
  library.HEAPU8.set(Buffer.from(NAME), name);
  const document = library._FPDF_LoadDocument(name, 0);
  try {
    return use(library, document);
  } finally {
    closeSync(file);
    library.wasmExports.free(name);
    library._FPDF_CloseDocument(document);
  }
}
