// Makes a Word file from the XML of its body, with the parts that Word itself writes.
import { strToU8, zipSync } from 'fflate';

const level = (depth, format, label) =>
  `<w:lvl w:ilvl="${depth}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${label}"/></w:lvl>`;
const list = (id, definition, more = '') =>
  `<w:num w:numId="${id}"><w:abstractNumId w:val="${definition}"/>${more}</w:num>`;
const RESTART = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>';

/** List 1 is 1. with a) under it. Lists 2 and 3 are A., each from the start, and 4 runs on. */
const NUMBERING = `<w:numbering>
  <w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerLetter', '%2)')}</w:abstractNum>
  <w:abstractNum w:abstractNumId="1">${level(0, 'upperLetter', '%1.')}</w:abstractNum>
  ${list(1, 0)}${list(2, 1)}${list(3, 1, RESTART)}${list(4, 1)}</w:numbering>`;
const STYLES = `<w:styles>
  <w:style w:styleId="Strong"><w:rPr><w:b/></w:rPr></w:style>
  <w:style w:styleId="Asked"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style></w:styles>`;
const LINKS = '<Relationships><Relationship Id="rId1" Target="media/image1.png"/></Relationships>';

export const run = (text, settings = '') =>
  `<w:r><w:rPr>${settings}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
export const bold = (text) => run(text, '<w:b/>');
export const paragraph = (content, settings = '') =>
  `<w:p><w:pPr>${settings}</w:pPr>${content.startsWith('<') ? content : run(content)}</w:p>`;
export const listed = (id, depth, content) =>
  paragraph(content, `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${id}"/></w:numPr>`);
export const table = (...rows) =>
  `<w:tbl>${rows.map((cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join('')}</w:tr>`).join('')}</w:tbl>`;
export const PICTURE =
  '<w:r><w:drawing><wp:inline><wp:docPr descr="A gauge"/><a:blip r:embed="rId1"/></wp:inline></w:drawing></w:r>';

export function wordFile(paragraphs, png = new Uint8Array()) {
  const body = `<?xml version="1.0"?><w:document><w:body>${paragraphs.join('')}</w:body></w:document>`;
  return Buffer.from(
    zipSync({
      'word/document.xml': strToU8(body),
      'word/numbering.xml': strToU8(NUMBERING),
      'word/styles.xml': strToU8(STYLES),
      'word/_rels/document.xml.rels': strToU8(LINKS),
      'word/media/image1.png': png,
    }),
  );
}
