import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { openSync } from 'fontkit';
import PdfDocument from 'pdfkit';
import { mediansOf, millisecondsOf } from './measure.mjs';

const font = openSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf');

/** The same lines on as many pages, in one shared font, with no drawings and no database. */
function barePdf(pages) {
  const doc = new PdfDocument({ size: 'A4', autoFirstPage: false, font });
  for (const lines of pages) {
    doc.addPage({ size: 'A4', margin: 20 }).fontSize(8);
    for (const line of lines) doc.text(line);
  }
  doc.end();
  return buffer(doc);
}

export async function printing(centre, report) {
  const small = await (await centre.cohortOf(30)).issue();
  const large = await (await centre.cohortOf(300)).issue();
  const print = ({ id }) => centre.admin.get(`/assessments/${id}/papers.pdf`);
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], {
    input: await print(small),
    encoding: 'utf8',
  });
  const pages = text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/ +/g, ' ').split('\n').filter(Boolean));

  const [bare, thirty, threeHundred] = await mediansOf(
    7,
    ...[() => barePdf(pages), () => print(small), () => print(large)].map(
      (work) => () => millisecondsOf(work),
    ),
  );
  report('class set of 30 papers', thirty, bare, 'ms', { atMost: 1.5 });
  report('printing 300 papers, against 30', threeHundred, thirty, 'ms', { atMost: 11 });

  const memoryToPrint = async (assessment) => {
    await centre.restart();
    await print(assessment);
    return centre.peakMemoryMb();
  };
  report(
    'app memory to print 300, against 30',
    await memoryToPrint(large),
    await memoryToPrint(small),
    'MB',
    {
      atMost: 2,
    },
  );
}

export async function issuing(centre, report) {
  const cohorts = [await centre.cohortOf(300), await centre.cohortOf(3000)];
  const [tenth, whole] = await mediansOf(
    5,
    ...cohorts.map(
      ({ issue }) =>
        () =>
          millisecondsOf(issue),
    ),
  );
  report('issuing to 3,000 learners, against 300', whole, tenth, 'ms', { atMost: 11 });
}
