import { DEFAULT_LINE, DEFAULT_TEXT, type Drawing, rounded, type Shape, TONES } from './shapes.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign);

function element(shape: Shape): string {
  if (shape.type === 'picture')
    return `<image href="/pictures/${escapeMarkup(shape.id)}/picture.png" width="${shape.width}" height="${shape.height}"/>`;
  if (shape.type === 'text') {
    const { x, y, size = DEFAULT_TEXT, anchor = 'start', bold, tone = 'ink' } = shape;
    const style = `font-size="${size}" text-anchor="${anchor}" fill="${TONES[tone]}"${bold ? ' font-weight="bold"' : ''}`;
    return `<text x="${rounded(x)}" y="${rounded(y)}" ${style}>${escapeMarkup(shape.text)}</text>`;
  }
  const { d, width = DEFAULT_LINE, fill, dash } = shape;
  const stroke = width > 0 ? ` stroke="${TONES.ink}" stroke-width="${width}"` : '';
  return `<path d="${d}" fill="${fill ? TONES[fill] : 'none'}"${stroke}${dash ? ` stroke-dasharray="${dash.join(' ')}"` : ''}/>`;
}

export function toSvg({ width, height, description, shapes }: Drawing): string {
  const frame = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const label = `role="img" aria-label="${escapeMarkup(description)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${label} font-family="DejaVu Sans,Verdana,sans-serif">${shapes.map(element).join('')}</svg>`;
}
